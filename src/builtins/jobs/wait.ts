/** `wait`. */
import { isUnwinding } from "../../exec/flow.ts";
import { resumeJob } from "../../exec/jobs/foreground.ts";
import type { Job } from "../../exec/jobs/job.ts";
import { announceChanges } from "../../exec/jobs/report.ts";
import { findJob } from "../../exec/jobs/specs.ts";
import { finishedStatuses, ownJobs } from "../../exec/jobs/table.ts";
import { findChild, waitUntil } from "../../exec/jobs/waiting.ts";
import { trapState } from "../../exec/traps.ts";
import { isSet, Option } from "../../state/options.ts";
import { Signal } from "../../sys/platform.ts";
import { type Builtin, type Call, Refusal } from "../builtin.ts";

/** A trapped signal ends the whole builtin, with a status that names it. */
function waitFor(isOver: () => boolean): void {
  const wasInterrupted = (): boolean => trapState.lastSignal !== 0 && trapState.lastSignal !== Signal.SIGCHLD;
  trapState.lastSignal = 0;
  waitUntil(() => isOver() || wasInterrupted() || isUnwinding(), true);
  if (wasInterrupted()) throw new Refusal(128 + trapState.lastSignal);
}

function waitForJob(job: Job): number {
  if (job.isStopped) resumeJob(job, false);
  waitFor(() => !job.isRunning);
  return job.status;
}

function unknown(call: Call, message: string): number {
  if (!isSet(Option.PosixBuiltins)) call.error(message);
  return 127;
}

function waitForOperand(call: Call, operand: string): number {
  if (!/^\d+$/.test(operand)) {
    const job = findJob(operand);
    if (typeof job === "string") return unknown(call, job);
    return ownJobs().includes(job) ? waitForJob(job) : call.error("can't manipulate jobs in subshell");
  }
  const pid = Number(operand);
  const child = findChild(pid);
  if (child?.job.isStopped) resumeJob(child.job, false);
  if (child !== undefined) waitFor(() => child.isDone);
  const status = child?.status ?? finishedStatuses.get(pid);
  finishedStatuses.delete(pid);
  return status ?? unknown(call, `pid ${pid} is not a child of this shell`);
}

function wait(call: Call): number {
  if (call.operands.length === 0) waitFor(() => !ownJobs().some((job) => job.isRunning));
  const status = call.operands.map((operand) => waitForOperand(call, operand)).at(-1) ?? 0;
  announceChanges();
  return status;
}

export const waitBuiltins: Readonly<Record<string, Builtin>> = { wait: { run: wait } };
