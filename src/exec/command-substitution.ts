/** `$(...)` and backquotes. */
import { compileScalar } from "../expand/words.ts";
import { errorText, warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { parseCode, vocabularyVersion } from "../state/parsing.ts";
import type { Command, List, Redirection } from "../syntax/tree.ts";
import { readFile } from "../sys/files.ts";
import { captureOutput } from "./capture.ts";
import { inContext } from "./evaluate.ts";
import { flow, type Runner } from "./flow.ts";
import {
  canRunInProcess,
  mayAskForProcessId,
  prepareForInnerSubshell,
  prepareToWaitFor,
  runInProcess,
} from "./in-process.ts";
import { compileList } from "./lists.ts";
import { isTracing, resumingTrace, tracing } from "./trace.ts";

/** The code of a substitution is parsed when it runs, with the aliases of that moment. */
export function compileWhenRun<T>(code: string, compile: (list: List) => T): () => T {
  let version: number | undefined, compiled: T;
  return () => {
    if (version !== vocabularyVersion()) {
      compiled = compile(parseCode(code, { line: execution.line }));
      version = vocabularyVersion();
    }
    return compiled;
  };
}

/** The commands of a list that is one pipeline and nothing else. */
export function lonePipeline([first, second]: List): readonly Command[] {
  const isLone = second === undefined && first?.mode === "foreground" && first.pipelines.length === 1 &&
    first.pipelines[0].prefix === "";
  return isLone ? first.pipelines[0].commands : [];
}

/** The redirection, if the list is nothing but one, as in `$(<file)`. */
export function loneRedirection(list: List): Redirection | undefined {
  const [command, second] = lonePipeline(list);
  if (command?.kind !== "simple" || second !== undefined) return undefined;
  if (command.words.length + command.assignments.length > 0) return undefined;
  const [redirection, another] = command.redirections;
  return another === undefined && redirection?.fd === 0 && redirection.variable === undefined
    ? redirection
    : undefined;
}

function compileFileContents({ target }: Redirection): () => string {
  const name = compileScalar(target);
  return () => {
    const path = name();
    prepareToWaitFor(path);
    const text = readFile(path);
    if (text === undefined) warn(`${errorText()}: ${path}`);
    flow.substitutionStatus = execution.status = text === undefined ? 1 : 0;
    return text ?? "";
  };
}

/** The subshell of a substitution that the shell waits for. `list` is what `code` parses to. */
export function compileAwaitedSubshell(code: string, list: List, context: string): Runner {
  const run = compileList(list, { isFinal: true }), needsProcess = mayAskForProcessId(code);
  const body = (): number => {
    if (needsProcess || !canRunInProcess()) requireOwnProcess();
    return inContext(context, run, "cmdsubst");
  };
  return () => runInProcess(body);
}

function compileCapture(subshell: Runner): () => string {
  const runSubshell = (): void => void (flow.substitutionStatus = execution.status = subshell());
  const capture = (): string => {
    prepareForInnerSubshell();
    return captureOutput(runSubshell);
  };
  return () => tracing.begun === "" || !isTracing() ? capture() : resumingTrace(capture);
}

export function compileCommandSubstitution(code: string): () => string {
  const compiled = compileWhenRun(code, (list) => {
    const redirection = loneRedirection(list);
    return redirection?.operator === "<"
      ? compileFileContents(redirection)
      : compileCapture(compileAwaitedSubshell(code, list, "cmdsubst"));
  });
  const asksForProcessId = mayAskForProcessId(code);
  return () => {
    // What it asks for is the id of the subshell around it.
    if (asksForProcessId) requireOwnProcess();
    const output = compiled()();
    let end = output.length;
    while (end > 0 && output.charCodeAt(end - 1) === 10) end--;
    return output.slice(0, end);
  };
}
