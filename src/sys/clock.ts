/** The time of day. JavaScript's own stops at milliseconds. */
import type { Timestamp } from "./file-status.ts";
import { bindPure } from "./libc.ts";

const libc = bindPure({ clock_gettime: { parameters: ["i32", "buffer"], result: "i32" } });
const CLOCK_REALTIME = 0;
const time = new BigInt64Array(2);

/** Since the epoch. */
export function currentTime(): Timestamp {
  libc().clock_gettime(CLOCK_REALTIME, time);
  return { seconds: Number(time[0]), nanoseconds: Number(time[1]) };
}
