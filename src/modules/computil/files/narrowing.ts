/** Putting what has been typed in front of file patterns, so that globbing leaves less for `compadd` to match. */
import { type Characters, counterpart, matchesAt } from "../../../completion/matching/elements.ts";
import { BadSpecification, type Matcher, parseMatchers } from "../../../completion/matching/specification.ts";
import { compstate, specials } from "../../../completion/specials.ts";
import { toCharacters } from "../../../editor/characters.ts";
import { hasWildcards } from "../../../pattern/pattern.ts";
import { markPattern } from "../../../text/marks.ts";
import { quote } from "../../../text/quote.ts";
import { removeBackslashes } from "../spec-reader.ts";

/** No file that could match is lost: the prefix ends wherever its effect is in doubt. */
export function narrowPatterns(patterns: readonly string[], specification: string): readonly string[] {
  const { PREFIX, SUFFIX } = specials;
  if (compstate.get("pattern_match") && hasWildcards(markPattern(removeBackslashes(PREFIX + SUFFIX)))) {
    return patterns;
  }
  // A backslash that is part of the name, or of `$'\n'`, is past telling from one that quotes.
  const typed = toCharacters(removeBackslashes(PREFIX.split(/\\[\\\w]|\$'/, 1)[0]));
  const shared = typed.findIndex((character) => patterns.some((pattern) => couldSupply(pattern, character)));
  const prefix = prefixPattern(typed, shared < 0 ? typed.length : shared, specification);
  return patterns.map((pattern) => pattern.startsWith("*") ? prefix + pattern : pattern);
}

/** Whether a typed character might belong to the part of a name that the pattern spells out, like `.c` in `*.c`. */
function couldSupply(pattern: string, character: string): boolean {
  const body = pattern.replace(/(?!^)\([^()|~]*\)$/, "");
  if (/\[|\(#/.test(body) || (body.includes("<") && /\d/.test(character))) return true;
  return body.replace(/\\(.)|[?*()|~#]/gs, "$1").includes(character);
}

/** There are none if the specification is bad, which is for `compadd` to report. */
export function matchersOrNone(specification: string): readonly Matcher[] | undefined {
  try {
    return parseMatchers(specification);
  } catch (thrown) {
    if (thrown instanceof BadSpecification) return undefined;
    throw thrown;
  }
}

function prefixPattern(typed: Characters, length: number, specification: string): string {
  const matchers = matchersOrNone(specification);
  if (matchers === undefined) return "";
  let prefix = "";
  for (let index = 0; index < length; index++) {
    const piece = characterPattern(typed[index], matchers.filter((matcher) => actsAt(matcher, typed, index)));
    // Only a dot itself matches a leading dot.
    if (piece === undefined || (index === 0 && typed[0] === "." && piece !== ".")) break;
    prefix += piece;
  }
  return prefix;
}

function actsAt({ side, typed: pattern, anchor }: Matcher, typed: Characters, index: number): boolean {
  if (side === "left" && anchor.length > 0) return matchesAt(anchor, typed, index);
  if (side === "right" && pattern.length === 0) return anchor.length > 0 && matchesAt(anchor, typed, index);
  return matchesAt(pattern, typed, index);
}

/** What a file's name may have for a typed character, if a pattern can say so. */
function characterPattern(character: string, matchers: readonly Matcher[]): string | undefined {
  const literal = quote(character, "pattern");
  if (matchers.length === 0) return literal;
  if (matchers.every(({ side, typed }) => side === "right" && typed.length === 0)) return `*${literal}`;
  const alternatives = [character];
  for (const { side, typed, word } of matchers) {
    if (side || typed.length !== 1 || word.length !== 1 || typeof word === "string") return undefined;
    alternatives.push(counterpart(character, typed[0], word[0]) ?? "?");
  }
  return alternatives.every((alternative) => /^[\w\x80-\xff]+$/.test(alternative))
    ? `[${alternatives.join("")}]`
    : "?";
}
