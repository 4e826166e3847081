/** `jobs`, `fg`, `bg`, `disown` and `suspend`. */
import { isMonitoring, startMonitoring, stopMonitoring, updateJobSignals } from "../../exec/jobs/control.ts";
import { markRunning, resumeJob, waitForJob } from "../../exec/jobs/foreground.ts";
import type { Job } from "../../exec/jobs/job.ts";
import {
  announceChanges,
  formatJob,
  type ListingStyle,
  noticeStyle,
  notify,
} from "../../exec/jobs/report.ts";
import { findJob } from "../../exec/jobs/specs.ts";
import { currentJob, demoteJob, exitWarning, jobsToShow, removeJob } from "../../exec/jobs/table.ts";
import { collectSignals, rearmSignals } from "../../exec/traps.ts";
import { currentDirectory } from "../../state/directories.ts";
import { execution } from "../../state/execution.ts";
import { requireOwnProcess, setField } from "../../state/journal.ts";
import { isSet, Option } from "../../state/options.ts";
import { Signal } from "../../sys/platform.ts";
import { processId, sendSignal } from "../../sys/process.ts";
import { setDisposition } from "../../sys/signals.ts";
import { setProcessTitle } from "../../sys/startup.ts";
import type { Builtin, Call } from "../builtin.ts";

function jobNamed(call: Call, spec: string): Job {
  const job = findJob(spec);
  return typeof job === "string" ? call.refuse(job, 127) : job;
}

/** Acts on each job that is named, or on the current one, and gives the last status. */
function forEachJob(call: Call, act: (job: Job) => number): number {
  if (call.operands.length === 0) return act(currentJob() ?? call.refuse("no current job"));
  return call.operands.map((spec) => act(jobNamed(call, spec))).at(-1)!;
}

function retitle(call: Call): number {
  if (isSet(Option.Restricted)) return call.error("-Z is restricted");
  if (call.operands.length !== 1) return call.error("-Z requires one argument");
  requireOwnProcess();
  setProcessTitle(call.operands[0]);
  return 0;
}

function list(call: Call): number {
  if (call.has("Z")) return retitle(call);
  collectSignals();
  rearmSignals();
  const jobs = jobsToShow();
  const style: ListingStyle = {
    ids: call.has("l") ? "processes" : call.has("p") ? "group" : undefined,
    directory: call.has("d"),
  };
  const wanted = (job: Job): boolean => call.has("r") === call.has("s") || call.has("s") === job.isStopped;
  const show = (job: Job): void => {
    call.write(formatJob(job, style));
    job.changed = false;
    if (job.isDone) removeJob(job);
  };
  if (call.operands.length === 0) jobs.filter(wanted).forEach(show);
  for (const spec of call.operands) show(jobNamed(call, spec));
  // Having seen the jobs counts as having been warned of them.
  setField(exitWarning, "commandsLeft", 2);
  return 0;
}

function resume(call: Call, foreground: boolean): number {
  if (!isMonitoring()) return call.error("no job control in this shell.");
  announceChanges();
  return forEachJob(call, (job) => {
    if (!foreground && !job.isStopped) return call.error("job already in background");
    const waking = markRunning(job);
    demoteJob(job);
    notify(formatJob(job, {
      ...noticeStyle(),
      resumed: waking,
      textOnly: isSet(Option.PosixJobs),
      directory: foreground && job.directory !== currentDirectory(),
    }));
    resumeJob(job, foreground, waking);
    if (foreground) return waitForJob(job);
    execution.lastBackgroundId = job.processes[job.processes.length - 1].pid;
    return 0;
  });
}

function disown(call: Call): number {
  return forEachJob(call, (job) => {
    if (job.isStopped && isSet(Option.AutoContinue)) resumeJob(job, false);
    else if (job.isStopped) {
      const target = job.group ? -job.group : job.processes[0].pid;
      call.error(`warning: job is suspended, use \`kill -CONT ${target}' to resume`);
    }
    removeJob(job);
    return 0;
  });
}

function suspend(call: Call): number {
  if (isSet(Option.Login) && !call.has("f")) return call.error("can't suspend login shell");
  const monitored = isMonitoring();
  stopMonitoring();
  setDisposition(Signal.SIGTSTP, "default");
  sendSignal(monitored ? 0 : processId(), Signal.SIGTSTP);
  if (monitored) startMonitoring();
  updateJobSignals();
  return 0;
}

export const jobBuiltins: Readonly<Record<string, Builtin>> = {
  jobs: { options: "dlpZrs", undoable: true, run: list },
  fg: { run: (call) => resume(call, true) },
  bg: { run: (call) => resume(call, false) },
  disown: { run: disown },
  suspend: { options: "f", maximumOperands: 0, run: suspend },
};
