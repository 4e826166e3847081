/** Measuring and tidying the runtime's heap. */

/** The "last resort" also compacts the heap, and gives its free pages back to the system. */
export function collectGarbage(type: "minor" | "major", flavor: "regular" | "last-resort" = "regular"): void {
  (globalThis as { gc?: (options: object) => void }).gc?.({ type, execution: "sync", flavor });
}

export const heapUsed = (): number => Deno.memoryUsage().heapUsed;

let limit: number | undefined;

/** The first call loads a large part of the runtime. */
export function heapLimit(): number {
  return limit ??= globalThis.process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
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
