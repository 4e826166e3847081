/** The editor's main loop: read a command, run it, redraw. */
import { isUnwinding } from "../exec/flow.ts";
import { Abort } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { pendingInput } from "../sys/terminal.ts";
import { settleArgument } from "./argument.ts";
import { callRedrawHook, runWidget } from "./dispatch.ts";
import { showMessage } from "./display/below.ts";
import { refresh } from "./display/display.ts";
import { keepCursorOnLine } from "./history-line.ts";
import { input } from "./input/bytes.ts";
import { selectKeymap, visualKeymap } from "./input/commands.ts";
import { keymaps, selected } from "./keymap.ts";
import { line } from "./line.ts";
import { editor } from "./session.ts";
import { beep, tty } from "./tty.ts";
import { undoHistory } from "./undo.ts";
import { widgets } from "./widget-table.ts";
import { readWidget } from "./widgets/named-command.ts";

/** As `send-break` does. */
export function abortLine(): never {
  throw new Abort("interrupt", execution.status || 1);
}

/** Under IGNORE_EOF the user's own widget for the key runs as usual. */
function endsInput(name: string): boolean {
  const { endOfFile } = editor.request!;
  if (line.length > 0 || input.keys !== tty.endOfFileKey || endOfFile === "ordinary") return false;
  if (endOfFile === "ends") return true;
  if (widgets.get(name)?.kind === "user") return false;
  const command = isSet(Option.Login) ? "logout" : "exit";
  showMessage(`${execution.shellName}: use '${command}' to ${command}.`);
  beep();
  return true;
}

function isPlainTyping(name: string): boolean {
  const widget = widgets.get(name);
  return widget?.kind === "builtin" && widget.name === "self-insert";
}

/** Its name may have been linked to another keymap, or deleted. */
function reselectKeymap(): void {
  const keymap = keymaps.get(selected.name);
  if (keymap !== undefined) selected.keymap = keymap;
  else if (!selectKeymap(selected.name)) selectKeymap(".safe");
}

/** Runs until the line is accepted or the input ends. */
export function editLine(): void {
  /** Text that arrives in a burst is drawn once, at its end or before any other widget runs. */
  let behind = false;
  while (editor.outcome === undefined && !isUnwinding()) {
    editor.statusLine = undefined;
    reselectKeymap();
    const name = readWidget(visualKeymap());
    if (name === undefined) return;
    if (behind && !isPlainTyping(name)) refresh();
    if (endsInput(name)) return void (editor.outcome = "end-of-file");
    if (runWidget(name) !== 0) beep();
    settleArgument();
    keepCursorOnLine();
    undoHistory.endGroup();
    callRedrawHook();
    behind = input.queue === "" && isPlainTyping(name) && pendingInput(tty.fd) > 1;
    if (input.queue === "" && !behind) refresh();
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
