/** Keeping track of children, and waiting for them. */
import { isSet, Option } from "../../state/options.ts";
import { Signal } from "../../sys/platform.ts";
import { nextChildEvent } from "../../sys/process.ts";
import { poll } from "../../sys/signals.ts";
import { traps } from "../trap-table.ts";
import { collectSignals, hasQueuedSignal, queueSignal, rearmSignals, runPendingTraps } from "../traps.ts";
import { Job, Process } from "./job.ts";
import { rememberStatus, removeJob } from "./table.ts";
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

export function forgetChildren(): void {
  children.clear();
}

/** Collects every change of state that is waiting. */
export function reapChildren(): void {
  for (let event; typeof (event = nextChildEvent()) !== "string";) {
    const process = children.get(event.pid);
    if (process === undefined) continue;
    process.state = event.state;
    process.job.changed = true;
    if (!process.isDone) continue;
    children.delete(event.pid);
    process.usage = event.usage;
    process.ended = performance.now();
    if (!process.job.foreground) finishInBackground(process);
  }
}

function finishInBackground({ job, pid, status }: Process): void {
  rememberStatus(pid, status);
  if (!job.isDone) return;
  rememberStatus(job.processes[job.processes.length - 1].pid, job.status);
  finishJob(job);
  if (traps[Signal.SIGCHLD] !== undefined) queueSignal(Signal.SIGCHLD);
}

export function finishJob(job: Job): void {
  for (const step of job.cleanUp.splice(0)) step();
  reportTimes(job);
  if (job.number !== 0) removeJob(job);
}

/** Sleeps until `isOver`. Traps wait too, unless `runsTraps`; a hang-up never does. */
export function waitUntil(isOver: () => boolean, runsTraps = isSet(Option.TrapsAsync)): void {
  try {
    for (;; poll([], -1)) {
      collectSignals();
      if (runsTraps || (hasQueuedSignal(Signal.SIGHUP) && traps[Signal.SIGHUP] === undefined)) runPendingTraps();
      if (isOver()) return;
    }
  } finally {
    rearmSignals();
  }
}

export function waitForProcess(process: Process): number {
  waitUntil(() => process.isDone);
  return process.status;
}


export function waitForJob(job: Job): number {
  waitUntil(() => job.isDone);
  finishJob(job);
  return job.status;
}
