/**
 * Keeps scripts from exhausting the runtime's heap, which would end the process with a stack dump. Code that may
 * take much memory says so first, and gets an error if there is none to spare.
 */
import { collectGarbage, heapLimit, heapUsed } from "./heap.ts";

export class OutOfMemory extends Error {
  override readonly message = "out of memory";
}

/** What may be kept, in bytes and as a share of the heap. A loop that adds small values must reach it within seconds. */
const MOST_KEPT = 1.5 * 2 ** 30, KEPT_SHARE = 0.5;
/** The same, together with what one operation needs while it works. The rest is for the collector. */
const MOST_AT_WORK = 3 * 2 ** 30, AT_WORK_SHARE = 0.75;

/** Below this the limit need not be asked for, which would load a large part of the runtime. */
const SMALL_HEAP = 48 * 2 ** 20;

function hasRoomFor(bytes: number): boolean {
  const used = heapUsed();
  if (used + bytes < SMALL_HEAP) return true;
  const limit = heapLimit();
  return used < Math.min(MOST_KEPT, limit * KEPT_SHARE) &&
    used + bytes < Math.min(MOST_AT_WORK, limit * AT_WORK_SHARE);
}

function requireRoomFor(bytes: number): void {
  if (hasRoomFor(bytes)) return;
  collectGarbage("major");
  if (!hasRoomFor(bytes)) throw new OutOfMemory();
}

const BYTES_PER_CHECK = 8 * 2 ** 20;
const PASSES_PER_LOOK = 16;
const MILLISECONDS_PER_CHECK = 50;
/** A script that ends sooner than `nextCheck` is spared even the first check. */
const watch = { claimed: 0, passes: 0, nextCheck: Date.now() + 500 };

/** Call before taking about that much. Small claims cost next to nothing. */
export function claimMemory(bytes: number): void {
  if ((watch.claimed += bytes) < BYTES_PER_CHECK) return;
  watch.claimed = 0;
  requireRoomFor(bytes);
}

/** The room of a slice of a string in an array, or of the joint between two strings. */
export const PIECE_BYTES = 40;

/** Call before taking `text` apart into pieces that may be as small as a character. */
export function claimPieces(text: string): void {
  claimMemory(text.length * PIECE_BYTES);
}

/** The room of one node of a tree, with what is compiled from it. */
export const NODE_BYTES = 400;

/** Text that is put together from pieces is copied whole when it is first used, so it needs its room twice. */
const TEXT_SHARE = 0.3;

/** Whether so much such text is more than a small heap can take. */
export function outgrowsHeap(length: number): boolean {
  return length > SMALL_HEAP && length > heapLimit() * TEXT_SHARE;
}

/** Adds to a text that is being read. */
export function extended(text: string, more: string): string {
  if (outgrowsHeap(text.length)) throw new OutOfMemory();
  return text + more;
}

/** Call for each repetition of work whose needs are unknown, such as a pass of a loop. */
export function watchMemory(): void {
  if (++watch.passes === PASSES_PER_LOOK) checkIfDue();
}

function checkIfDue(): void {
  watch.passes = 0;
  const now = Date.now();
  if (now < watch.nextCheck) return;
  watch.nextCheck = now + MILLISECONDS_PER_CHECK;
  requireRoomFor(0);
}
