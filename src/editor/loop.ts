/** The editor's main loop: read a command, run it, redraw. */
import { isUnwinding } from "../exec/flow.ts";
import { Abort } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { emptyNursery } from "../sys/heap.ts";
import { pendingInput } from "../sys/terminal.ts";
import { argument, settleArgument } from "./argument.ts";
import { callRedrawHook, runWidget } from "./dispatch.ts";
import { showMessage } from "./display/below.ts";
import { refresh, roomToAppend } from "./display/display.ts";
import { input } from "./input/bytes.ts";
import { selectKeymap, visualKeymap } from "./input/commands.ts";
import { earlyEcho } from "./input/early-echo.ts";
import { staysQuiet } from "./input/waiting.ts";
import { keymaps, selected } from "./keymap.ts";
import { line, Region } from "./line.ts";
import { editor } from "./session.ts";
import { suffixLength } from "./suffix.ts";
import { beep, flush, tty } from "./tty.ts";
import { undoHistory } from "./undo.ts";
import { keepCursorOnLine } from "./vi/modes.ts";
import { widgets } from "./widget-table.ts";
import { readWidget } from "./widgets/named-command.ts";

/** As `send-break` does. */
export function abortLine(): never {
  throw new Abort("interrupt", execution.status || 1);
}

/** Under IGNORE_EOF, the input ends all the same after this many tries. */
const MOST_REMINDERS = 10;

function remindOfExit(): void {
  const command = isSet(Option.Login) ? "logout" : "exit";
  showMessage(`${execution.shellName}: use '${command}' to ${command}.`);
  beep();
}

/** After an error message the abandoned line is shown once more, as in zsh. */
function runOrBeep(name: string): void {
  try {
    if (runWidget(name) !== 0) beep();
  } catch (thrown) {
    if (thrown instanceof Abort) refresh();
    throw thrown;
  }
}

/** Under IGNORE_EOF, the user's own widget for the end-of-file key runs as usual. */
function perform(name: string): void {
  const endOfFile = line.length === 0 && input.keys === tty.endOfFileKey
    ? editor.request!.endOfFile
    : "ordinary";
  if (endOfFile === "ordinary" || (endOfFile === "reminds" && widgets.get(name)?.kind === "user")) {
    runOrBeep(name);
  } else if (endOfFile === "reminds" && ++editor.reminders < MOST_REMINDERS) remindOfExit();
  else editor.outcome = "end-of-file";
}

function isPlainTyping(name: string): boolean {
  const widget = widgets.get(name);
  return widget?.kind === "builtin" && widget.name === "self-insert";
}

/** Whether `self-insert` would do no more than add its character to the end of the line. */
function typingAppends(): boolean {
  return line.cursor === line.length && line.region === Region.Inactive && !argument.given &&
    suffixLength() === 0 &&
    isPlainTyping("self-insert") && !widgets.has("zle-line-pre-redraw");
}

/** Its name may have been linked to another keymap, or deleted. */
function reselectKeymap(): void {
  const keymap = keymaps.get(selected.name);
  if (keymap !== undefined) selected.keymap = keymap;
  else if (!selectKeymap(selected.name)) selectKeymap(".safe");
}

/** A widget that took longer has left garbage enough to hold up the next. */
const NOTABLE_MILLISECONDS = 1;

function tidyBeforeNextKey(): void {
  if (editor.outcome !== undefined) return;
  flush();
  // The terminal may need the processor first, to show what was written.
  if (staysQuiet(NOTABLE_MILLISECONDS)) emptyNursery();
}

/** Runs until the line is accepted or the input ends. */
export function editLine(): void {
  /** Text that arrives in a burst is drawn once, at its end or before any other widget runs. */
  let behind = false;
  while (editor.outcome === undefined && !isUnwinding()) {
    editor.statusLine = undefined;
    reselectKeymap();
    earlyEcho.room = !behind && input.queue === "" && typingAppends() ? roomToAppend() : 0;
    const name = readWidget(visualKeymap());
    const isShown = earlyEcho.shown > 0;
    if (isShown) earlyEcho.shown--;
    if (name === undefined) return;
    if (behind && !isPlainTyping(name)) refresh();
    const started = Date.now();
    perform(name);
    if (editor.outcome === "end-of-file") return;
    settleArgument();
    keepCursorOnLine();
    undoHistory.endGroup();
    if (isShown) continue;
    callRedrawHook();
    behind = input.queue === "" && isPlainTyping(name) && pendingInput(tty.fd) > 1;
    if (input.queue !== "" || behind) continue;
    refresh();
    if (Date.now() - started > NOTABLE_MILLISECONDS) tidyBeforeNextKey();
  }
}

/** `recursive-edit`. It fails if the inner editing is aborted. */
export function editRecursively(): boolean {
  editor.recursionDepth++;
  try {
    callRedrawHook();
    refresh();
    editLine();
    return true;
  } catch (thrown) {
    if (thrown instanceof Abort) return false;
    throw thrown;
  } finally {
    editor.recursionDepth--;
    editor.outcome = undefined;
  }
}
