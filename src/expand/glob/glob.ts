/** Filename generation for the words of a command. Its machinery is loaded for the first pattern. */
import { hasWildcards } from "../../pattern/pattern.ts";
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { unmark } from "../../text/marks.ts";
import type { Outcome } from "./generation.ts";

const generation = () => loadNow(import.meta, () => import("./generation.ts"));

/** Replaces the patterns among the marked words of one command with the files that they match. */
export function globWords(words: readonly string[]): string[] {
  const results: string[] = [];
  const globs = isSet(Option.Glob) && isSet(Option.Exec);
  let overall: Outcome = "neither";
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (globs && hasWildcards(word)) {
      const outcome = generation().generateFilenames(word, results);
      if (outcome !== "neither" && overall !== "matched") overall = outcome;
    } else results.push(unmark(word));
  }
  if (overall === "missed") fail("no match");
  return results;
}

export const hasExplicitQualifiers = (word: string): boolean => generation().hasExplicitQualifiers(word);
