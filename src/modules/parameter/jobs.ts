/** The job table, by job number or by a `%` form. */
import type { Job } from "../../exec/jobs/job.ts";
import { describeState } from "../../exec/jobs/report.ts";
import { findJob } from "../../exec/jobs/specs.ts";
import { jobMark, jobsToShow } from "../../exec/jobs/table.ts";
import { reapChildren } from "../../exec/jobs/waiting.ts";
import type { View } from "./view.ts";

function jobView(describe: (job: Job) => string): View {
  return {
    keys() {
      reapChildren();
      return jobsToShow().map(({ number }) => `${number}`);
    },
    get(key) {
      if (jobsToShow().length === 0) return undefined;
      const job = findJob(/^\d+$/.test(key) ? `%${key}` : key);
      return typeof job === "string" ? undefined : describe(job);
    },
  };
}

export const jobDirectoriesView: View = jobView(({ directory }) => directory);
export const jobTextsView: View = jobView(({ processes }) =>
  processes.map((process) => process.describe()).join(" | ")
);
export const jobStatesView: View = jobView((job) =>
  [
    job.isDone ? "done" : job.isStopped ? "suspended" : "running",
    jobMark(job),
    ...job.processes.map(({ pid, state }) => `${pid}=${describeState(state)}`),
  ].join(":")
);
