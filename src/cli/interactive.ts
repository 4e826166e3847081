/** The read-eval loop of an interactive shell, which no error ends. */
import { toAbort } from "../exec/errors.ts";
import { inContext } from "../exec/evaluate.ts";
import { exitShell, isMainProcess } from "../exec/exit.ts";
import { flow, Unwinding } from "../exec/flow.ts";
import { runHook } from "../exec/functions.ts";
import { jobControl } from "../exec/jobs/control.ts";
import { Suspension } from "../exec/jobs/foreground.ts";
import { announceChanges } from "../exec/jobs/report.ts";
import { exitWarning } from "../exec/jobs/table.ts";
import { promptForLine } from "../exec/line-reader.ts";
import { compileList } from "../exec/lists.ts";
import { releaseTemporaries } from "../exec/process-substitution.ts";
import { abortSubshell } from "../exec/subshell.ts";
import { execution, openConstructs } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { interactiveVocabulary, reportingSyntaxErrors } from "../state/parsing.ts";
import { Input } from "../syntax/input.ts";
import { Parser } from "../syntax/parser.ts";
import { printList, printOneLine } from "../syntax/printer.ts";
import { followWindowSize } from "./line-editing.ts";
import { preservePartialLine } from "./partial-line.ts";

let nextLine = 1;

/** Reads and runs one command, which may span lines. Returns false at the end of the input. */
function runOneCommand(): boolean {
  let typed = "";
  const input = new Input("", nextLine, (constructs) => {
    openConstructs.push(...constructs);
    try {
      const line = promptForLine(typed === "" ? "start" : "cont", typed);
      typed += line ?? "";
      nextLine++;
      return line;
    } finally {
      openConstructs.length = 0;
    }
  });
  const parser = new Parser(input, interactiveVocabulary);
  do {
    const list = reportingSyntaxErrors(() => parser.parseLine());
    if (list === undefined) return typed !== "";
    if (list.length === 0) continue;
    runHook("preexec", [typed.replace(/\n$/, ""), printOneLine(list), printList(list)]);
    jobControl.describeCommandLine = () => printOneLine(list);
const status = inContext("toplevel", compileList(list));
// This is the copy of the shell that was left to finish a suspended command.
if (!isMainProcess()) exitShell(status);
if (exitWarning.commandsLeft > 0) exitWarning.commandsLeft--;
  } while (input.hasBufferedText());
  return true;
}

function surviving<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (!isMainProcess()) abortSubshell(thrown);
execution.status = thrown instanceof Suspension ? thrown.status : toAbort(thrown).status;
    return undefined;
  } finally {
    flow.unwinding = Unwinding.None;
    releaseTemporaries(0);
  }
}

function beforePrompt(): void {
  followWindowSize();
  preservePartialLine();
  announceChanges();
  runHook("precmd", []);
}

export function runInteractively(): never {
  do surviving(beforePrompt); while (surviving(runOneCommand) !== false && !isSet(Option.SingleCommand));
  return exitShell(execution.status);
}
