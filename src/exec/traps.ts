/** Running traps, and acting on the signals that have arrived. */
import { setScalar, unsetParameter } from "../state/assignment.ts";
import { Abort } from "../state/diagnostics.ts";
import { evalContext, execution } from "../state/execution.ts";
import { journal } from "../state/journal.ts";
import { currentEmulation, isSet, Option, setOption } from "../state/options.ts";
import { parseCode } from "../state/parsing.ts";
import { scope } from "../state/scope.ts";
import { DEBUG_SIGNAL, EXIT_SIGNAL, LAST_REAL_SIGNAL, ZERR_SIGNAL } from "../state/signal-names.ts";
import { printList } from "../syntax/printer.ts";
import type { Sublist } from "../syntax/tree.ts";
import { endBurst } from "../sys/burst.ts";
import { Signal } from "../sys/platform.ts";
import { arrivedSignals } from "../sys/signals.ts";
import { absorbError } from "./errors.ts";
import { exitShell, isMainProcess } from "./exit.ts";
import { Failure, flow, Tolerance, Unwinding } from "./flow.ts";
import { callFunction } from "./function-calls.ts";
import { reapChildren } from "./jobs/waiting.ts";
import { compileList } from "./lists.ts";
import { dieOf, heldSignals, isLeftToKernel, restoreSignal } from "./signal-policy.ts";
import { isIgnoring, type Trap, traps } from "./trap-table.ts";

export const trapState = {
  /** The signals whose traps are running, innermost last. */
  running: [] as number[],
  /** The status before the innermost list trap, which a bare `return` or `exit` gives under POSIX_TRAPS. */
  statusBefore: undefined as number | undefined,
  /** The last signal whose trap ran, which is how `wait` learns that it was interrupted. */
  lastSignal: 0,
};

/** What other layers do on a signal besides its trap, such as redrawing after SIGWINCH. */
export const signalListeners = new Map<number, (trapped: boolean) => void>();

const queued = new Set<number>();

/** Takes note of the signals that have arrived, and collects children, but runs no trap. */
export function collectSignals(): void {
  endBurst();
  arrivedSignals[0] = 0;
  for (let signal = 1; signal <= LAST_REAL_SIGNAL; signal++) {
    if (arrivedSignals[signal] === 0) continue;
    arrivedSignals[signal] = 0;
    if (signal === Signal.SIGCHLD) reapChildren();
    else queued.add(signal);
  }
}

/** Acts as if `signal` had arrived. */
export function queueSignal(signal: number): void {
  queued.add(signal);
}

/** Makes the next check between commands find the signals that `collectSignals` put off. */
export function rearmSignals(): void {
  if (queued.size === 0) return;
  endBurst();
  arrivedSignals[0] = 1;
}

export function hasQueuedSignal(signal: number): boolean {
  return queued.has(signal);
}

const isUntrapped = (signal: number): boolean => queued.has(signal) && traps[signal] === undefined;

/** Whether a signal has come that ends the shell, and so waits for no child. */
export function isEndDue(): boolean {
  return queued.size > 0 && (isUntrapped(Signal.SIGHUP) || isUntrapped(Signal.SIGTERM));
}

/** The same, or an interrupt that ends the command line. */
export function isAbortDue(): boolean {
  return queued.size > 0 && (isEndDue() || isUntrapped(Signal.SIGINT));
}

export function forgetSignals(): void {
  queued.clear();
  trapState.running = [];
  for (const signal of heldSignals) {
    heldSignals.delete(signal);
    if (traps[signal] === undefined) restoreSignal(signal);
  }
}

export function runPendingTraps(): void {
  collectSignals();
  if (journal.epoch !== 0) {
    // The traps are the parent's, which would be waiting for this subshell. The keyboard reaches both.
    if (queued.delete(Signal.SIGPIPE)) exitShell(128 + Signal.SIGPIPE);
    if (isEndDue()) exitShell(1);
    if (queued.has(Signal.SIGINT)) throw new Abort("interrupt", 128 + Signal.SIGINT);
    return;
  }
  for (const signal of queued) {
    if (trapState.running.includes(signal)) continue;
    queued.delete(signal);
    handleSignal(signal);
  }
}

/** A trap that removes itself and sends its signal again runs to its end before that signal takes effect. */
function releaseSignal(signal: number): void {
  if (!heldSignals.delete(signal) || traps[signal] !== undefined) return;
  restoreSignal(signal);
  collectSignals();
  if (isLeftToKernel(signal) && queued.delete(signal)) dieOf(signal);
  rearmSignals();
}

