/** Running code that is given as text. */
import { callStack, evalContext, execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { parseCode, vocabularyVersion } from "../state/parsing.ts";
import { BoundedCache } from "../text/bounded-cache.ts";
import { absorbError } from "./errors.ts";
import type { Runner } from "./flow.ts";
import { currentPlace } from "./functions.ts";
import { compileList } from "./lists.ts";

const CACHE_SIZE = 500;
const LONGEST_CACHED = 4096;
const cache = new BoundedCache<{ version: number; run: Runner }>(CACHE_SIZE);

/** Runs with an entry in `zsh_eval_context`, and perhaps one for `%_`. */
export function inContext(context: string, run: Runner, construct?: string): number {
  evalContext.push(context);
  const outer = execution.construct;
  if (construct !== undefined) execution.construct = { name: construct, outer };
  try {
    return run();
  } finally {
    evalContext.pop();
    execution.construct = outer;
  }
}

function compileCode(code: string): Runner {
  let entry = cache.get(code);
  if (entry?.version !== vocabularyVersion()) {
    entry = { version: vocabularyVersion(), run: compileList(parseCode(code)) };
    if (code.length <= LONGEST_CACHED) cache.set(code, entry);
  }
  return entry.run;
}

/** Runs code in the current shell. A fatal error in it goes on unwinding. */
export function evaluateCode(code: string, context: string): number {
  const line = execution.line;
  try {
    return inContext(context, compileCode(code));
  } finally {
    execution.line = line;
  }
}

/** As `eval`: the code has a name and lines of its own, and an error ends it alone. */
export function evalCommand(code: string): number {
  const { scriptName, line } = execution;
  const ownLines = isSet(Option.EvalLineno);
  if (ownLines) {
    const place = currentPlace();
    const frame = callStack.at(-1);
    const fileLine = frame?.kind === "eval" ? place.line - 1 : place.line;
    const caller = frame?.name ?? execution.argumentZero;
    callStack.push({
      kind: "eval",
      name: "(eval)",
      caller,
      callerLine: line,
      file: place.file ?? caller,
      fileLine,
    });
    execution.scriptName = "(eval)";
  }
  try {
    return ownLines
      ? evaluateCode(code, "eval")
      : inContext("eval", compileList(parseCode(code, { line, oneLine: true })));
  } catch (thrown) {
    return absorbError(thrown).status;
  } finally {
    if (ownLines) callStack.pop();
    execution.scriptName = scriptName;
  }
}
