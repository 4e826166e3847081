/** What the shell does with each signal that has no trap. */
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { LAST_REAL_SIGNAL } from "../state/signal-names.ts";
import { Signal } from "../sys/platform.ts";
import { exitProcess, processId, sendSignal } from "../sys/process.ts";
import { type Disposition, isIgnored, setDisposition } from "../sys/signals.ts";
import { flow } from "./flow.ts";

export const JOB_CONTROL_SIGNALS: readonly number[] = [Signal.SIGTSTP, Signal.SIGTTIN, Signal.SIGTTOU];
export const KEYBOARD_SIGNALS: readonly number[] = [Signal.SIGINT, Signal.SIGQUIT];
const INTERACTIVE_CAUGHT: readonly number[] = [Signal.SIGINT, Signal.SIGALRM, Signal.SIGWINCH];
const MANAGED: readonly number[] = [
  Signal.SIGCHLD,
  Signal.SIGPIPE,
  Signal.SIGHUP,
  Signal.SIGQUIT,
  Signal.SIGTERM,
  ...INTERACTIVE_CAUGHT,
  ...JOB_CONTROL_SIGNALS,
];

/** Signals that were ignored when the shell started, or that a background job ignores. */
const inheritedIgnored = new Set<number>();
/** Those of them that a background job ignores. `trap` can take that back. */
const ignoredByJob = new Set<number>();
/** Signals that the shell ignores for its own sake, and that its children must not. */
const shielded = new Set<number>();
/** Signals whose traps are running. They stay caught until then, even if the trap is removed. */
export const heldSignals = new Set<number>();
/** A script ignores SIGQUIT only until it has set or reset a trap on it. */
let scriptIgnoresQuit = true;
let isMainShell = true;
/** This subshell shares the process group of a shell with job control. */
let staysWithShell = false;

/** The first process of a container. The kernel withholds from it every signal that it does not catch. */
const isInit = (): boolean => isMainShell && execution.shellId === 1;
const STOP_REQUESTS: readonly number[] = [Signal.SIGINT, Signal.SIGTERM];

function dispositionOf(signal: number): Disposition {
  if (signal === Signal.SIGCHLD) return "catch";
  const interactive = isMainShell && isSet(Option.Interactive);
  if (interactive && INTERACTIVE_CAUGHT.includes(signal)) return "catch";
  if (inheritedIgnored.has(signal)) return "ignore";
  // A broken pipe must end just the subshell that wrote to it, which may have no process of its own.
  if (signal === Signal.SIGPIPE) return "catch";
  // As in zsh, a file that is sourced in a subshell of the prompt can tidy up after an interrupt.
  if (signal === Signal.SIGINT && flow.sourceDepth > 0 && isSet(Option.Interactive)) return "catch";
  // A substitution cannot be suspended, since the shell is waiting for its output.
  if (!isMainShell) return staysWithShell && JOB_CONTROL_SIGNALS.includes(signal) ? "ignore" : "default";
  if (signal === Signal.SIGHUP) return "catch";
  if (isInit() && STOP_REQUESTS.includes(signal)) return interactive ? "catch" : "exit";
  const ignores = (signal === Signal.SIGQUIT && (interactive || scriptIgnoresQuit)) ||
    (interactive && signal === Signal.SIGTERM) ||
    (isSet(Option.Monitor) && JOB_CONTROL_SIGNALS.includes(signal));
  return ignores ? "ignore" : "default";
}

export const isLeftToKernel = (signal: number): boolean => dispositionOf(signal) === "default";

/** Whether SIGINT, if it has no trap, kills this process without the shell's hearing of it. */
export const diesOfInterrupt = (): boolean => isLeftToKernel(Signal.SIGINT);

/** Handles `signal` as if no trap had ever been set on it. */
export function restoreSignal(signal: number): void {
  if (signal < 1 || signal > LAST_REAL_SIGNAL || heldSignals.has(signal)) return;
  const disposition = dispositionOf(signal);
  if (disposition === "ignore" && isMainShell && !inheritedIgnored.has(signal)) shielded.add(signal);
  else shielded.delete(signal);
  // Init must collect orphans even while it waits for input.
  setDisposition(signal, disposition, signal === Signal.SIGCHLD && !isInit());
}

/** Call when a trap is set or reset, as in `(trap - INT; command) &`. */
export function stopIgnoringByDefault(signal: number): void {
  if (signal === Signal.SIGQUIT) scriptIgnoresQuit = false;
  if (ignoredByJob.delete(signal)) inheritedIgnored.delete(signal);
}

/** Handles `signal` as a trap asks. The shell must always hear of its children. */
export function overrideSignal(signal: number, disposition: Disposition): void {
  if (signal < 1 || signal > LAST_REAL_SIGNAL) return;
  shielded.delete(signal);
  setDisposition(signal, signal === Signal.SIGCHLD ? "catch" : disposition, false);
}

/** Ends this process as if `signal` had not been caught, so that its parent can tell. */
export function dieOf(signal: number): void {
  setDisposition(signal, "default");
  sendSignal(processId(), signal);
  if (isInit()) exitProcess(128 + signal);
}

export function initializeSignals(): void {
  for (const signal of MANAGED) {
    const reclaimed = isSet(Option.Interactive) && signal !== Signal.SIGHUP;
    if (!reclaimed && isIgnored(signal)) inheritedIgnored.add(signal);
    restoreSignal(signal);
  }
}

export function shieldedSignals(): number[] {
  return [...shielded];
}

/** In a new child, which from now on treats `ignored` as if it had inherited them so. */
export function useSubshellSignals(
  isTrapped: (signal: number) => boolean,
  ignored: readonly number[],
  hasOwnGroup: boolean,
): void {
  if (isMainShell) staysWithShell = !hasOwnGroup && shielded.has(Signal.SIGTSTP);
  if (!isMainShell && ignored.length === 0) return;
  for (const signal of ignored) {
    inheritedIgnored.add(signal);
    ignoredByJob.add(signal);
  }
  isMainShell = false;
  for (const signal of MANAGED) if (!isTrapped(signal)) restoreSignal(signal);
}

/** In the child that finishes a suspended command line, which must stop along with its programs. */
export function allowSuspension(isTrapped: (signal: number) => boolean): void {
  staysWithShell = false;
  for (const signal of JOB_CONTROL_SIGNALS) if (!isTrapped(signal)) restoreSignal(signal);
}
