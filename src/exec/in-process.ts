/**
 * Subshells with no process. The code runs in this shell, and the journal then takes back all that it
 * changed. If it comes to something that cannot be undone, the shell forks at that very point: the
 * child carries on as an ordinary subshell, while the parent rolls back and waits for it.
 */
import { lastEvaluation } from "../arith/environment.ts";
import { execution } from "../state/execution.ts";
import { beginTransaction, journal, requireOwnProcess, rollBack } from "../state/journal.ts";
import { isSet, Option } from "../state/options.ts";
import { standardOutput } from "../state/output.ts";
import { DEBUG_SIGNAL, ZERR_SIGNAL } from "../state/signal-names.ts";
import { close } from "../sys/descriptors.ts";
import { fstat, hasType, stat } from "../sys/file-status.ts";
import { probing } from "../sys/gate.ts";
import { Mode, Poll } from "../sys/platform.ts";
import { poll } from "../sys/signals.ts";
import { hasCapturePipes, writerFor } from "./capture.ts";
import { toAbort } from "./errors.ts";
import { SubshellExit } from "./exit.ts";
import { flow, type Runner, Unwinding } from "./flow.ts";
import type { Job } from "./jobs/job.ts";
import { addProcess, trackChild, waitForProcess } from "./jobs/waiting.ts";
import { findHiddenCapture, savedDescriptorCount } from "./redirection/frame.ts";
import { abortSubshell, endSubshell, enterSubshell, ForkFailure, forkProcess, moveOnto } from "./subshell.ts";
import { hasTrapFunctions, traps, trapsRealSignals } from "./trap-table.ts";
import { isAbortDue, rearmSignals, runPendingTraps } from "./traps.ts";

/** Unwinds the parent after a late fork. */
class Forked {
  constructor(readonly pid: number) {}
}

/** A subshell that has run programs or loops for longer than this forks, so that signals can tell it apart. */
const LONGEST_MILLISECONDS = 250;

/** When the innermost subshell started the first of those. */
let longWorkStart: number | undefined;

/** The innermost subshell stands for a job that the user must be able to suspend, so it forks before any wait. */
let isSuspendable = false;

export const inProcess = {
  /** `DZSH_FORK_SUBSHELLS` turns this off, to compare the two kinds of subshell. */
  enabled: true,
};

/** Whether a subshell can start without a process. Traps that it would inherit are too visible. */
export function canRunInProcess(): boolean {
  return inProcess.enabled && traps[ZERR_SIGNAL] === undefined && traps[DEBUG_SIGNAL] === undefined &&
    !hasTrapFunctions();
}

/** The usual way to learn a subshell's process id is to ask a child for its `$PPID`, and then it needs one. */
export const mayAskForProcessId = (code: string): boolean => code.includes("PPID");

/** Returns in the child alone. */
function forkLate(framesBefore: number, job: Job | undefined): void {
  const hidden = findHiddenCapture(framesBefore);
  const capture = hidden?.capture ?? standardOutput.capture;
  const writer = capture && writerFor(capture);
  const pid = forkProcess({ job, keptFrames: savedDescriptorCount() - framesBefore, keptWriter: writer });
  if (pid > 0) throw new Forked(pid);
  if (hidden) {
    // The pipe becomes standard output when that redirection ends.
    close(hidden.copy);
    Object.assign(hidden, { copy: writer, capture: undefined });
  } else if (writer !== undefined) moveOnto(writer, 1);
  standardOutput.capture = undefined;
}

/** Call before starting programs. An in-process subshell starts them as children of this shell, for a while. */
export function prepareForLongWork(): void {
  if (journal.epoch === 0) return;
  longWorkStart ??= performance.now();
  if (isSuspendable || performance.now() - longWorkStart > LONGEST_MILLISECONDS) requireOwnProcess();
}

/** Whether a signal that ends a subshell could leave this shell alive. */
const outlivesSignals = (): boolean => isSet(Option.Interactive) || trapsRealSignals();

/**
 * Call before waiting for a file. A program that is still running may fill a capture's pipe before it
 * turns to that file, so a parent must then be there to empty the pipe. A signal may also have to end the
 * wait, and not the shell.
 */
export function prepareToWaitFor(file: number | string): void {
  if (journal.epoch === 0 || (!hasCapturePipes() && !outlivesSignals())) return;
  if (typeof file === "number" && poll([{ fd: file, events: Poll.POLLIN }], 0, false)?.[0]) return;
  const status = typeof file === "number" ? fstat(file) : probing(() => stat(file));
  const mayBlock = hasType(status, Mode.S_IFIFO) || hasType(status, Mode.S_IFSOCK) ||
    (isSuspendable && hasType(status, Mode.S_IFCHR));
  if (mayBlock) requireOwnProcess();
}

/** Call before setting anything up for a subshell. That one may come to wait, and could then fork only itself. */
export function prepareForInnerSubshell(): void {
  if (isSuspendable) requireOwnProcess();
}

const PASSES_PER_LOOK = 64;
let passes = 0;

/** Call for each pass of a loop within an in-process subshell, since signals must be able to end it. */
export function noteLoopPass(): void {
  if (++passes % PASSES_PER_LOOK === 0 && outlivesSignals()) prepareForLongWork();
}

interface Membership {
  readonly job: Job;
  readonly describe: () => string;
  /** The subshell is the whole job, and under job control. */
  readonly isSuspendable?: boolean;
}

/** For the `member` of a pipeline, a child from a late fork joins the job rather than being waited for. */
export function runInProcess(body: Runner, member?: Membership): number {
  prepareForInnerSubshell();
  const status = runTransaction(body, member);
  // The subshell may have been cut short, so no command may go on to use its output.
  if (isAbortDue()) runPendingTraps();
  return status;
}

function runTransaction(body: Runner, member: Membership | undefined): number {
  const savedExecution = { ...execution }, savedFlow = { ...flow }, savedResult = lastEvaluation.value;
  const framesBefore = savedDescriptorCount(), outerStart = longWorkStart;
  longWorkStart = undefined;
  isSuspendable = member?.isSuspendable ?? false;
  let isChild = false;
  let forked: Forked;
  beginTransaction(() => {
    forkLate(framesBefore, member?.job);
    isChild = true;
  });
  try {
    enterSubshell();
    const status = body();
    if (isChild) endSubshell(status);
    return (flow.unwinding === Unwinding.Exit ? flow.exitStatus : status) & 0xff;
  } catch (thrown) {
    if (isChild) abortSubshell(thrown);
    if (thrown instanceof ForkFailure) throw thrown;
    if (!(thrown instanceof Forked)) {
      return thrown instanceof SubshellExit ? thrown.status : toAbort(thrown).status;
    }
    forked = thrown;
  } finally {
    rollBack();
    longWorkStart = outerStart;
    isSuspendable = false;
    Object.assign(execution, savedExecution);
    Object.assign(flow, savedFlow);
    lastEvaluation.value = savedResult;
    rearmSignals();
  }
  if (member === undefined) return waitForProcess(trackChild(forked.pid));
  addProcess(member.job, forked.pid, member.describe);
  return 0;
}
