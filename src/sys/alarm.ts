/** The process's alarm clock. */
import { bind } from "./libc.ts";

const libc = bind({ alarm: { parameters: ["u32"], result: "u32" } });

/** Asks for SIGALRM after `seconds`, or with 0 cancels that. */
export function setAlarm(seconds: number): void {
  libc().alarm(Math.min(seconds, 2 ** 31 - 1));
}
