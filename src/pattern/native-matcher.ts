/** Hands a much-used pattern to the runtime's regular expressions, which run as machine code. */
import { tiers } from "../codegen/inlining.ts";
import { isAscii } from "../text/characters.ts";
import { parseSmallInteger } from "../text/number.ts";
import { GeneralMatcher } from "./general-matcher.ts";
import type { Matcher } from "./matcher.ts";
import { Program } from "./program.ts";
import { translate, type Translation } from "./translation.ts";
import type { Tree } from "./tree.ts";

/** On longer text, the worst case would be too slow. */
const LONGEST_TEXT = 200;
/** A search tries each start, which is one more doubt. */
const MOST_DOUBTS_IN_SEARCH = 1;

const NO_MATCH = -1;
const UNDECIDED = -2;

interface Expressions extends Translation {
  readonly whole: RegExp;
  readonly anywhere: RegExp | undefined;
}

function compileExpressions(tree: Tree): Expressions | undefined {
  const translation = translate(tree);
  return translation && {
    ...translation,
    whole: new RegExp(`^${translation.source}$`, "g"),
    anywhere: translation.doubts > MOST_DOUBTS_IN_SEARCH ? undefined : new RegExp(translation.source, "g"),
  };
}

/** The general matcher does the work until the pattern is hot, and then whatever the expressions cannot. */
export class NativeMatcher implements Matcher {
  end = 0;
  private usesLeft = tiers.hotAfter;
  private expressions: Expressions | undefined = undefined;
  /** Whether an expression found the last match. If so, `cuts` has the offsets between its groups. */
  private isNative = false;
  private readonly cuts: number[] = [];

  private readonly general: GeneralMatcher;

  constructor(private readonly tree: Tree, groupCount: number) {
    this.general = new GeneralMatcher(new Program(tree, groupCount));
  }

  get foundInAscii(): boolean {
    return this.isNative;
  }

  matches(text: string): boolean {
    const start = this.attemptWhole(text);
    return start === UNDECIDED ? this.general.matches(text) : start !== NO_MATCH;
  }

  find(text: string, from: number, longest: boolean): number {
    const expression = longest ? this.expressionsFor(text)?.anywhere : undefined;
    let start = this.attempt(expression !== undefined && isAscii(text) ? expression : undefined, text, from);
    if (start !== UNDECIDED) return start;
    start = this.general.find(text, from, longest);
    this.end = this.general.end;
    return start;
  }

  matchFrom(text: string, start: number, longest: boolean): number {
    this.isNative = false;
    return this.general.matchFrom(text, start, longest);
  }

  matchSuffix(text: string, longest: boolean): number {
    this.isNative = false;
    return this.general.matchSuffix(text, longest);
  }

  matchName(name: string, hidesDot: boolean, errors: number): number {
    const start = hidesDot && name[0] === "." ? this.attempt(undefined, name, 0) : this.attemptWhole(name);
    if (start === UNDECIDED) return this.general.matchName(name, hidesDot, errors);
    return start === NO_MATCH ? NO_MATCH : errors;
  }

  captured(group: number, side: 0 | 1): number {
    if (!this.isNative) return this.general.captured(group, side);
    const span = this.expressions!.captures[group];
    return this.cuts[side === 0 ? span.start : span.end];
  }

  private expressionsFor(text: string): Expressions | undefined {
    if (this.usesLeft > 0 && --this.usesLeft === 0) this.expressions = compileExpressions(this.tree);
    return text.length <= LONGEST_TEXT ? this.expressions : undefined;
  }

  /** An expression matches nothing but ASCII, so only its failure leaves a doubt. */
  private attemptWhole(text: string): number {
    const start = this.attempt(this.expressionsFor(text)?.whole, text, 0);
    return start === NO_MATCH && !isAscii(text) ? UNDECIDED : start;
  }

  /** The start of the first match from `from` on. */
  private attempt(expression: RegExp | undefined, text: string, from: number): number {
    this.isNative = false;
    if (expression === undefined) return UNDECIDED;
    const { captures, numbers, whole } = this.expressions!, { cuts } = this;
    expression.lastIndex = from;
    if (expression === whole && captures.length + numbers.length === 0) {
      return whole.test(text) ? 0 : NO_MATCH;
    }
    const groups = expression.exec(text);
    if (groups === null) return NO_MATCH;
    cuts[0] = groups.index;
    for (let index = 1; index < groups.length; index++) cuts[index] = cuts[index - 1] + groups[index].length;
    for (let index = 0; index < numbers.length; index++) {
      const { end, low, high } = numbers[index],
        value = parseSmallInteger(groups[end]) ?? Number(groups[end]);
      if (!Number.isSafeInteger(value) || value < low || value > high) return UNDECIDED;
    }
    this.isNative = true;
    this.end = cuts[groups.length - 1];
    return cuts[0];
  }
}
