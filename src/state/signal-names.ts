/** The names of signals, and of the three events that can be trapped like them. */
import { Signal } from "../sys/platform.ts";

export const EXIT_SIGNAL = 0;
export const LAST_REAL_SIGNAL: number = Signal.SIGSYS;
export const ZERR_SIGNAL: number = LAST_REAL_SIGNAL + 1;
export const DEBUG_SIGNAL: number = LAST_REAL_SIGNAL + 2;

/** By number, as in `$signals`. On Linux zsh knows SIGABRT by its older name. */
export const SIGNAL_NAMES: readonly string[] = [
  "EXIT",
  ...Array.from(
    { length: LAST_REAL_SIGNAL },
    (_, index) => index + 1 === Signal.SIGABRT ? "IOT" : Signal[index + 1].slice("SIG".length),
  ),
  "ZERR",
  "DEBUG",
];

const OTHER_SIGNAL_NAMES: ReadonlyMap<string, number> = new Map([
  ["ABRT", Signal.SIGABRT],
  ["CLD", Signal.SIGCHLD],
  ["IO", Signal.SIGPOLL],
  ["ERR", ZERR_SIGNAL],
]);

/** Takes a number, or a name in upper case with or without `SIG`. */
export function findSignal(nameOrNumber: string): number | undefined {
  if (/^\d+$/.test(nameOrNumber)) {
    return Number(nameOrNumber) < SIGNAL_NAMES.length ? Number(nameOrNumber) : undefined;
  }
  const name = nameOrNumber.replace(/^SIG/, "");
  const number = SIGNAL_NAMES.indexOf(name);
  return number < 0 ? OTHER_SIGNAL_NAMES.get(name) : number;
}
