/** Putting a line of history into the buffer. */
import { callHookWidget } from "./dispatch.ts";
import { clearListing } from "./display/below.ts";
import { inViCommandMode } from "./keymap.ts";
import { line } from "./line.ts";
import { editor } from "./session.ts";
import { undoHistory } from "./undo.ts";

/** In vi's command mode the cursor cannot rest beyond a line's last character. */
export function keepCursorOnLine(): void {
  if (inViCommandMode() && line.cursor > line.lineStart() && line.cursor === line.lineEnd()) {
    line.cursor = line.before(line.cursor);
  }
}

/** The cursor goes to its end. The move is no change for `undo` to take back. */
export function loadHistoryLine(number: number, text: string): void {
  undoHistory.record();
  editor.historyNumber = number;
  line.setText(text, Infinity);
  keepCursorOnLine();
  undoHistory.ignoreChanges();
  clearListing();
  callHookWidget("zle-history-line-set");
}
