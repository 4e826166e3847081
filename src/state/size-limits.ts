/** The bounds that keep a runaway script from exhausting the memory. */
import { isHeapNearlyFull } from "../sys/heap.ts";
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

const PASSES_PER_LOOK = 16;
const MILLISECONDS_PER_CHECK = 50;
/** A script that ends sooner is spared even the first check. */
const watch = { passes: 0, nextCheck: Date.now() + 500 };

/** Call for each pass of a loop. */
export function watchMemory(): void {
  if (++watch.passes === PASSES_PER_LOOK) checkMemory();
}

function checkMemory(): void {
  watch.passes = 0;
  const now = Date.now();
  if (now < watch.nextCheck) return;
  watch.nextCheck = now + MILLISECONDS_PER_CHECK;
  if (isHeapNearlyFull()) fail("out of memory");
}
