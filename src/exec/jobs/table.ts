/** The jobs in the background or suspended, by number. */
import { warn } from "../../state/diagnostics.ts";
import { currentDirectory } from "../../state/directories.ts";
import { execution } from "../../state/execution.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { isSet, Option } from "../../state/options.ts";
import { Signal } from "../../sys/platform.ts";
import { sendSignal } from "../../sys/process.ts";
import type { Job } from "./job.ts";

/** In order of their numbers. */
let jobs: Job[] = [];
/** `%+` and `%-`. */
let current: Job | undefined;
let previous: Job | undefined;
/** The statuses of background processes that have left the table, for a later `wait`. */
export const finishedStatuses = new Map<number, number>();
const REMEMBERED_STATUSES = 4096;

/** The table is a copy of the parent's, which a subshell may look at until it starts a job of its own. */
let isInherited = false;

export const exitWarning = {
  /** How many more command lines the user may exit on without being told of jobs. */
  commandsLeft: 0,
};

export const listJobs = (): readonly Job[] => jobs;

/** The same for showing them. A subshell sees them as its own process would, and most often there is none. */
export function jobsToShow(): readonly Job[] {
  if (jobs.length > 0) requireOwnProcess();
  return jobs;
}

export const ownJobs = (): readonly Job[] => isInherited ? [] : jobs;
export const currentJob = (): Job | undefined => current;
export const previousJob = (): Job | undefined => previous;

export function jobMark(job: Job): "+" | "-" | "" {
  if (execution.subshellDepth > 0 && !isInherited) return "";
  return job === current ? "+" : job === previous ? "-" : "";
}

/** The number that a new job gets. */
export function freeJobNumber(): number {
  const gap = jobs.findIndex(({ number }, index) => number !== index + 1);
  return (gap < 0 ? jobs.length : gap) + 1;
}

/** The best job for `%-`: the highest that is suspended, or else the highest. */
function runnerUp(): Job | undefined {
  const others = jobs.filter((job) => job !== current);
  return others.findLast((job) => job.isStopped) ?? others.at(-1);
}

/** For a job that has started in the background, or has just stopped. A suspended job outranks one that runs. */
export function addJob(job: Job): void {
  if (isInherited) inheritJobs(false);
  if (job.number === 0) {
    job.number = freeJobNumber();
    job.directory = currentDirectory();
    jobs.splice(job.number - 1, 0, job);
  }
  if (job.isStopped) {
    if (job !== current) [previous, current] = [current, job];
  } else if (!current?.isStopped) {
    current = job;
    previous = runnerUp();
  } else if (!previous?.isStopped) previous = job;
}

/** A job that is resumed or removed gives way to the others. */
export function demoteJob(job: Job): void {
  if (job !== current && job !== previous) return;
  if (job === current) current = previous;
  current ??= runnerUp();
  previous = runnerUp();
}

export function removeJob(job: Job): void {
  if (job.number === 0) return;
  jobs = jobs.filter((other) => other !== job);
  demoteJob(job);
  job.number = 0;
}

export function rememberStatus(pid: number, status: number): void {
  if (finishedStatuses.size >= REMEMBERED_STATUSES) {
    finishedStatuses.delete(finishedStatuses.keys().next().value!);
  }
  finishedStatuses.set(pid, status);
}

/** In a new child, which keeps the table to look at or else starts with an empty one. */
export function inheritJobs(keeps: boolean): void {
  isInherited = keeps;
  if (!keeps) [jobs, current, previous] = [[], undefined, undefined];
  finishedStatuses.clear();
}

/** CHECK_JOBS. Returns whether the user has just been warned, and so must ask again to exit. */
export function warnOfJobs(): boolean {
  if (!isSet(Option.Monitor) || !isSet(Option.CheckJobs) || exitWarning.commandsLeft > 0) return false;
  const job = ownJobs().find((each) => each.isStopped || (each.isRunning && isSet(Option.CheckRunningJobs)));
  if (job === undefined) return false;
  warn(`you have ${job.isStopped ? "suspended" : "running"} jobs.`);
  exitWarning.commandsLeft = 2;
  return true;
}

export function signalJob(job: Job, signal: number): boolean {
  const sleeper = job.continuation?.pid;
  if (sleeper !== undefined && sleeper !== job.group && signal !== Signal.SIGCONT) {
    sendSignal(sleeper, signal);
  }
  if (job.group !== 0) return sendSignal(-job.group, signal);
  return job.processes.filter(({ isDone }) => !isDone).map(({ pid }) => sendSignal(pid, signal)).every(
    Boolean,
  );
}

/** The HUP option, when a shell with job control exits. */
export function hangUpJobs(): void {
  if (!isSet(Option.Monitor) || !isSet(Option.Hup)) return;
  const count = jobs.filter((job) => job.isRunning && signalJob(job, Signal.SIGHUP)).length;
  if (count > 0) warn(`warning: ${count} jobs SIGHUPed`);
}
