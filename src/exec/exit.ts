/** Leaving the shell, or a subshell. */
import { execution } from "../state/execution.ts";
import { journal } from "../state/journal.ts";
import { scope } from "../state/scope.ts";
import { EXIT_SIGNAL } from "../state/signal-names.ts";
import { exitProcess, processId } from "../sys/process.ts";
import { toAbort } from "./errors.ts";
import { flow, Unwinding } from "./flow.ts";
import { hookFunctions, runHook } from "./functions.ts";
import { stopMonitoring } from "./jobs/control.ts";
import { hangUpJobs, warnOfJobs } from "./jobs/table.ts";
import { hasTemporaryFiles, releaseTemporaries } from "./temporaries.ts";
import { hasTraps, setTrap, traps } from "./trap-table.ts";
import { runTrap } from "./traps.ts";

/**
 * "failure" is ERR_EXIT, and "error" a fatal error that ends `-c` or a subshell, which skips the EXIT trap.
 * "exec" follows a builtin or function that took the shell's place, and skips the `zshexit` hook too.
 */
export type ExitReason = "normal" | "failure" | "error" | "signal" | "exec";

/** Ends a subshell that has no process of its own. */
export class SubshellExit {
  constructor(readonly status: number) {}
}

/** What the main shell does before its EXIT trap, in order: saving history, the logout files. */
export const shutdownSteps: ((reason: ExitReason) => void)[] = [];
/** What it does last of all, however it ends: restoring the terminal. */
export const finalSteps: (() => void)[] = [];

let exiting = false;
/** The status that `exit` gave, or that the script ended with. ERR_EXIT can cut short a trap or hook on the way out, but not change this. */
let chosenStatus: number | undefined;
/** The EXIT trap and the `zshexit` hook may each call `exit` again. */
let hasRunHook = false;

/** Whether this is the process that `$$` names. A subshell may be running in it. */
export const isOriginalProcess = (): boolean => processId() === execution.shellId;

export const isMainProcess = (): boolean => execution.subshellDepth === 0 && isOriginalProcess();

/** Whether the process could end, or become another, with no trap or hook to run and no file to remove. */
export function hasNothingLeftToDo(): boolean {
  return journal.epoch === 0 && !hasTraps() && !hasTemporaryFiles() &&
    !(isMainProcess() && hookFunctions("zshexit").length > 0);
}

/** `exit`: the functions that are running return first, so that their own EXIT traps fire. */
export function requestExit(status: number): number {
  if (!exiting && isMainProcess() && warnOfJobs()) return 0;
  if (journal.epoch === 0) chosenStatus = status;
  if (scope.level <= execution.subshellLevel || exiting) exitShell(status);
  flow.unwinding = Unwinding.Exit;
  return flow.exitStatus = status;
}

function guarded(step: () => void): void {
  try {
    flow.unwinding = Unwinding.None;
    step();
  } catch (thrown) {
    toAbort(thrown);
  }
}

/** Returns the status to exit with, which an error in the trap changes. So may the `return` of `TRAPEXIT`. */
function runExitTrap(status: number, heedsReturn = false): number {
  const trap = traps[EXIT_SIGNAL];
  if (trap === undefined) return status;
  setTrap(EXIT_SIGNAL);
  execution.status = status;
  let outcome = 1;
  guarded(() => {
    runTrap(EXIT_SIGNAL, trap);
    const counts = flow.unwinding === Unwinding.None || (heedsReturn && trap.action.kind === "function");
    outcome = counts ? execution.status : status;
  });
  return outcome;
}

/** Call as the list of a subshell or of `-c` ends. Its EXIT trap runs then, while its redirections are in force. */
export function endFinalList(status: number): number {
  // A subshell with no process has set no trap, and the one in the table is its parent's.
  return journal.epoch === 0 ? runExitTrap(status, true) : status;
}

export function exitShell(status: number, reason: ExitReason = "normal"): never {
  if (journal.epoch !== 0) throw new SubshellExit(status & 0xff);
  const isMain = isMainProcess();
  if (reason === "failure") status = chosenStatus ?? status;
  else if (isMain) chosenStatus = status;
  const isFirst = !exiting;
  exiting = true;
  if (isMain && isFirst) {
    hangUpJobs();
    for (const step of shutdownSteps) guarded(() => step(reason));
  }
  if (reason !== "error" && reason !== "exec") status = runExitTrap(status);
  execution.status = status;
  if (isMain && !hasRunHook && reason !== "failure" && reason !== "exec") {
    hasRunHook = true;
    guarded(() => runHook("zshexit", []));
  }
  releaseTemporaries(0);
  if (isMain) { for (const step of [...finalSteps, stopMonitoring]) guarded(step); }
  return exitProcess(status);
}

/** A child of a shell that is on its way out has an exit of its own to come. */
export function resetExit(): void {
  exiting = false;
  chosenStatus = undefined;
}
