/** Waiting for a job in the foreground, which under job control may stop rather than end. */
import { journal } from "../../state/journal.ts";
import { Signal } from "../../sys/platform.ts";
import { processId, sendSignal, setProcessGroup } from "../../sys/process.ts";
import { exitShell } from "../exit.ts";
import { isWithinShellCode } from "../flow.ts";
import { savedDescriptorCount } from "../redirection/frame.ts";
import { allowSuspension } from "../signal-policy.ts";
import { enterSubshell, forkProcess } from "../subshell.ts";
import { traps } from "../trap-table.ts";
import { hasQueuedSignal, queueSignal, rearmSignals } from "../traps.ts";
import { bringForward, isMonitoring, jobControl, takeTerminalBack } from "./control.ts";
import type { Job } from "./job.ts";
import { announceOutcome } from "./report.ts";
import { addJob, removeJob, signalJob } from "./table.ts";
import { reportTimes } from "./timing.ts";
import { addProcess, waitUntil } from "./waiting.ts";

/** Unwinds to the prompt, without running `always` blocks: a copy of the shell will finish the command. */
export class Suspension {
  constructor(readonly status: number) {}
}

/**
 * A function or loop stops along with the program that it was running. The shell forks: the child holds
 * the rest of the command, and sleeps until the program has ended. Returns in that child alone.
 */
function suspendShellCode(job: Job): number {
  const pid = forkProcess({ keptFrames: savedDescriptorCount() });
  setProcessGroup(pid, pid);
  if (pid === 0) {
    enterSubshell();
    allowSuspension((signal) => traps[signal] !== undefined);
    sendSignal(processId(), Signal.SIGSTOP);
    return 0;
  }
  const status = job.status;
  const text = jobControl.describeCommandLine();
  const continuation = job.continuation = addProcess(job, pid, () => text);
  waitUntil(() => continuation.state.kind !== "running");
  addJob(job);
  announceOutcome(job);
  throw new Suspension(status);
}

/** A process this young may have joined its group just after the keyboard stopped that. */
const JUST_STARTED_MILLISECONDS = 100;

/** Whether nothing in the job runs. Otherwise it stops any member that came too late to be stopped with the rest. */
function hasSettled(job: Job): boolean {
  if (job.processes.some(({ state }) => state.kind === "stopped" && state.signal === Signal.SIGTSTP)) {
    for (const { pid, state, started } of job.processes) {
      if (state.kind === "running" && performance.now() - started < JUST_STARTED_MILLISECONDS) {
        sendSignal(pid, Signal.SIGTSTP);
      }
    }
  }
  return !job.isRunning;
}

export function waitForJob(job: Job): number {
  if (job.number !== 0 && !job.foreground) return job.status;
  const controlled = isMonitoring() && job.group !== 0;
  waitUntil(() => controlled ? hasSettled(job) : job.isDone);
  if (controlled) takeTerminalBack(job);
  job.changed = false;
  if (job.isStopped) {
    job.foreground = false;
    if (job.number === 0 && isWithinShellCode()) return suspendShellCode(job);
    addJob(job);
  }
  announceOutcome(job);
  if (job.isDone) {
    reportTimes(job);
    removeJob(job);
  }
  // A signal that reached both this shell and the program went to their group, and so to the subshell between.
  const killed = journal.epoch === 0
    ? undefined
    : job.processes.find(({ state }) => state.kind === "killed" && hasQueuedSignal(state.signal));
  if (killed !== undefined && killed.status !== 128 + Signal.SIGINT) exitShell(killed.status);
  // The keyboard's interrupt went to the job's group alone, yet it ends the whole command.
  if (
    controlled && job.processes.some(({ state }) => state.kind === "killed" && state.signal === Signal.SIGINT)
  ) {
    queueSignal(Signal.SIGINT);
    rearmSignals();
  }
  return job.status;
}

/** Counts a suspended job as running, ahead of `resumeJob`. Returns whether it was suspended. */
export function markRunning(job: Job): boolean {
  if (job.isRunning) return false;
  const waking = job.processes.filter((process) => !process.isDone);
  for (const process of waking) {
    if (process !== job.continuation || waking.length === 1) process.state = { kind: "running" };
  }
  return true;
}

/** Sets a job running again. The caller then waits for it, if it is to be in the foreground. */
export function resumeJob(job: Job, foreground: boolean, wasSuspended = markRunning(job)): void {
  job.foreground = foreground;
  if (foreground) bringForward(job);
  else job.hasRunInBackground = true;
  if (wasSuspended) signalJob(job, Signal.SIGCONT);
}
