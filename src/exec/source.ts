/** Running files, one command at a time. */
import { callStack, execution } from "../state/execution.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { writeTo } from "../state/output.ts";
import { reportingSyntaxErrors, vocabulary } from "../state/parsing.ts";
import { Input, type LineSource } from "../syntax/input.ts";
import { Parser } from "../syntax/parser.ts";
import type { List } from "../syntax/tree.ts";
import { Signal } from "../sys/platform.ts";
import { COMPILED_SUFFIX, findCompiledScript, isWordCode, vocabularyOf } from "./compiled-file.ts";
import { absorbError } from "./errors.ts";
import { inContext } from "./evaluate.ts";
import { flow, isUnwinding, Unwinding } from "./flow.ts";
import { prepareToWaitFor } from "./in-process.ts";
import { compileList } from "./lists.ts";
import { readScript } from "./script-text.ts";
import { restoreSignal } from "./signal-policy.ts";
import { traceLine } from "./trace.ts";
import { traps } from "./trap-table.ts";

export function linesOf(text: string): LineSource {
  let offset = 0;
  return () =>
    offset < text.length
      ? text.slice(offset, offset = text.indexOf("\n", offset) + 1 || text.length)
      : undefined;
}

/** A parser over `source`, which echoes its lines under the VERBOSE option. */
export function scriptParser(source: LineSource, words = vocabulary): Parser {
  const input = new Input("", 1, (constructs) => {
    const line = source(constructs);
    if (line !== undefined && isSet(Option.Verbose)) writeTo(2, line);
    return line;
  });
  return new Parser(input, words);
}

/** Runs the next line's commands, and tells whether to go on. */
export function runNextLine(parser: Parser, run = (list: List): number => compileList(list)()): boolean {
  const list = reportingSyntaxErrors(() => parser.parseLine());
  if (list !== undefined && list.length > 0) run(list);
  return list !== undefined && !isUnwinding();
}

/** Gives `undefined` if the file cannot be read. An error ends the file alone, with status 126. */
export function sourceFile(path: string): number | undefined {
  const compiled = findCompiledScript(path);
  if (compiled !== undefined) return sourceText(path, compiled.source, "filecode", vocabularyOf(compiled));
  prepareToWaitFor(path);
  let text: string | undefined;
  try {
    text = readScript(path);
  } catch (thrown) {
    absorbError(thrown);
    return 126;
  }
  if (text === undefined) return undefined;
  if (path.endsWith(COMPILED_SUFFIX) && isWordCode(text)) {
    return sourceFile(path.slice(0, -COMPILED_SUFFIX.length));
  }
  return sourceText(path, text);
}

function sourceText(path: string, text: string, context = "file", words = vocabulary): number {
  const { scriptName, scriptFile, line, construct } = execution;
  const { loops } = flow;
  const fromStdin = isSet(Option.ShinStdin);
  const caller = callStack.at(-1)?.name ?? scriptFile ?? execution.shellName;
  callStack.push({ kind: "source", name: path, caller, callerLine: line, file: path, fileLine: 0 });
  execution.scriptName = execution.scriptFile = path;
  execution.line = 1;
  execution.construct = undefined;
  flow.loops = 0;
  flow.sourceDepth++;
  // In a subshell of the prompt, what an interrupt does depends on that depth.
  if (execution.subshellDepth > 0 && isSet(Option.Interactive) && traps[Signal.SIGINT] === undefined) {
    restoreSignal(Signal.SIGINT);
  }
  setOption(Option.ShinStdin, false);
  try {
    if (isSet(Option.SourceTrace)) traceLine("<sourcetrace>");
    const parser = scriptParser(linesOf(text), words);
    return inContext(context, () => {
      // A file with no commands succeeds; any other sees the status that came before it.
      if (!/^[ \t]*[^\s#]/m.test(text)) execution.status = 0;
      while (runNextLine(parser)) continue;
      return execution.status;
    });
  } catch (thrown) {
    absorbError(thrown);
    return 126;
  } finally {
    if (flow.unwinding === Unwinding.Return) flow.unwinding = Unwinding.None;
    setOption(Option.ShinStdin, fromStdin);
    flow.sourceDepth--;
    flow.loops = loops;
    Object.assign(execution, { scriptName, scriptFile, line, construct });
    callStack.pop();
  }
}
