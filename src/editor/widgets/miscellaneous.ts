/** Accepting, aborting, redrawing, undoing, and asking about keys. */
import { setScalar } from "../../state/assignment.ts";
import { makeVisible } from "../../text/visible.ts";
import { codeOf } from "../characters.ts";
import { runWidget } from "../dispatch.ts";
import { clearListing, showMessage } from "../display/below.ts";
import { clearScreen, redisplay, refresh, resetPrompt } from "../display/display.ts";
import { input } from "../input/bytes.ts";
import { readKeySequence, visualKeymap } from "../input/commands.ts";
import { formatKeys } from "../key-notation.ts";
import { selected } from "../keymap.ts";
import { line } from "../line.ts";
import { abortLine, editRecursively } from "../loop.ts";
import { acceptLine, editor } from "../session.ts";
import { endCompletion } from "../suffix.ts";
import { Trait } from "../traits.ts";
import { beep } from "../tty.ts";
import { undoHistory } from "../undo.ts";
import { having, type WidgetTable } from "../widget-table.ts";
import { readWidget, readWidgetName, resolveNamed } from "./named-command.ts";

const KEYS_LISTED = 4;
const CHARACTER_NAMES: Readonly<Record<string, string>> = { " ": "SPC", "\t": "TAB", "\n": "LFD" };

/** The line is drawn once more as it is abandoned, and by then a paste is over. */
function sendBreak(): never {
  editor.lastTraits = Trait.None;
  return abortLine();
}

function describeKey(): boolean {
  clearListing();
  editor.statusLine = "Describe key briefly: _";
  refresh();
  const binding = readKeySequence(visualKeymap());
  editor.statusLine = undefined;
  if (binding === undefined) return false;
  showMessage(
    `${formatKeys(input.keys)} is ${typeof binding === "string" ? binding : formatKeys(binding.sends)}`,
  );
  return true;
}

function whereIs(): boolean {
  const name = readWidgetName("Where is: ");
  if (name === undefined) return false;
  const keys = selected.keymap.entries().filter(([, binding]) => binding === name).map(([keys]) =>
    formatKeys(keys)
  );
  const listed = keys.slice(0, KEYS_LISTED).join(" ") + (keys.length > KEYS_LISTED ? " et al" : "");
  showMessage(`${makeVisible(name)} is ${keys.length > 0 ? `on ${listed}` : "not bound to any key"}`);
  return true;
}

function describeCharacter(character: string): string {
  if (character === "") return "EOF";
  const code = codeOf(character);
  return `Char: ${CHARACTER_NAMES[character] ?? character} (0${code.toString(8)}, ${code}, 0x${
    code.toString(16)
  })`;
}

function showCursorPosition(): void {
  const { cursor, length } = line;
  const point = `point ${cursor + 1} of ${length + 1}(${Math.floor(100 * cursor / length) || 0}%)`;
  showMessage(`${describeCharacter(line.at(cursor))}  ${point}  column ${cursor - line.lineStart()}`);
}

function readCommandIntoReply(): boolean {
  const name = readWidget();
  if (name !== undefined) setScalar("REPLY", name);
  return name !== undefined;
}

export const miscellaneousWidgets: WidgetTable = {
  "accept-line": acceptLine,
  "beep": beep,
  "execute-last-named-cmd": () => runWidget(resolveNamed("execute-last-named-cmd")),
  "execute-named-cmd": () => runWidget(resolveNamed("execute-named-cmd")),
  "send-break": sendBreak,
  "undefined-key": () => false,
  "auto-suffix-retain": { traits: Trait.KeepsSuffix | Trait.Transparent, run: endCompletion },
  "reset-prompt": { traits: Trait.KeepsAll | Trait.Transparent | Trait.NeverLast, run: resetPrompt },
  ...having(Trait.Transparent, {
    "auto-suffix-remove": endCompletion,
    "read-command": readCommandIntoReply,
  }),
  ...having(Trait.KeepsSuffix, {
    "redo": () => undoHistory.redo(),
    "undo": (_count, [number]) =>
      number === undefined ? undoHistory.undo() : undoHistory.undoTo(parseInt(number) || 0),
    "vi-undo-change": () => undoHistory.toggle(),
  }),
  ...having(Trait.KeepsAll, {
    "describe-key-briefly": describeKey,
    "recursive-edit": editRecursively,
    "redisplay": redisplay,
    "what-cursor-position": showCursorPosition,
    "where-is": whereIs,
  }),
  ...having(Trait.KeepsAll | Trait.Transparent, {
    "clear-screen": clearScreen,
    "split-undo": () => undoHistory.split(),
  }),
};
