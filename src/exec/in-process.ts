/**
 * Subshells with no process. The code runs in this shell, and the journal then takes back all that it
 * changed. If it comes to something that cannot be undone, the shell forks at that very point: the
 * child carries on as an ordinary subshell, while the parent rolls back and waits for it.
 */
import { execution } from "../state/execution.ts";
import { beginTransaction, journal, requireOwnProcess, rollBack } from "../state/journal.ts";
import { standardOutput } from "../state/output.ts";
import { DEBUG_SIGNAL, ZERR_SIGNAL } from "../state/signal-names.ts";
import { close } from "../sys/descriptors.ts";
import { writerFor } from "./capture.ts";
import { toAbort } from "./errors.ts";
import { exitShell, SubshellExit } from "./exit.ts";
import { flow, type Runner, Unwinding } from "./flow.ts";
import type { Job } from "./jobs/job.ts";
import { addProcess, trackChild, waitForProcess } from "./jobs/waiting.ts";
import { findHiddenCapture, savedDescriptorCount } from "./redirection/frame.ts";
import { abortSubshell, enterSubshell, forkProcess, moveOnto } from "./subshell.ts";
import { hasTrapFunctions, traps } from "./trap-table.ts";
import { isEndDue, rearmSignals, runPendingTraps } from "./traps.ts";

/** Unwinds the parent after a late fork. */
class Forked {
  constructor(readonly pid: number) {}
}

/** A subshell that has run programs for longer than this forks before the next, so that signals can tell it apart. */
const LONGEST_WITH_PROGRAMS_MILLISECONDS = 250;

/** When the innermost subshell started its first program. */
let firstProgramTime: number | undefined;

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
export function prepareForPrograms(): void {
  if (journal.epoch === 0) return;
  firstProgramTime ??= performance.now();
  if (performance.now() - firstProgramTime > LONGEST_WITH_PROGRAMS_MILLISECONDS) requireOwnProcess();
}

/** For the `member` of a pipeline, a child from a late fork joins the job rather than being waited for. */
export function runInProcess(body: Runner, member?: { job: Job; describe: () => string }): number {
  const savedExecution = { ...execution }, savedFlow = { ...flow };
  const framesBefore = savedDescriptorCount(), outerProgramTime = firstProgramTime;
  firstProgramTime = undefined;
  let isChild = false;
  let forked: Forked;
  beginTransaction(() => {
    forkLate(framesBefore, member?.job);
    isChild = true;
  });
  try {
    enterSubshell();
    const result = body();
    const status = (flow.unwinding === Unwinding.Exit ? flow.exitStatus : result) & 0xff;
    return isChild ? exitShell(status) : status;
  } catch (thrown) {
    if (isChild) abortSubshell(thrown);
    if (!(thrown instanceof Forked)) {
      return thrown instanceof SubshellExit ? thrown.status : toAbort(thrown).status;
    }
    forked = thrown;
  } finally {
    rollBack();
    firstProgramTime = outerProgramTime;
    Object.assign(execution, savedExecution);
    Object.assign(flow, savedFlow);
    rearmSignals();
    // The subshell was cut short, so no command may use its output.
    if (isEndDue()) runPendingTraps();
  }
  if (member === undefined) return waitForProcess(trackChild(forked.pid));
  addProcess(member.job, forked.pid, member.describe);
  return 0;
}
