/** Compiled patterns, as the rest of the shell uses them. */
import { Abort, warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { loadNow } from "../sys/on-demand.ts";
import { BoundedCache } from "../text/bounded-cache.ts";
import { charset } from "../text/locale.ts";
import { MARK, marked, markPattern, unmark } from "../text/marks.ts";
import type { CharacterSet } from "./character-set.ts";
import { classMatcher, loneCharacterOf } from "./class-matcher.ts";
import { activeOperators, Operator } from "./disabled.ts";
import { setGroupParameters, setMatchParameters } from "./match-parameters.ts";
import type { Matcher } from "./matcher.ts";
import { BadPattern, KSH_PREFIXES, operatorOf, PatternParser } from "./parser.ts";
import type { Tree } from "./tree.ts";
import type { Alternatives } from "./wildcard-code.ts";
import { alternativesOf, piecesMatcher, splitAtStars, wildcardMatcher } from "./wildcards.ts";

const native = () => loadNow(import.meta, () => import("./native-matcher.ts"));

/** The quickest kind of matcher that can do the job. */
export function compileMatcher(tree: Tree, groupCount = 0): Matcher {
  return wildcardMatcher(tree) ?? classMatcher(tree) ??
    new (native().NativeMatcher)(tree, groupCount);
}

export class Pattern {
  readonly matcher: Matcher;
  /** It has `(#m)` or `(#b)` groups. */
  readonly setsParameters: boolean;
  /** The characters that it matches, if it matches just one and sets no parameter. */
  readonly loneCharacter: CharacterSet | undefined;
  private readonly reportsMatch: boolean;

  /** It is made of a tree, or of the pieces of text between its stars. */
  constructor(private readonly form: Tree | string[], readonly groupCount = 0) {
    const hasTree = !Array.isArray(form);
    this.matcher = hasTree ? compileMatcher(form, groupCount) : piecesMatcher(form);
    this.reportsMatch = hasTree && form.flags.reportsMatch;
    this.setsParameters = this.reportsMatch || groupCount > 0;
    this.loneCharacter = hasTree && !this.setsParameters ? loneCharacterOf(form) : undefined;
  }

  /** As patterns of nothing but text and stars, if it sets no parameter and a few of those mean the same. */
  alternatives(): Alternatives | undefined {
    if (Array.isArray(this.form)) return [this.form];
    return this.setsParameters ? undefined : alternativesOf(this.form);
  }

  matches(text: string): boolean {
    if (!this.matcher.matches(text)) return false;
    if (this.setsParameters) this.report(text, 0, text.length);
    return true;
  }

  /** The end of a match that begins at `start`, or -1. */
  matchFrom(text: string, start: number, longest: boolean): number {
    const end = this.matcher.matchFrom(text, start, longest);
    if (end >= 0 && this.setsParameters) this.report(text, start, end);
    return end;
  }

  /** Sets the parameters that the pattern asks for, from the match that its matcher found last. */
  report(text: string, start: number, end: number): void {
    if (this.reportsMatch) setMatchParameters(text, start, end);
    if (this.groupCount > 0) setGroupParameters(text, this.matcher, this.groupCount);
  }
}

function syntaxOf(operators: number): number {
  return operators << 2 | (charset.utf8 ? 2 : 0) | (charset.multibyte ? 1 : 0);
}

/** Names all that decides what a pattern means. A `Pattern` is right whenever this is as when it was compiled. */
export function patternSyntaxVersion(): number {
  return syntaxOf(activeOperators());
}

const CACHE_SIZE = 1024;
const caches = new Map<number, BoundedCache<Pattern>>();

/** Takes a marked string, and gives `undefined` for a bad pattern. `extended` overrides EXTENDED_GLOB. */
export function tryCompilePattern(text: string, flags?: { extended?: boolean }): Pattern | undefined {
  const operators = activeOperators(flags?.extended);
  // These are often made of values that change each time, and are quicker to make than to look up.
  const pieces = text.length > 1 && (operators & Operator.Star) !== 0 ? splitAtStars(text) : undefined;
  if (pieces !== undefined) return new Pattern(pieces);
  let cache = caches.get(syntaxOf(operators));
  if (cache === undefined) caches.set(syntaxOf(operators), cache = new BoundedCache(CACHE_SIZE));
  let pattern = cache.get(text);
  if (pattern !== undefined) return pattern;
  try {
    const parser = new PatternParser(text, operators);
    pattern = new Pattern(parser.parseWhole(), parser.captureCount);
  } catch (thrown) {
    if (thrown instanceof BadPattern) return undefined;
    throw thrown;
  }
  cache.set(text, pattern);
  return pattern;
}

/** A bad pattern is a fatal error. */
export function compilePattern(text: string, flags?: { extended?: boolean }, errorStatus = 1): Pattern {
  const pattern = tryCompilePattern(text, flags);
  if (pattern !== undefined) return pattern;
  warn(`bad pattern: ${unmark(text)}`);
  throw new Abort("error", errorStatus);
}

/** For a pattern that reaches a builtin as a plain argument. */
export function patternFromText(plain: string): Pattern | undefined {
  return tryCompilePattern(markPattern(plain));
}

const MAY_BE_OPERATOR = /[\\*?[(|)<^#~]/;

/** Whether such an argument is sure to match its own text alone. */
export function isLiteralPattern(plain: string): boolean {
  return !MAY_BE_OPERATOR.test(plain);
}

const OPENING = marked("(").charCodeAt(0);

/** Whether a word is a pattern for filename generation. */
export function hasWildcards(text: string): boolean {
  // The `[` command and job references such as `%?name` need no quotes.
  if (text === marked("[")) return false;
  const start = text[0] === "%" && text[1] === marked("?") ? 2 : 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= MARK) continue;
    const prefix = code === OPENING && isSet(Option.KshGlob) ? KSH_PREFIXES[text[index - 1]] ?? 0 : 0;
    if (((operatorOf(code) | prefix) & ~Operator.Tilde & activeOperators()) !== 0) return true;
  }
  return false;
}
