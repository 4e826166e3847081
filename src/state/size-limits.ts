/** The bounds that keep a runaway script from exhausting the memory. */
import { fail } from "./diagnostics.ts";

/** This and `MAXIMUM_KEYS` are low enough that a loop which adds one at a time reaches them within seconds. */
export const MAXIMUM_WORDS = 10 * 2 ** 20;

/** Call before making that many. */
export function checkWordCount(count: number): void {
  if (count > MAXIMUM_WORDS) fail(`too many words or elements: the limit is ${MAXIMUM_WORDS}`);
}

const MAXIMUM_KEYS = 2 ** 22;

/** Call when an association has grown to that many. */
export function checkKeyCount(count: number): void {
  if (count > MAXIMUM_KEYS) fail(`too many keys: the limit is ${MAXIMUM_KEYS}`);
}

const MAXIMUM_TOTAL_BYTES = 2 ** 30;

/**
 * Words that share one long text take no room until something reads them, and then each takes its own. So that
 * the check is cheap, they are added up only if the middle one is long.
 */
export function checkTotalSize(words: readonly string[]): void {
  if (words.length === 0 || words[words.length >> 1].length * words.length <= MAXIMUM_TOTAL_BYTES) return;
  if (words.reduce((total, word) => total + word.length, 0) > MAXIMUM_TOTAL_BYTES) fail("value too large");
}
