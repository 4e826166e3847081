/** Text that is typed beneath the line: a search, or the name of a widget. */
import { clearListing } from "./display/below.ts";
import { refresh } from "./display/display.ts";
import { readCharacter, readPastedText, typedCharacter, typedWithoutMeta } from "./input/bytes.ts";
import { readCommand, selectKeymap, selectMainKeymap } from "./input/commands.ts";
import { keymaps, selected } from "./keymap.ts";
import { editor } from "./session.ts";

function readQuotedShowingCaret(): string {
  editor.statusLine = `${editor.statusLine!.slice(0, -1)}^`;
  refresh();
  return readCharacter() ?? "";
}

/** The widgets that add to the text, and what they add. */
export const INSERTIONS: Readonly<Record<string, () => string>> = {
  "self-insert": typedCharacter,
  "self-insert-unmeta": typedWithoutMeta,
  "magic-space": () => " ",
  "quoted-insert": () => readCharacter() ?? "",
  "vi-quoted-insert": readQuotedShowingCaret,
  "bracketed-paste": readPastedText,
};

export const DELETES_CHARACTER: readonly string[] = ["backward-delete-char", "vi-backward-delete-char"];
export const DELETES_WORD: readonly string[] = [
  "backward-kill-word",
  "vi-backward-kill-word",
  "backward-delete-word",
];

export interface Minibuffer {
  readonly prompt: string;
  /** The name of a local keymap. */
  readonly keymap?: string;
  /** Gives the text as a widget leaves it. */
  edit(text: string, widget: string): string;
  /** Gives the text as Return leaves it, and whether that ends the typing. By default it does. */
  accept?(text: string): { text: string; isFinal: boolean };
}

/** `undefined` if the user gives up. */
export function readMinibuffer({ prompt, keymap, edit, accept }: Minibuffer): string | undefined {
  const keymapName = selected.name;
  clearListing();
  selectMainKeymap();
  try {
    let text = "";
    for (let isFinal = false; !isFinal;) {
      editor.statusLine = `${prompt}${text}_`;
      refresh();
      const widget = readCommand(keymap === undefined ? undefined : keymaps.get(keymap));
      if (widget === undefined || widget === "send-break") return undefined;
      if (widget !== "accept-line" && widget !== "vi-cmd-mode") text = edit(text, widget);
      else ({ text, isFinal } = accept?.(text) ?? { text, isFinal: true });
    }
    return text;
  } finally {
    editor.statusLine = undefined;
    clearListing();
    selectKeymap(keymapName);
  }
}
