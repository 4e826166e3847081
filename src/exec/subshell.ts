/** Subshells in a process of their own. */
import { imposeChildLimits } from "../state/child-limits.ts";
import { Abort, errorText, fail, warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { abandonTransactions, requireOwnProcess } from "../state/journal.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { standardOutput } from "../state/output.ts";
import { scope } from "../state/scope.ts";
import { EXIT_SIGNAL } from "../state/signal-names.ts";
import { close, createPipe, duplicateOnto, type Pipe } from "../sys/descriptors.ts";
import { Signal } from "../sys/platform.ts";
import { exitProcess, fork, lowerPriority, processId } from "../sys/process.ts";
import { closeCapturePipes } from "./capture.ts";
import { toAbort } from "./errors.ts";
import { endFinalList, exitShell, resetExit } from "./exit.ts";
import { flow, type Runner, Unwinding } from "./flow.ts";
import { controls, hasJobControl, jobControl, placeInGroup } from "./jobs/control.ts";
import type { Job } from "./jobs/job.ts";
import { inheritJobs } from "./jobs/table.ts";
import { addProcess, forgetChildren } from "./jobs/waiting.ts";
import { closeSavedDescriptors } from "./redirection/frame.ts";
import { dieOf, useSubshellSignals } from "./signal-policy.ts";
import { disownTemporaries } from "./temporaries.ts";
import { tracing } from "./trace.ts";
import { isIgnoring, resetTrapsForSubshell, setTrap, traps } from "./trap-table.ts";
import { forgetSignals } from "./traps.ts";

export function openPipe(): Pipe {
  return createPipe() ?? fail(`pipe failed: ${errorText()}`);
}

/** Makes `fd` the standard input or output of this process, under that number alone. */
export function moveOnto(fd: number, target: number): void {
  duplicateOnto(fd, target);
  close(fd);
}

/** The changes of state that mark a subshell, whether or not it has a process. */
export function enterSubshell(): void {
  execution.subshellDepth++;
  execution.subshellLevel = scope.level;
  setOption(Option.Zle, false);
  if (!isSet(Option.PosixJobs)) setOption(Option.Monitor, false);
}

/** A subshell with no process passes this on, since zsh would have failed to fork that very subshell. */
export class ForkFailure extends Abort {}

export function failToFork(): never {
  warn(`fork failed: ${errorText()}`);
  throw new ForkFailure();
}

export interface ForkOptions {
  /** The job that the child will belong to. */
  readonly job?: Job;
  /** By default, those that its job ignores. */
  readonly ignoredSignals?: readonly number[];
  /** How many of the descriptors that redirections saved it keeps, since it will return through them. */
  readonly keptFrames?: number;
  /** The pipe of the capture that it will go on writing to. */
  readonly keptWriter?: number;
}

/** A subshell keeps its trap functions, but not for the signals by which the user ends it. */
function keepsHandling(signal: number): boolean {
  const trap = traps[signal];
  const endsIt = signal === Signal.SIGQUIT ||
    (isSet(Option.Interactive) && (signal === Signal.SIGINT || signal === Signal.SIGTERM));
  return trap !== undefined && (!endsIt || isIgnoring(trap));
}

/** Forks, and leaves the child with none of the parent's children, files or list traps. */
export function forkProcess(
  { job, ignoredSignals = job?.ignoredSignals ?? [], keptFrames = 0, keptWriter }: ForkOptions = {},
): number {
  const placesInGroup = job !== undefined && controls(job);
  const pid = fork(() => {
    if (placesInGroup) placeInGroup(job, processId());
    jobControl.enclosing = undefined;
    abandonTransactions();
    resetTrapsForSubshell();
    if (traps[EXIT_SIGNAL] !== undefined) setTrap(EXIT_SIGNAL);
    useSubshellSignals(keepsHandling, ignoredSignals, placesInGroup);
    if (job?.niceness) lowerPriority(job.niceness);
    forgetSignals();
    forgetChildren();
    inheritJobs(hasJobControl() && !isSet(Option.PosixJobs));
    disownTemporaries();
    closeSavedDescriptors(keptFrames);
    closeCapturePipes(keptWriter);
    resetExit();
    imposeChildLimits();
    tracing.fd = 2;
  });
  if (pid > 0 && placesInGroup) placeInGroup(job, pid);
  return pid < 0 ? failToFork() : pid;
}

/** Call once the list of a subshell with a process has given `status`. */
export function endSubshell(status: number): never {
  return exitShell(flow.unwinding === Unwinding.Exit ? flow.exitStatus : endFinalList(status));
}

/** Runs `body` as all that is left for this process to do. */
export function finishSubshell(body: Runner): never {
  try {
    return endSubshell(body());
  } catch (thrown) {
    return abortSubshell(thrown);
  }
}

export function abortSubshell(thrown: unknown): never {
  try {
    const { cause, status } = toAbort(thrown);
    if (cause === "interrupt" && status === 128 + Signal.SIGINT) dieOf(Signal.SIGINT);
    return exitShell(status, "error");
  } finally {
    exitProcess(1);
  }
}

/** Starts a subshell that exits with the status of `body`, and returns its process id. */
export function forkShell(body: Runner, options?: ForkOptions): number {
  if (options?.job === undefined || standardOutput.capture !== undefined) requireOwnProcess();
  const pid = forkProcess(options);
  if (pid > 0) return pid;
  enterSubshell();
  return finishSubshell(body);
}

/** The same, as a process of `job`. */
export function forkIntoJob(job: Job, describe: () => string, body: Runner): void {
  addProcess(job, forkShell(body, { job }), describe);
}
