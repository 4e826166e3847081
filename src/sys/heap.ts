/** How full the runtime's heap is. Once it is exhausted, the runtime ends the process with a stack dump. */

/** The rest is for what one command needs, and for the collector. */
const USABLE_SHARE = 0.5;

function isOverShare(): boolean {
  const { used_heap_size, heap_size_limit } = globalThis.process.getBuiltinModule("node:v8")
    .getHeapStatistics();
  return used_heap_size > heap_size_limit * USABLE_SHARE;
}

export function isHeapNearlyFull(): boolean {
  if (!isOverShare()) return false;
  (globalThis as { gc?: () => void }).gc?.();
  return isOverShare();
}
