/** The bound on one expansion or array, which keeps a runaway script from exhausting the memory. */
import { fail } from "./diagnostics.ts";

export const MAXIMUM_WORDS = 2 ** 24;

/** Call before making that many. */
export function checkWordCount(count: number): void {
  if (count > MAXIMUM_WORDS) fail(`too many words or elements: the limit is ${MAXIMUM_WORDS}`);
}
