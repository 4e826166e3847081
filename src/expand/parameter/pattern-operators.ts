/** The operators of parameter expansion that take a pattern: `#`, `%`, `:#` and `/`. */
import { previousOffset } from "../../pattern/character-set.ts";
import type { Matcher } from "../../pattern/matcher.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import { TextBuilder } from "../../text/builder.ts";
import { characterSize, countCharacters } from "../../text/characters.ts";
import { charset } from "../../text/locale.ts";

export interface MatchFlags {
  /** `(S)`. */
  readonly substring: boolean;
  /** `(I)`: which match counts, from 1. */
  readonly index: number;
  /** `(M)`, `(R)`, `(B)`, `(E)` and `(N)` select the parts of the result. With none, it is the rest. */
  readonly matched: boolean;
  readonly rest: boolean;
  readonly begin: boolean;
  readonly end: boolean;
  readonly length: boolean;
}

export const NO_MATCH_FLAGS: MatchFlags = {
  substring: false,
  index: 1,
  matched: false,
  rest: false,
  begin: false,
  end: false,
  length: false,
};

/** Where the last search succeeded. It is shared so that the commonest operations allocate nothing. */
const found = { start: 0, end: 0 };

function record(start: number, end: number): boolean {
  found.start = start;
  found.end = end;
  return start >= 0 && end >= 0;
}

/** The `index`th position from the left where a match starts. */
function searchForward(text: string, matcher: Matcher, longest: boolean, index: number): boolean {
  for (let from = 0; from <= text.length; from = found.start + characterSize(text, found.start)) {
    if (!record(matcher.find(text, from, longest), matcher.end)) return false;
    if (--index <= 0) return true;
  }
  return false;
}

function searchBackward(text: string, matcher: Matcher, longest: boolean, index: number): boolean {
  const first = matcher.find(text, 0, true);
  if (first < 0) return false;
  for (let start = text.length; start >= first; start = previousOffset(text, start, 0, charset.multibyte)) {
    if (record(start, matcher.matchFrom(text, start, longest)) && --index <= 0) return true;
  }
  return false;
}

function describeMatch(text: string, start: number, end: number, flags: MatchFlags): string {
  if (!(flags.matched || flags.begin || flags.end || flags.length)) return without(text, start, end);
  const parts: (string | number)[] = [];
  if (flags.matched) parts.push(text.slice(start, end));
  if (flags.rest) parts.push(without(text, start, end));
  if (flags.begin) parts.push(countCharacters(text.slice(0, start)) + 1);
  if (flags.end) parts.push(countCharacters(text.slice(0, end)) + 1);
  if (flags.length) parts.push(countCharacters(text.slice(start, end)));
  return parts.join(" ");
}

function without(text: string, start: number, end: number): string {
  if (start === 0) return text.slice(end);
  return end === text.length ? text.slice(0, start) : text.slice(0, start) + text.slice(end);
}

export function removeMatch(
  text: string,
  pattern: Pattern,
  operator: "#" | "##" | "%" | "%%",
  flags: MatchFlags,
): string {
  const { matcher } = pattern;
  const longest = operator.length === 2;
  const atStart = operator === "#" || operator === "##";
  let isFound: boolean;
  if (flags.substring) {
    isFound = (atStart ? searchForward : searchBackward)(text, matcher, longest, flags.index);
  } else if (atStart) isFound = record(0, matcher.matchFrom(text, 0, longest));
  else isFound = record(matcher.matchSuffix(text, longest), text.length);
  if (!isFound) return describeMatch(text, 0, 0, flags);
  const { start, end } = found;
  if (pattern.setsParameters) pattern.report(text, start, end);
  return describeMatch(text, start, end, flags);
}

/** `${name:#pattern}`. It gives `undefined` for an element that is dropped. */
export function filterMatch(text: string, pattern: Pattern, flags: MatchFlags): string | undefined {
  const matches = pattern.matches(text);
  if (!(flags.rest || flags.begin || flags.end || flags.length)) {
    return matches === flags.matched ? text : undefined;
  }
  const result = describeMatch(text, 0, matches ? text.length : 0, flags);
  return result === "" && (matches ? flags.rest : flags.matched) ? undefined : result;
}

export interface ReplacementScope {
  readonly all: boolean;
  readonly atStart: boolean;
  readonly atEnd: boolean;
}

const textOf = (source: string | (() => string)): string => typeof source === "string" ? source : source();

/** `${name/pattern/replacement}` and its kin. Here `(S)` asks for the shortest matches. */
export function replaceMatches(
  text: string,
  pattern: Pattern,
  how: ReplacementScope,
  replacement: string | (() => string),
  flags: MatchFlags,
): string {
  const { matcher } = pattern;
  const longest = !flags.substring;
  let isFound: boolean;
  if (how.atStart && how.atEnd) isFound = matcher.matches(text) && record(0, text.length);
  else if (how.atStart) isFound = record(0, matcher.matchFrom(text, 0, longest));
  else if (how.atEnd) isFound = record(matcher.matchSuffix(text, longest), text.length);
  else if (how.all) return replaceAll(text, pattern, replacement, flags);
  else isFound = searchForward(text, matcher, longest, flags.index);
  if (!isFound) return text;
  const { start, end } = found;
  if (pattern.setsParameters) pattern.report(text, start, end);
  return text.slice(0, start) + textOf(replacement) + text.slice(end);
}

function replaceAll(
  text: string,
  pattern: Pattern,
  replacement: string | (() => string),
  flags: MatchFlags,
): string {
  // Joining many small pieces is slow, so the commonest case of that goes byte by byte.
  const isPlain = typeof replacement === "string" && flags.index === 1;
  const bytewise = isPlain ? pattern.loneCharacter?.replaceMembers(text, replacement) : undefined;
  if (bytewise !== undefined) return bytewise;
  const { matcher } = pattern;
  const result = new TextBuilder();
  let copied = 0;
  let from = 0;
  let toSkip = flags.index - 1;
  do {
    const start = matcher.find(text, from, !flags.substring);
    if (start < 0) break;
    from = matcher.end;
    if (toSkip-- > 0) continue;
    if (pattern.setsParameters) pattern.report(text, start, from);
    result.add(text.slice(copied, start) + textOf(replacement));
    copied = from;
    if (from === start) from += characterSize(text, start);
  } while (from < text.length);
  return result.finish(text.slice(copied));
}
