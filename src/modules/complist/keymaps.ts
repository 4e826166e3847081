/** The `menuselect` and `listscroll` keymaps. */
import { Keymap, keymaps } from "../../editor/keymap.ts";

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

/** Those that exist already are kept. */
export function createKeymaps(): void {
  for (const [name, bindings] of Object.entries(defaultBindings())) {
    if (!keymaps.has(name)) keymaps.set(name, Keymap.of(bindings));
  }
}

export function deleteKeymaps(): void {
  for (const name of Object.keys(defaultBindings())) keymaps.delete(name);
}
