/** Compiles one command of any kind, with its redirections. */
import { isTrue } from "../arith/operators.ts";
import { js } from "../codegen/code.ts";
import { withStatements } from "../codegen/inlining.ts";
import { Arithmetic } from "../expand/arithmetic.ts";
import { execution } from "../state/execution.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { isSet, Option } from "../state/options.ts";
import { printOneLine } from "../syntax/printer.ts";
import type { Command, Subshell, Timed } from "../syntax/tree.ts";
import { loadNow } from "../sys/on-demand.ts";
import { compileCase, compileIf, compileTryBlock } from "./branches.ts";
import { compileConditional } from "./conditions.ts";
import { absorbError } from "./errors.ts";
import { endFinalList, hasNothingLeftToDo, isOriginalProcess } from "./exit.ts";
import type { Runner } from "./flow.ts";
import { compileDefinition } from "./functions.ts";
import { canRunInProcess, mayAskForProcessId, runInProcess } from "./in-process.ts";
import { isMonitoring } from "./jobs/control.ts";
import { waitForJob } from "./jobs/foreground.ts";
import { Job } from "./jobs/job.ts";
import { listJobs } from "./jobs/table.ts";
import { reportShellTimes } from "./jobs/timing.ts";
import { compileList, within } from "./lists.ts";
import { compileArithmeticFor, compileConditionalLoop, compileFor, compileRepeat } from "./loops.ts";
import { compilePipeline, type Placement } from "./pipelines.ts";
import { compileRedirections, type Redirector } from "./redirection/redirections.ts";
import { compileSimpleCommand } from "./simple-command.ts";
import { enterSubshell, finishSubshell, forkIntoJob } from "./subshell.ts";
import { isTracing, traceLine } from "./trace.ts";
import { handleFailure } from "./traps.ts";

export function compileCommand(command: Command, placement: Placement): Runner {
  if (command.kind === "simple" || command.kind === "declaration") {
    return compileSimpleCommand(command, placement);
  }
  // Those of a named function are applied when it is called.
  const defers = command.kind === "function" && command.names.length > 0;
  const redirect = command.redirections.length === 0 || defers
    ? undefined
    : compileRedirections(command.redirections, placement.pipes);
  if (command.kind === "subshell") return compileSubshell(command, redirect, placement);
  const run = compileBody(command, placement.isFinal && redirect === undefined);
  return redirect === undefined ? run : () => redirected(redirect, run, placement);
}

export function redirected(redirect: Redirector, run: Runner, placement?: Placement): number {
  const frame = redirect(placement?.isForked);
  if (frame === undefined) {
    execution.status = 1;
    handleFailure();
    return 1;
  }
  if (placement?.isForked) frame.dropOriginals();
  try {
    return run();
  } finally {
    frame.restore();
  }
}

function compileBody(
  command: Exclude<Command, { kind: "simple" | "declaration" | "subshell" }>,
  isFinal: boolean,
): Runner {
  switch (command.kind) {
    case "group":
      return compileList(command.body, { construct: "cursh", isFinal });
    case "try":
      return compileTryBlock(command);
    case "if":
      return compileIf(command, isFinal);
    case "case":
      return within("case", compileCase(command));
    case "for":
    case "select":
      return within(
        command.kind,
        command.kind === "for"
          ? compileFor(command)
          : loadNow(import.meta, () => import("./select.ts")).compileSelect(command),
      );
    case "arithmetic-for":
      return within("for", compileArithmeticFor(command));
    case "while":
    case "until":
      return within(command.kind, compileConditionalLoop(command));
    case "repeat":
      return within("repeat", compileRepeat(command));
    case "function":
      return compileDefinition(command);
    case "time":
      return compileTimed(command);
    case "arithmetic":
      return compileArithmeticCommand(command.expression);
    case "conditional":
      return compileConditional(command.condition);
  }
}

function compileSubshell(command: Subshell, redirect: Redirector | undefined, placement: Placement): Runner {
  const list = compileList(command.body, { isFinal: redirect === undefined });
  const body = redirect === undefined
    ? list
    : () => redirected(() => redirect(true), () => endFinalList(list()), placement);
  if (placement.isForked) return body;
  const describe = (): string => printOneLine(command);
  const needsProcess = placement.job !== undefined || mayAskForProcessId(describe());
  return () => {
    execution.lastArgument = "";
    if (
      placement.isFinal && isOriginalProcess() && hasNothingLeftToDo() &&
      listJobs().length === 0
    ) {
      enterSubshell();
      return finishSubshell(body);
    }
    if (!needsProcess && canRunInProcess()) {
      if (!isSet(Option.Monitor)) return runInProcess(body);
      if (canPutOffJob()) return runAsJobIfNeeded(body, describe);
    }
    requireOwnProcess();
    const joined = placement.job?.(), job = joined ?? new Job(true);
    forkIntoJob(job, describe, body);
    return joined ? 0 : waitForJob(job);
  };
}

/** Whether nothing could tell a job that ends at once from a subshell with no process. */
const canPutOffJob = (): boolean =>
  isSet(Option.Interactive) && execution.subshellDepth === 0 && !isSet(Option.PrintExitValue);

/** With job control a subshell becomes a job, which can be suspended, as soon as it has anything to wait for. */
function runAsJobIfNeeded(body: Runner, describe: () => string): number {
  const job = new Job(true);
  job.isControlled = isMonitoring();
  const status = runInProcess(body, { job, describe, isSuspendable: true });
  return job.processes.length > 0 ? waitForJob(job) : status;
}

function compileTimed({ pipeline }: Timed): Runner {
  return pipeline === undefined
    ? () => (reportShellTimes(), 0)
    : compilePipeline(pipeline, "foreground", false, true);
}

function compileArithmeticCommand(expression: string): Runner {
  const arithmetic = new Arithmetic(expression);
  const traced = isTracing();
  return withStatements(() => {
    try {
      const value = traced
        ? arithmetic.evaluateSeen((text) => traceLine(`(( ${text} ))`))
        : arithmetic.evaluate();
      return isTrue(value) ? 0 : 1;
    } catch (thrown) {
      return statusAfterError(thrown);
    }
  }, () =>
    js`
try { ${execution}.status = ${isTrue}(${arithmetic.code()}) ? 0 : 1; }
catch (thrown) { ${execution}.status = ${statusAfterError}(thrown); }`);
}

function statusAfterError(thrown: unknown): number {
  absorbError(thrown);
  return 2;
}
