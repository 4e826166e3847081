/** How full the runtime's heap is. Once it is exhausted, the runtime ends the process with a stack dump. */

/** The rest is for what one command needs, and for the collector. */
const USABLE_SHARE = 0.5;

/** In bytes. A loop that adds small values without end must reach it within seconds. */
const MOST_USED = 1.5 * 2 ** 30;

/** The "last resort" also compacts the heap, and gives its free pages back to the system. */
function collectGarbage(type: "minor" | "major", flavor: "regular" | "last-resort" = "regular"): void {
  (globalThis as { gc?: (options: object) => void }).gc?.({ type, execution: "sync", flavor });
}

/** Below this the limit need not be asked for, which would load a large part of the runtime. */
const SMALL_HEAP = 48 * 2 ** 20;

function isOverShare(): boolean {
  if (Deno.memoryUsage().heapUsed < SMALL_HEAP) return false;
  const { used_heap_size, heap_size_limit } = globalThis.process.getBuiltinModule("node:v8")
    .getHeapStatistics();
  return used_heap_size > Math.min(MOST_USED, heap_size_limit * USABLE_SHARE);
}

export function isHeapNearlyFull(): boolean {
  if (!isOverShare()) return false;
  collectGarbage("major");
  return isOverShare();
}

/** The heap may grow by this much, and by half of what is live, before it is tidied. */
const SLACK = 8 * 2 ** 20;
let tidyAt = 3 * SLACK;

function heldBytes(): number {
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

/**
 * Call between commands. V8 leaves old garbage to tasks for an event loop, and with none it would pile up to
 * hundreds of megabytes, which also slows every fork. Collecting it takes long enough to be felt, so up to
 * twice as much may wait until the shell `isIdle`.
 */
export function tidyHeap(isIdle = (): boolean => true): void {
  const held = heldBytes();
  if (held < tidyAt || (held < 2 * tidyAt && !isIdle())) return;
  collectGarbage("major", "last-resort");
  tidyAt = heldBytes() * 1.5 + SLACK;
}

/** Call after some work and before a wait, so that the next work is not held up by collecting what this has left. */
export function emptyNursery(): void {
  collectGarbage("minor");
}
