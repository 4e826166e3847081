/** The bounds that keep a runaway script from exhausting the memory. */
import { heapLimit } from "../sys/heap.ts";
import { claimMemory, outgrowsHeap, PIECE_BYTES } from "../sys/memory-budget.ts";
import { fail } from "./diagnostics.ts";

/** This and `MAXIMUM_KEYS` are low enough that a loop which adds one at a time reaches them within seconds. */
export const MAXIMUM_WORDS = 10 * 2 ** 20;

/** So many fit in any heap. */
export const FEW_ENOUGH_WORDS = 2 ** 20;
/** The room of a short word, with the copies that expansion makes of it. */
const WORD_BYTES = 128;

export function wordLimit(): number {
  return Math.max(FEW_ENOUGH_WORDS, Math.min(MAXIMUM_WORDS, Math.floor(heapLimit() / WORD_BYTES)));
}

/** Call before making that many. */
export function checkWordCount(count: number): void {
  if (count > FEW_ENOUGH_WORDS && count > wordLimit()) {
    fail(`too many words or elements: the limit is ${wordLimit()}`);
  }
}

/** For a list that grows a word at a time. */
export function addWord(words: string[], word: string): void {
  checkWordCount(words.length + 1);
  claimMemory(PIECE_BYTES);
  words.push(word);
}

const MAXIMUM_KEYS = 2 ** 22;

/** Call when an association has grown to that many. */
export function checkKeyCount(count: number): void {
  if (count > MAXIMUM_KEYS) fail(`too many keys: the limit is ${MAXIMUM_KEYS}`);
}

const MAXIMUM_TOTAL_BYTES = 2 ** 30;

const isTooMuch = (bytes: number): boolean => bytes > MAXIMUM_TOTAL_BYTES || outgrowsHeap(bytes);

/**
 * Words that share one long text take no room until something reads them, and then each takes its own. So that
 * the check is cheap, they are added up only if the middle one is long.
 */
export function checkTotalSize(words: readonly string[]): void {
  if (words.length === 0 || !isTooMuch(words[words.length >> 1].length * words.length)) return;
  if (isTooMuch(words.reduce((total, word) => total + word.length, 0))) fail("value too large");
}
