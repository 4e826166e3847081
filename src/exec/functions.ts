/** Defining and removing functions, and calling hooks. */
import { WordList } from "../expand/word-list.ts";
import { callStack, execution } from "../state/execution.ts";
import { functions, type ShellFunction, Trace } from "../state/functions.ts";
import { getArray } from "../state/values.ts";
import type { FunctionDefinition } from "../syntax/tree.ts";
import type { Runner } from "./flow.ts";
import { ANONYMOUS, callFunction } from "./function-calls.ts";
import { announceStatus } from "./jobs/report.ts";
import { isTracing, traceLine, traceWord } from "./trace.ts";
import { setTrap, trappedBy, traps } from "./trap-table.ts";

export function defineFunction(definition: ShellFunction): void {
  const signal = trappedBy(definition.name);
  if (signal === undefined) functions.set(definition.name, definition);
  else setTrap(signal, { kind: "function", definition }, definition.name.slice(4));
}

export function removeFunction(name: string): boolean {
  const signal = trappedBy(name);
  if (
    signal === undefined || traps[signal]?.action.kind !== "function" || !functions.getEvenIfDisabled(name)
  ) return functions.delete(name);
  setTrap(signal);
  return true;
}

/** The file and line of the code that is running. Within a function or `eval`, lines count from its start. */
export function currentPlace(): { file: string | undefined; line: number } {
  const frame = callStack.at(-1);
  if (frame === undefined || frame.kind === "source") {
    return { file: execution.scriptFile, line: execution.line };
  }
  return { file: frame.file || execution.scriptFile, line: frame.fileLine + execution.line };
}

export function compileDefinition(command: FunctionDefinition): Runner {
  const { body, traced } = command;
  const define = (name: string): ShellFunction => ({
    name,
    body,
    ...currentPlace(),
    trace: traced ? Trace.Local : Trace.None,
    sticky: execution.sticky,
  });
  if (command.names.length === 0) {
    const words = new WordList(command.arguments);
    return () => {
      const args = words.expand();
      if (isTracing()) traceLine([ANONYMOUS, ...args].map(traceWord).join(" "));
      execution.lastArgument = args.at(-1) ?? "";
      return announceStatus(callFunction(define(ANONYMOUS), args));
    };
  }
  const names = new WordList(command.names);
  const redirections = command.redirections.length > 0 ? command.redirections : undefined;
  return () => {
    for (const name of names.expand()) {
      // A traced function that redefines itself stays traced.
      const trace = !traced && callStack.at(-1)?.name === name
        ? functions.get(name)?.trace
        : define(name).trace;
      defineFunction({ ...define(name), redirections, trace });
    }
    return 0;
  };
}

/** The function `name` and those listed in `name_functions`, where they exist. */
export function hookFunctions(name: string): ShellFunction[] {
  return [name, ...getArray(`${name}_functions`) ?? []].flatMap((each) => functions.get(each) ?? []);
}

/** Each hook sees the same `$?`, which they leave as it was. Returns the first status that is not 0. */
export function runHook(name: string, args: readonly string[]): number {
  const status = execution.status;
  let result = 0;
  for (const definition of hookFunctions(name)) {
    const own = callFunction(definition, args);
    result ||= own;
    execution.status = status;
  }
  return result;
}
