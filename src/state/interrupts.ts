/** Lets an interrupt end work that can take long within one command. Other signals wait for the command's end. */
import { endBurst } from "../sys/burst.ts";
import { Signal } from "../sys/platform.ts";
import { arrivedSignals } from "../sys/signals.ts";

let actOnSignals: () => void;

export function connectInterrupts(connected: () => void): void {
  actOnSignals = connected;
}

/** Call for each step of such work, where shell code could run: the interrupt may have a trap. */
export function heedInterrupt(): void {
  if (arrivedSignals[0] === 0) return;
  // A burst holds signals back.
  endBurst();
  if (arrivedSignals[Signal.SIGINT] !== 0) actOnSignals();
}
