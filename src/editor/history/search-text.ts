/** What the keys that both kinds of search share do to the text being typed beneath the line. */
import { refresh } from "../display/display.ts";
import { readCharacter, readPastedText, typedCharacter, typedWithoutMeta } from "../input/bytes.ts";
import { editor } from "../session.ts";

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
