/** The read-eval loop of an interactive shell, which no error ends. */
import { asOwnJob } from "../editor/suspension.ts";
import { toAbort } from "../exec/errors.ts";
import { inContext } from "../exec/evaluate.ts";
import { exitShell, isMainProcess } from "../exec/exit.ts";
import { flow, Unwinding } from "../exec/flow.ts";
import { hookFunctions, runHook } from "../exec/functions.ts";
import { jobControl } from "../exec/jobs/control.ts";
import { Suspension } from "../exec/jobs/foreground.ts";
import { announceChanges } from "../exec/jobs/report.ts";
import { exitWarning, warnOfJobs } from "../exec/jobs/table.ts";
import { lineEditor } from "../exec/line-reader.ts";
import { compileList } from "../exec/lists.ts";
import { abortSubshell } from "../exec/subshell.ts";
import { releaseTemporaries } from "../exec/temporaries.ts";
import { CommandReader, type EnteredCommand } from "../history/command-reader.ts";
import { beginEvent } from "../history/entering.ts";
import { secondsNow } from "../history/event.ts";
import { warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { interaction } from "../state/interaction.ts";
import { isSet, Option } from "../state/options.ts";
import { getNumber } from "../state/values.ts";
import { printOneLine } from "../syntax/printer.ts";
import { tidyHeap } from "../sys/heap.ts";
import { loadStartingHistory } from "./interactive-setup.ts";
import { followWindowSize } from "./line-editing.ts";
import { checkMail } from "./mail.ts";
import { preservePartialLine } from "./partial-line.ts";
import { runPreexecHook } from "./preexec.ts";
import { readTypedLine } from "./typed-lines.ts";

/** Under IGNORE_EOF, the shell exits all the same after this many ends of the input in a row. */
const MOST_IGNORED_ENDS = 10;

let nextLine = 1;
let ignoredEnds = 0;
let lastPeriodic = 0;

function readCommand(): EnteredCommand | undefined {
  return new CommandReader((previousLines, constructs) => {
    const text = readTypedLine(previousLines, constructs);
    nextLine += (text ?? "").split("\n").length - 1;
    return text;
  }, nextLine).read();
}

function runCommand({ commands, text }: EnteredCommand): void {
  ignoredEnds = 0;
  runPreexecHook(text, commands);
  if (exitWarning.commandsLeft > 0) exitWarning.commandsLeft--;
  jobControl.describeCommandLine = () => printOneLine(commands);
  const status = inContext("toplevel", compileList(commands));
  // This is the copy of the shell that was left to finish a suspended command.
  if (!isMainProcess()) exitShell(status);
}

/** Returns if the shell is to go on. The editor has reminders of its own. */
function endInput(): void {
  if (!isSet(Option.IgnoreEof)) {
    if (warnOfJobs()) return;
  } else if (!lineEditor.isAvailable() && ++ignoredEnds < MOST_IGNORED_ENDS) {
    const command = isSet(Option.Login) ? "logout" : "exit";
    return warn(`use '${command}' to ${command}.`, "zsh");
  }
  exitShell(execution.status);
}

function readAndRun(): void {
  const command = asOwnJob(readCommand);
  // A program of `zshaddhistory` has stopped, and the line is dropped with the rest of that hook.
  if (typeof command === "number") return;
  if (command === undefined) endInput();
  else if (command.commands.length > 0) runCommand(command);
}

function runPeriodicHook(): void {
  const period = getNumber("PERIOD") ?? 0;
  if (period === 0 || secondsNow() <= lastPeriodic + period || hookFunctions("periodic").length === 0) return;
  runHook("periodic", []);
  lastPeriodic = secondsNow();
}

function beforePrompt(): void {
  // The editor does this once the prompt is shown.
  if (!lineEditor.isAvailable()) tidyHeap();
  jobControl.describeCommandLine = () => "";
  beginEvent();
  followWindowSize();
  preservePartialLine();
  announceChanges();
  runHook("precmd", []);
  runPeriodicHook();
  checkMail();
  interaction.schedule?.runDue();
  interaction.checkLogins?.();
}

function surviving(action: () => void): void {
  try {
    action();
  } catch (thrown) {
    if (!isMainProcess()) abortSubshell(thrown);
    execution.status = thrown instanceof Suspension ? thrown.status : toAbort(thrown).status;
  } finally {
    flow.unwinding = Unwinding.None;
    releaseTemporaries(0);
  }
}

/** However the hooks end, `$?` still tells of the user's last command. */
function prepareForPrompt(): void {
  const { status } = execution;
  surviving(() => asOwnJob(beforePrompt));
  execution.status = status;
}

export function runInteractively(): never {
  surviving(loadStartingHistory);
  do {
    prepareForPrompt();
    surviving(readAndRun);
  } while (!isSet(Option.SingleCommand));
  return exitShell(execution.status);
}
