/** `execute-named-cmd`, and the typing of a widget's name. */
import { isSet, Option } from "../../state/options.ts";
import { toCharacters, widthOf } from "../characters.ts";
import { clearListing } from "../display/below.ts";
import { clearScreen, redisplay } from "../display/display.ts";
import { listWords } from "../display/word-list.ts";
import { input, readCharacter, readPastedText } from "../input/bytes.ts";
import { readCommand, unlessInterrupted } from "../input/commands.ts";
import type { Keymap } from "../keymap.ts";
import { INSERTIONS, readMinibuffer } from "../minibuffer.ts";
import { beep } from "../tty.ts";
import { widgets } from "../widget-table.ts";

const namesStartingWith = (prefix: string): string[] =>
  [...widgets.keys()].filter((name) => name.startsWith(prefix));

function commonPrefix(a: string, b: string): string {
  while (!b.startsWith(a)) a = a.slice(0, -1);
  return a;
}

function complete(typed: string): string {
  const names = namesStartingWith(typed);
  if (names.length === 0) {
    beep();
    return typed;
  }
  const prefix = names.reduce(commonPrefix);
  if (names.length > 1 && isSet(Option.AutoList) && !(isSet(Option.ListAmbiguous) && prefix !== typed)) {
    if (isSet(Option.ListBeep)) beep();
    listWords(names);
  }
  return prefix;
}

function list(typed: string): void {
  const names = namesStartingWith(typed);
  if (names.length > 0) listWords(names);
  else beep();
}

function append(typed: string, text = ""): string {
  clearListing();
  return typed + text;
}

/** What a widget does in the minibuffer: it gives the new text, or nothing to leave that as it is. */
type Edit = (typed: string) => string | void;

const EDITS: readonly (readonly [string, Edit])[] = [
  ["backward-delete-char vi-backward-delete-char", (typed) => toCharacters(typed).slice(0, -1).join("")],
  ["backward-kill-word vi-backward-kill-word kill-region", (typed) => typed.replace(/-?[^-]*$/, "")],
  ["kill-whole-line vi-kill-line backward-kill-line", () => append("")],
  ["quoted-insert vi-quoted-insert", (typed) => append(typed, readCharacter())],
  ["bracketed-paste", (typed) => append(typed, readPastedText())],
  ["clear-screen", () => clearScreen()],
  ["redisplay", () => redisplay()],
  ["list-choices delete-char-or-list", list],
  ["complete-word expand-or-complete expand-or-complete-prefix", complete],
];

function edit(typed: string, command: string): string {
  const known = EDITS.find(([names]) => names.split(" ").includes(command));
  if (known !== undefined) return known[1](typed) ?? typed;
  if (input.lastKey === " " || input.lastKey === "\t") return complete(typed);
  const key = command.startsWith("self-insert") ? INSERTIONS[command]?.() ?? "" : "";
  if (widthOf(key) >= 0) return append(typed, key);
  beep();
  return typed;
}

function accept(typed: string): { text: string; isFinal: boolean } {
  if (widgets.has(typed)) return { text: typed, isFinal: true };
  return { text: complete(typed), isFinal: namesStartingWith(typed).length === 1 };
}

/** `undefined` if the user gives up. */
export function readWidgetName(prompt: string): string | undefined {
  return unlessInterrupted(() => readMinibuffer({ prompt, keymap: "command", edit, accept }));
}

let lastNamed = "undefined-key";

/** What `execute-named-cmd` or `execute-last-named-cmd` stands for; any other name stands for itself. */
export function resolveNamed(command: string): string {
  if (command === "execute-last-named-cmd") return lastNamed;
  if (command !== "execute-named-cmd") return command;
  const name = readWidgetName("execute: ");
  return name === undefined ? "undefined-key" : lastNamed = resolveNamed(name);
}

/** The next widget to run. */
export function readWidget(local?: Keymap): string | undefined {
  const command = readCommand(local);
  return command && resolveNamed(command);
}
