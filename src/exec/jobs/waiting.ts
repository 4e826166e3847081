/** Keeping track of children, and waiting for them. */
import { isSet, Option } from "../../state/options.ts";
import { Signal } from "../../sys/platform.ts";
import { nextChildEvent, sendSignal } from "../../sys/process.ts";
import { poll, withSignalHeld } from "../../sys/signals.ts";
import { emptyCapturePipes } from "../capture.ts";
import { diesOfInterrupt } from "../signal-policy.ts";
import { traps } from "../trap-table.ts";
import { collectSignals, isEndDue, queueSignal, rearmSignals, runPendingTraps } from "../traps.ts";
import { resumeJob } from "./foreground.ts";
import { Job, Process } from "./job.ts";
import { announceChange, givesNotices } from "./report.ts";
import { addJob, rememberStatus } from "./table.ts";
import { reportTimes } from "./timing.ts";

const children = new Map<number, Process>();

export function addProcess(job: Job, pid: number, describe: () => string = () => ""): Process {
  const process = new Process(pid, job, describe);
  job.processes.push(process);
  children.set(pid, process);
  return process;
}

/** For a child that serves the shell, such as that of a substitution, and is in no job of the user's. */
export function trackChild(pid: number): Process {
  return addProcess(new Job(true), pid);
}

export const hasChildren = (): boolean => children.size > 0;

export function forgetChildren(): void {
  children.clear();
}

/** Collects every change of state that is waiting. */
export function reapChildren(): void {
  for (let event; typeof (event = nextChildEvent()) !== "string";) {
    const process = children.get(event.pid);
    if (process === undefined) continue;
    process.state = event.state;
    if (process.isDone) {
      children.delete(event.pid);
      process.usage = event.usage;
      process.ended = performance.now();
      wakeContinuation(process.job);
    }
    if (!process.job.foreground) noteBackgroundChange(process);
  }
}

/** Once the programs of a suspended function have ended, the shell that holds the rest of it goes on. */
function wakeContinuation(job: Job): void {
  const { continuation } = job;
  if (
    continuation?.state.kind !== "stopped" ||
    job.processes.some((process) => process !== continuation && !process.isDone)
  ) return;
  const fatal = job.processes.find(({ state }) => state.kind === "killed" && state.signal !== Signal.SIGPIPE);
  if (fatal !== undefined) sendSignal(continuation.pid, fatal.status - 128);
  job.processes.splice(0, job.processes.length, continuation);
  job.group = continuation.pid;
  resumeJob(job, job.foreground);
}

function noteBackgroundChange({ job, pid, status, isDone }: Process): void {
  if (isDone) rememberStatus(pid, status);
  if (job.isRunning) return;
  if (job.isDone) {
    reportTimes(job);
    if (traps[Signal.SIGCHLD] !== undefined) queueSignal(Signal.SIGCHLD);
  }
  if (job.number === 0) return;
  if (job.isStopped) addJob(job);
  job.changed = true;
  if (isSet(Option.Notify) || !givesNotices()) announceChange(job);
}

export function findChild(pid: number): Process | undefined {
  return children.get(pid);
}

/**
 * Sleeps until `isOver`. Traps wait too, unless `runsTraps`; a hang-up never does. So does a fatal interrupt,
 * since a program that survives it, as a pager does, would otherwise be left behind on the terminal.
 */
export function waitUntil(isOver: () => boolean, runsTraps = isSet(Option.TrapsAsync)): void {
  if (runsTraps || traps[Signal.SIGINT] !== undefined || !diesOfInterrupt()) sleepUntil(isOver, runsTraps);
  else withSignalHeld(Signal.SIGINT, () => sleepUntil(isOver, false));
}

function sleepUntil(isOver: () => boolean, runsTraps: boolean): void {
  try {
    for (;;) {
      collectSignals();
      const captures = emptyCapturePipes();
      if (runsTraps || isEndDue()) runPendingTraps();
      if (isOver()) return;
      poll(captures, -1);
    }
  } finally {
    rearmSignals();
  }
}

export function waitForProcess(process: Process): number {
  waitUntil(() => process.isDone);
  return process.status;
}
