/** One use of the editor, from the prompt to the finished line. */
import { requestExit } from "../exec/exit.ts";
import { flow, isUnwinding, Unwinding } from "../exec/flow.ts";
import { setScalar } from "../state/assignment.ts";
import { popBuffer } from "../state/buffer-stack.ts";
import { Abort } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { interaction } from "../state/interaction.ts";
import { isSet, Option } from "../state/options.ts";
import { getArray } from "../state/values.ts";
import { tidyHeap } from "../sys/heap.ts";
import { resetArgument } from "./argument.ts";
import { connections } from "./connections.ts";
import { callHookWidget, callRedrawHook } from "./dispatch.ts";
import { beginDisplay, draw, refresh, suspendDisplay } from "./display/display.ts";
import { clearDecorations } from "./display/region-highlight.ts";
import { input, readByte } from "./input/bytes.ts";
import { earlyEcho } from "./input/early-echo.ts";
import { awaitKeyboard } from "./input/waiting.ts";
import { keymaps, selected } from "./keymap.ts";
import { line } from "./line.ts";
import { abortLine, editLine } from "./loop.ts";
import { beginSession, editor, type EditRequest, isEditing } from "./session.ts";
import { forgetMatches, setSuffix } from "./suffix.ts";
import { flush, leaveEditingModes, send, tty } from "./tty.ts";
import { undoHistory } from "./undo.ts";
import { startLineInInsertMode } from "./vi/modes.ts";
import { abandonChange } from "./vi/repeat.ts";
import { widgets } from "./widget-table.ts";

/** What turns bracketed paste off again, while it is on. */
let endOfBracketing = "";

function startBracketing(): void {
  const sequences = getArray("zle_bracketed_paste");
  if (sequences?.length !== 2) return;
  send(sequences[0]);
  endOfBracketing = sequences[1];
}

function stopBracketing(): void {
  send(endOfBracketing);
  endOfBracketing = "";
}

function loadStackedLine(): void {
  const text = popBuffer();
  if (text === undefined) return;
  line.setText(text, editor.stackedCursor ?? Infinity);
  editor.historyNumber = editor.stackedHistoryNumber ?? editor.historyNumber;
  editor.stackedCursor = editor.stackedHistoryNumber = undefined;
}

function prepare(request: EditRequest): void {
  beginSession(request);
  editor.overwriting = isSet(Option.Overstrike);
  editor.historyNumber = connections.history?.beginLine() ?? 0;
  selected.name = keymaps.has("main") ? "main" : ".safe";
  selected.keymap = keymaps.get(selected.name)!;
  resetArgument();
  abandonChange();
  clearDecorations();
  line.reset();
  undoHistory.reset();
  if (request.variable === undefined) loadStackedLine();
  else line.setText(request.variable.text, Infinity);
  undoHistory.endGroup();
  if (selected.keymap === keymaps.get("viins")) startLineInInsertMode();
}

/** Unless a hook may want to change it, the prompt is drawn once and sent in one write. */
function showPrompt(initWidget = "zle-line-init"): void {
  if (isSet(Option.PromptCr)) send("\r");
  if (line.length === 0 && !widgets.has(initWidget)) {
    draw();
    startBracketing();
    return flush();
  }
  refresh();
  callHookWidget(initWidget);
  if (line.length > 0) callRedrawHook();
  startBracketing();
  refresh();
}

/** In milliseconds. Someone who has not begun to type by then is probably reading. */
const PAUSE = 500;

const isIdle = (): boolean => editor.outcome === undefined && input.queue === "" && !awaitKeyboard(PAUSE);

function edit(request: EditRequest): string | undefined {
  showPrompt(request.initWidget);
  tidyHeap(isIdle);
  editLine();
  stopBracketing();
  if (editor.outcome === "accepted" && !isUnwinding()) {
    callHookWidget(request.finishWidget ?? "zle-line-finish");
  }
  if (flow.unwinding === Unwinding.Exit) requestExit(flow.exitStatus);
  // A trap has returned, and at the prompt there is nothing to return from but the line.
  else if (isUnwinding() && request.variable === undefined) abortLine();
  return editor.outcome === "accepted" && !isUnwinding() ? line.text : undefined;
}

/** Leaves the line on the screen, and the terminal as it was found. */
function finish(): void {
  if (!isEditing()) return;
  try {
    earlyEcho.room = earlyEcho.shown = 0;
    stopBracketing();
    editor.statusLine = editor.searchMatch = undefined;
    forgetMatches();
    suspendDisplay();
  } finally {
    setSuffix(undefined);
    leaveEditingModes();
    editor.request = interaction.editor = undefined;
    connections.history?.endLine();
  }
}

/** Gives the line without a final newline, or `undefined` at the end of the input. An aborted line throws. */
export function readEditedLine(fd: number, request: EditRequest): string | undefined {
  tty.fd = fd;
  beginDisplay(request);
  prepare(request);
  interaction.editor = {
    isActive: isEditing,
    readByte: (milliseconds) => readByte(milliseconds) ?? "",
    text: () => line.text,
    suspendDisplay: () => void (isEditing() && suspendDisplay()),
    finish,
  };
  try {
    return edit(request);
  } catch (thrown) {
    input.queue = "";
    if (thrown instanceof Abort) {
      setScalar(request.variable ? "ZLE_VARED_ABORTED" : "ZLE_LINE_ABORTED", line.text);
    }
    throw thrown;
  } finally {
    finish();
  }
}

/** For a subshell of a widget that has a terminal of its own, where it can go on with a copy of the line. */
export function continueEditingOn(fd: number): void {
  tty.fd = fd;
  editor.subshellDepth = execution.subshellDepth;
}
