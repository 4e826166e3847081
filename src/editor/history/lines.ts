/** History as the editor sees it: the events, with the changes made to them, and after them the new line. */
import { Flag } from "../../history/event.ts";
import type { Hint } from "../../history/hint.ts";
import { history } from "../../history/history.ts";
import type { Direction } from "../../history/list.ts";
import { isSet, Option } from "../../state/options.ts";
import { historySettings } from "../../state/specials/history.ts";
import type { HistoryConnection } from "../connections.ts";
import { callHookWidget } from "../dispatch.ts";
import { clearListing } from "../display/below.ts";
import { line } from "../line.ts";
import { editor } from "../session.ts";
import { undoHistory } from "../undo.ts";
import { keepCursorOnLine } from "../vi/modes.ts";

/** The lines as they were left, by number. They are forgotten when the editing ends. */
const edits = new Map<number, string>();
let newNumber = 1;

/** A widget may have added events, or changed lists, which gives the new line another number. */
export function newLineNumber(): number {
  const number = history.list.lastNumber + 1;
  if (number !== newNumber) {
    const text = edits.get(newNumber);
    edits.delete(newNumber);
    if (text !== undefined) edits.set(number, text);
    if (editor.historyNumber === newNumber || editor.historyNumber > number) editor.historyNumber = number;
    newNumber = number;
  }
  return number;
}

export function shownNumber(): number {
  newLineNumber();
  return editor.historyNumber;
}

export function textOfLine(number: number): string | undefined {
  if (number === shownNumber()) return line.text;
  return edits.get(number) ?? (number === newNumber ? "" : history.list.get(number)?.text);
}

/** Brings a line into the buffer, with the cursor at its end. The move is no change for `undo` to take back. */
export function goToLine(number: number | undefined): boolean {
  if (number === undefined) return false;
  const text = textOfLine(number);
  if (text === undefined) return false;
  edits.set(editor.historyNumber, line.text);
  undoHistory.record();
  editor.historyNumber = number;
  line.setText(text, Infinity);
  keepCursorOnLine();
  undoHistory.ignoreChanges();
  clearListing();
  callHookWidget("zle-history-line-set");
  return true;
}

export interface LineSearch {
  readonly from?: number;
  /** Which of the lines that pass is wanted. */
  readonly count?: number;
  /** HIST_FIND_NO_DUPS applies. */
  readonly isSearch?: boolean;
  /** Passes over the events of other shells. By default `set-local-history` decides. */
  readonly localOnly?: boolean;
  /** As for the list's own `find`. */
  readonly hint?: Hint;
}

/** The number of the nearest line that passes `test`. */
export function findLine(
  direction: Direction,
  test: (text: string) => boolean,
  search: LineSearch = {},
): number | undefined {
  const { list } = history;
  const { from = shownNumber(), localOnly = historySettings.localOnly } = search;
  const skipped = localOnly ? Flag.Foreign : Flag.None;
  const skipsDuplicates = search.isSearch && isSet(Option.HistFindNoDups);
  let left = search.count ?? 1;
  edits.set(shownNumber(), line.text);
  const event = list.find(
    from,
    direction,
    (event) =>
      !(event.flags & skipped) && test(edits.get(event.number) ?? event.text) &&
      !(skipsDuplicates && list.isDuplicate(event)) && --left <= 0,
    search.hint,
  );
  if (event !== undefined) return event.number;
  return direction > 0 && from < newNumber && left <= 1 && test(textOfLine(newNumber)!)
    ? newNumber
    : undefined;
}

export const directionOf = (count: number): Direction => count < 0 ? -1 : 1;

export const historyConnection: HistoryConnection = {
  beginLine: () => newNumber = history.list.lastNumber + 1,
  endLine: () => edits.clear(),
  goTo: goToLine,
};
