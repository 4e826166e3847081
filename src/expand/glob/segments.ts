/** Takes a pattern for filename generation apart at its slashes. */
import { activeOperators, Operator } from "../../pattern/disabled.ts";
import type { Matcher } from "../../pattern/matcher.ts";
import { BadPattern, PatternParser } from "../../pattern/parser.ts";
import { compileMatcher } from "../../pattern/pattern.ts";
import { literalText, type Tree } from "../../pattern/tree.ts";
import { isSet, Option } from "../../state/options.ts";
import { EMBEDDED_ROOT } from "../../sys/embedded.ts";
import { marked } from "../../text/marks.ts";

export interface Segment {
  /** A name that needs no search of the directory, or a pattern for names. */
  readonly name: string | Matcher;
  /** Text that every name which matches must start with. */
  readonly start?: string;
  /** From a `~` outside parentheses. They are matched against the whole path. */
  readonly exclusions: readonly Matcher[];
  /** For a segment that stands for any number of directories. */
  readonly recursion?: { readonly mayBeEmpty: boolean; readonly followsLinks: boolean };
}

/** An absolute path starts with an empty segment. Gives `undefined` for a bad pattern. */
export function parseSegments(pattern: string): Segment[] | undefined {
  const parser = new PatternParser(pattern, activeOperators());
  parser.stopsAtSlash = true;
  if (!isSet(Option.CaseGlob) && !isSet(Option.CasePaths)) {
    parser.flags = { ...parser.flags, caseRule: "ignore" };
  }
  try {
    return readSegments(parser);
  } catch (thrown) {
    if (thrown instanceof BadPattern) return undefined;
    throw thrown;
  }
}

function readSegments(parser: PatternParser): Segment[] {
  const segments: Segment[] = [];
  // Flags may come before a leading `**`.
  if (parser.parseFlags().length > 0) parser.position = 0;
  for (;;) {
    const recursive = readStars(parser) ?? readRepeatedDirectory(parser);
    segments.push(recursive ?? readName(parser, true));
    if (recursive !== undefined) continue;
    if (parser.atEnd) return segments;
    if (parser.source[parser.position++] !== "/") throw new BadPattern();
  }
}

/** Two or three stars and a slash, or with GLOB_STAR_SHORT the stars alone, of which one then stays. */
function readStars(parser: PatternParser): Segment | undefined {
  if (!parser.seesOperator(Operator.Star) || !parser.sees("*", 1)) return undefined;
  const stars = parser.sees("*", 2) ? 3 : 2;
  const hasSlash = parser.source[parser.position + stars] === "/";
  if (!hasSlash && !isSet(Option.GlobStarShort)) return undefined;
  parser.position += hasSlash ? stars + 1 : stars - 1;
  const { flags } = parser;
  const name = compileMatcher({ root: { kind: "star", flags }, flags });
  return { name, exclusions: [], recursion: { mayBeEmpty: true, followsLinks: stars === 3 } };
}

/** `(pattern/)#` or `(pattern/)##`. */
function readRepeatedDirectory(parser: PatternParser): Segment | undefined {
  if (!parser.seesOperator(Operator.Group)) return undefined;
  const close = closingParenthesis(parser.source, parser.position);
  if (parser.source[close - 1] !== "/" || !parser.seesOperator(Operator.Hash, close + 1 - parser.position)) {
    return undefined;
  }
  const inner = new PatternParser(parser.source.slice(parser.position + 1, close - 1), activeOperators());
  inner.stopsAtSlash = true;
  inner.flags = parser.flags;
  const segment = readName(inner, false);
  if (!inner.atEnd) throw new BadPattern();
  parser.position = close + 2;
  const mayBeEmpty = !parser.sees("#");
  if (!mayBeEmpty) parser.position++;
  return segment.name === "" ? segment : { ...segment, recursion: { mayBeEmpty, followsLinks: false } };
}

function closingParenthesis(text: string, open: number): number {
  for (let index = open, depth = 0; index < text.length; index++) {
    if (text[index] === marked("(")) depth++;
    else if (text[index] === marked(")") && --depth === 0) return index;
  }
  return -1;
}

function readName(parser: PatternParser, excludesPaths: boolean): Segment {
  const { position, flags } = parser;
  let tree = parser.parseAlternatives();
  const name = fixedName(tree);
  if (name !== undefined) return { name, exclusions: [] };
  if (!isSet(Option.CaseGlob) && isSet(Option.CasePaths)) {
    // Only a segment with wildcards ignores case, which is known only now.
    const flagsAfter = parser.flags;
    parser.position = position;
    parser.flags = { ...flags, caseRule: "ignore" };
    tree = parser.parseAlternatives();
    parser.flags = flagsAfter;
  }
  const { root } = tree;
  if (!excludesPaths || root.kind !== "except" || root.isNegation) {
    const start = root.kind === "sequence" ? literalText(root.items[0]) : undefined;
    return { name: compileMatcher(tree), start, exclusions: [] };
  }
  return {
    name: compileMatcher({ root: root.body, flags: tree.flags }),
    exclusions: root.exclusions.map((exclusion) => compileMatcher(exclusion)),
  };
}

/** No directory lists these, so flags never make patterns of them. */
const UNLISTED_NAMES: readonly string[] = [".", "..", EMBEDDED_ROOT.slice(1)];

function fixedName({ root }: Tree): string | undefined {
  return root.kind === "literal" && UNLISTED_NAMES.includes(root.text) ? root.text : literalText(root);
}
