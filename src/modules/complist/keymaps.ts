/** The `menuselect` and `listscroll` keymaps, and the widgets that have a meaning in both. */
import { readCommand } from "../../editor/input/commands.ts";
import { Keymap, keymaps } from "../../editor/keymap.ts";
import { Abort } from "../../state/diagnostics.ts";

type Binding = readonly [keys: string, widget: string];

/** A terminal sends a cursor key in one of two forms. */
const arrow = (
  letter: string,
  widget: string,
): Binding[] => [[`\x1b[${letter}`, widget], [`\x1bO${letter}`, widget]];

function defaultBindings(): Record<"menuselect" | "listscroll", Binding[]> {
  const shared: Binding[] = [
    ["\t", "complete-word"],
    ["\n", "accept-line"],
    ["\r", "accept-line"],
    ...arrow("B", "down-line-or-history"),
  ];
  return {
    menuselect: [
      ...shared,
      ...arrow("A", "up-line-or-history"),
      ...arrow("C", "forward-char"),
      ...arrow("D", "backward-char"),
    ],
    listscroll: [...shared, [" ", "complete-word"]],
  };
}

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

/** Those that exist already are kept. */
export function createKeymaps(): void {
  for (const [name, bindings] of Object.entries(defaultBindings())) {
    if (!keymaps.has(name)) keymaps.set(name, new Keymap(bindings));
  }
}

export function deleteKeymaps(): void {
  for (const name of Object.keys(defaultBindings())) keymaps.delete(name);
}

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