function handleSignal(signal: number): void {
  const trap = traps[signal];
  signalListeners.get(signal)?.(trap !== undefined);
  if (trap !== undefined) {
    trapState.lastSignal = signal;
    heldSignals.add(signal);
    try {
      runTrap(signal, trap);
    } finally {
      releaseSignal(signal);
    }
  } else if (signal === Signal.SIGINT) throw new Abort("interrupt", 128 + signal);
  else if (signal === Signal.SIGHUP) exitShell(signal, "signal");
  else if (signal === Signal.SIGTERM && execution.shellId === 1) exitShell(128 + signal, "signal");
  else if (signal === Signal.SIGPIPE && !(isSet(Option.Interactive) && isMainProcess())) dieOf(signal);
}

function runAction(signal: number, { action }: Trap): void {
  if (action.kind === "function") {
    const status = execution.status = callFunction(action.definition, [`${signal}`]);
    if (status === 0 || !flow.returned || flow.unwinding === Unwinding.Exit) return;
    // A trap function that returns failure has not handled its signal.
    if (signal !== EXIT_SIGNAL) throw new Abort("interrupt", status);
    flow.unwinding = Unwinding.Return;
    return;
  }
  trapState.statusBefore = execution.status;
  evalContext.push("trap");
  try {
    compileList(parseCode(action.code, { noAliases: true, line: execution.line, oneLine: true }))();
  } catch (thrown) {
    absorbError(thrown);
    if (currentEmulation() !== "sh") trapState.statusBefore = 1;
  } finally {
    evalContext.pop();
  }
}

/** The status and all else that the interrupted code relies on survive, unless the trap returns or exits. */
export function runTrap(signal: number, trap: Trap): void {
  if (isIgnoring(trap)) return;
  const { status, line, pipeStatus, lastStatus, lastArgument } = execution;
  const { unwinding, levels, tolerance, failure, substitutionStatus } = flow;
  const outerStatus = trapState.statusBefore;
  flow.unwinding = Unwinding.None;
  flow.tolerance = Tolerance.None;
  trapState.statusBefore = undefined;
  trapState.running.push(signal);
  try {
    runAction(signal, trap);
    if (flow.unwinding < Unwinding.Return) execution.status = trapState.statusBefore ?? status;
    if (flow.unwinding === Unwinding.None) Object.assign(flow, { unwinding, levels });
  } finally {
    trapState.running.pop();
    trapState.statusBefore = outerStatus;
    Object.assign(execution, { line, pipeStatus, lastStatus, lastArgument });
    Object.assign(flow, { tolerance, failure, substitutionStatus });
    rearmSignals();
  }
}

/** ZERR, DEBUG and the EXIT traps of functions never fire within another trap. */
export function runPseudoTrap(signal: number, trap = traps[signal]): void {
  if (trap !== undefined && trapState.running.length === 0) runTrap(signal, trap);
}

/** Runs the DEBUG trap with ERR_EXIT off, and tells whether the trap set that option. */
function runDebugTrap(): boolean {
  const errExit = isSet(Option.ErrExit);
  setOption(Option.ErrExit, false);
  try {
    runPseudoTrap(DEBUG_SIGNAL);
    return isSet(Option.ErrExit);
  } finally {
    setOption(Option.ErrExit, errExit);
  }
}

/** Tells whether to run the command: the trap can return, or skip it by setting ERR_EXIT. */
export function debugBefore(sublist: Sublist): boolean {
  if (trapState.running.length > 0 || !isSet(Option.DebugBeforeCmd)) return true;
  execution.line = Math.max(0, sublist.pipelines[0].line);
  setScalar("ZSH_DEBUG_CMD", printList([sublist]));
  try {
    return !runDebugTrap() && flow.unwinding === Unwinding.None;
  } finally {
    unsetParameter("ZSH_DEBUG_CMD");
  }
}

export function debugAfter(): void {
  if (!isSet(Option.DebugBeforeCmd)) runDebugTrap();
}

/** After a command has failed: the ZERR trap, ERR_RETURN and ERR_EXIT. */
export function handleFailure(): void {
  if (flow.failure & Failure.Excused) return;
  const strict = (flow.tolerance & Tolerance.ErrExit) === 0;
  if (strict && flow.failure === Failure.New) {
    runPseudoTrap(ZERR_SIGNAL);
    flow.failure = Failure.Trapped;
  }
  if (execution.status === 0 || flow.unwinding === Unwinding.Exit) return;
  const errReturn = isSet(Option.ErrReturn);
  const canReturn = scope.level > 0 || flow.sourceDepth > 0 || isSet(Option.Interactive);
  if (strict && (isSet(Option.ErrExit) || (errReturn && !canReturn))) exitShell(execution.status, "failure");
  if (errReturn && canReturn && (flow.tolerance & Tolerance.ErrReturn) === 0) {
    flow.unwinding = Unwinding.Return;
  }
}
