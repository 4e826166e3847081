/** Shell code that the shell runs of its own accord, and whose programs may stop: widgets, hooks, start-up files. */
import { exitShell } from "../exec/exit.ts";
import { Suspension } from "../exec/jobs/foreground.ts";
import { abortSubshell } from "../exec/subshell.ts";
import { execution } from "../state/execution.ts";

/**
 * If a program stops, this shell goes on from the end of `action`, with the job's status as the result. The copy
 * that holds the rest of `action` exits there, where it would otherwise go on to prompt for commands too.
 */
export function asOwnJob<T>(action: () => T): T | number {
  // Code within a subshell ends with that subshell.
  if (execution.subshellDepth > 0) return action();
  let result: T;
  try {
    result = action();
  } catch (thrown) {
    if (execution.subshellDepth > 0) abortSubshell(thrown);
    if (thrown instanceof Suspension) return thrown.status;
    throw thrown;
  }
  return execution.subshellDepth > 0 ? exitShell(execution.status) : result;
}
