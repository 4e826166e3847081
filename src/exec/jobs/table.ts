/** The jobs in the background or suspended, by number. */
import { currentDirectory } from "../../state/directories.ts";
import { warn } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { isSet, Option } from "../../state/options.ts";
import { Signal } from "../../sys/platform.ts";
import { sendSignal } from "../../sys/process.ts";
import type { Job } from "./job.ts";

/** In order of their numbers. */
let jobs: Job[] = [];
/** The same, with `%+` last and `%-` before it. */
let byRecency: Job[] = [];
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
export const ownJobs = (): readonly Job[] => isInherited ? [] : jobs;
export const currentJob = (): Job | undefined => byRecency.at(-1);
export const previousJob = (): Job | undefined => byRecency.at(-2);

export function jobMark(job: Job): "+" | "-" | "" {
  if (execution.subshellDepth > 0 && !isInherited) return "";
  return job === currentJob() ? "+" : job === previousJob() ? "-" : "";
}

export function addJob(job: Job): void {
  if (isInherited) inheritJobs(false);
  if (job.number === 0) {
    const gap = jobs.findIndex(({ number }, index) => number !== index + 1);
    job.number = (gap < 0 ? jobs.length : gap) + 1;
    job.directory = currentDirectory();
    jobs.splice(job.number - 1, 0, job);
  }
  // A suspended job outranks one that is running.
  const others = byRecency.filter((other) => other !== job);
  byRecency = [...others, job].sort((a, b) => Number(a.isStopped) - Number(b.isStopped));
}

export function removeJob(job: Job): void {
  jobs = jobs.filter((other) => other !== job);
  byRecency = byRecency.filter((other) => other !== job);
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
  if (!keeps) [jobs, byRecency] = [[], []];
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
