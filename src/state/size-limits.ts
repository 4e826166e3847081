/** The bounds that keep a runaway script from exhausting the memory. */
import { isHeapNearlyFull } from "../sys/heap.ts";
import { fail } from "./diagnostics.ts";

export const MAXIMUM_WORDS = 2 ** 24;

/** Call before making that many. */
export function checkWordCount(count: number): void {
  if (count > MAXIMUM_WORDS) fail(`too many words or elements: the limit is ${MAXIMUM_WORDS}`);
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
