/** The top level of a shell that is not interactive. */
import { toAbort } from "../exec/errors.ts";
import { inContext } from "../exec/evaluate.ts";
import { endFinalList, exitShell } from "../exec/exit.ts";
import { compileList } from "../exec/lists.ts";
import { readScript } from "../exec/script-text.ts";
import { runNextLine, scriptParser } from "../exec/source.ts";
import { releaseTemporaries } from "../exec/temporaries.ts";
import { warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { writeTo } from "../state/output.ts";
import { parseCode } from "../state/parsing.ts";
import { searchLists } from "../state/specials/paths.ts";
import type { LineSource } from "../syntax/input.ts";
import type { List } from "../syntax/tree.ts";
import { asShell } from "../sys/gate.ts";
import { runPreexecHook } from "./preexec.ts";

/** `-c`, whose text is parsed whole before any of it runs. */
export function runCommandString(code: string, mayExecLast: boolean): never {
  try {
    if (isSet(Option.Verbose)) writeTo(2, `${code}\n`);
    return exitShell(
      endFinalList(inContext("cmdarg", compileList(parseCode(code), { isFinal: mayExecLast }))),
    );
  } catch (thrown) {
    const { status, cause } = toAbort(thrown);
    return exitShell(status, cause === "required" ? "normal" : "error");
  }
}

export function findScript(name: string): { path: string; text: string } {
  const folders = isSet(Option.PathScript) && !name.includes("/") ? searchLists.PATH.elements : [];
  for (const path of [name, ...folders.map((folder) => `${folder}/${name}`)]) {
    const text = asShell(() => readScript(path));
    if (text !== undefined) return { path, text };
  }
  warn(`can't open input file: ${name}`);
  return exitShell(127);
}

function runAtTopLevel(commands: List): number {
  runPreexecHook("", commands);
  return inContext("toplevel", compileList(commands));
}

export function runScript(source: LineSource): never {
  const parser = scriptParser(source);
  for (let more = true; more;) {
    try {
      more = runNextLine(parser, runAtTopLevel) && !isSet(Option.SingleCommand);
    } catch (thrown) {
      const { status, cause } = toAbort(thrown);
      execution.status = status;
      // Standard input outlives a syntax error.
      const recovers = parser.failed
        ? isSet(Option.ShinStdin)
        : cause === "error" && isSet(Option.ContinueOnError);
      if (!recovers) break;
      if (parser.failed) parser.recover();
      releaseTemporaries(0);
    }
  }
  return exitShell(execution.status);
}
