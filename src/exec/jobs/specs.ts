/** The `%` forms that name a job. */
import type { Job } from "./job.ts";
import { currentJob, listJobs, previousJob } from "./table.ts";

/** The last job with a process whose text passes `test`. */
export function findJobByText(test: (text: string) => boolean): Job | undefined {
  return listJobs().findLast(({ processes }) => processes.some((process) => test(process.describe())));
}

/** The job, or else what to tell the user. */
export function findJob(spec: string): Job | string {
  const name = spec[0] === "%" ? spec.slice(1) : spec;
  if (spec[0] === "%") {
    if (name === "" || name === "%" || name === "+") return currentJob() ?? "no current job";
    if (name === "-") return previousJob() ?? "no previous job";
    if (/^\d/.test(name)) {
      return listJobs().find(({ number }) => number === parseInt(name)) ?? `${spec}: no such job`;
    }
  }
  const test = (text: string): boolean =>
    spec.startsWith("%?") ? text.includes(name.slice(1)) : text.startsWith(name);
  return findJobByText(test) ?? `job not found: ${name}`;
}
