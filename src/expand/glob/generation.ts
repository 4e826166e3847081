/** Filename generation for one pattern. */
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { unmark } from "../../text/marks.ts";
import { finalQualifiers, splitQualifiers } from "./qualifier-text.ts";
import { Qualifiers } from "./qualifiers.ts";
import { Search } from "./search.ts";
import { parseSegments } from "./segments.ts";

/** `missed` is a pattern without a match that CSH_NULL_GLOB removed. */
export type Outcome = "matched" | "missed" | "neither";

/** Whether a marked word ends in `(#q...)`, which asks for filename generation within `[[ ]]`. */
export function hasExplicitQualifiers(word: string): boolean {
  return finalQualifiers(word, false) !== undefined;
}

export function generateFilenames(word: string, results: string[]): Outcome {
  const { pattern, lists } = splitQualifiers(word);
  const qualifiers = new Qualifiers(lists);
  const segments = parseSegments(pattern);
  if (segments === undefined) return keepWord(word, results, Option.BadPattern, "bad pattern");
  new Search(segments, !qualifiers.matchesDots, (file) => qualifiers.collect(file)).run();
  if (qualifiers.hasMatches) {
    qualifiers.arrange(results);
    return "matched";
  }
  if (qualifiers.allowsNoMatch) return "neither";
  return isSet(Option.CshNullGlob) ? "missed" : keepWord(word, results, Option.Nomatch, "no matches found");
}

/** A pattern that gives nothing stands for itself, unless the option makes it an error. */
function keepWord(word: string, results: string[], strictness: Option, complaint: string): Outcome {
  if (isSet(strictness)) fail(`${complaint}: ${unmark(word)}`);
  results.push(unmark(word));
  return "neither";
}
