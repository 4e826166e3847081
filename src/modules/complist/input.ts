/** Reading keys while a list is scrolled or selected from. */
import { readCommand } from "../../editor/input/commands.ts";
import { keymaps } from "../../editor/keymap.ts";
import { Abort } from "../../state/diagnostics.ts";
import { createKeymaps } from "./keymaps.ts";

export const DOWNWARD_WIDGETS = [
  "down-history",
  "down-line-or-history",
  "down-line-or-search",
  "vi-down-line-or-history",
];

export const COMPLETING_WIDGETS = [
  "complete-word",
  "expand-or-complete",
  "expand-or-complete-prefix",
  "menu-complete",
  "menu-expand-or-complete",
  "menu-select",
];

/** The next widget that is typed. An interrupt, or the end of input, counts as `send-break`. */
export function readListCommand(keymap: "menuselect" | "listscroll"): string {
  if (!keymaps.has(keymap)) createKeymaps();
  try {
    return readCommand(keymaps.get(keymap)) ?? "send-break";
  } catch (thrown) {
    if (thrown instanceof Abort) return "send-break";
    throw thrown;
  }
}
