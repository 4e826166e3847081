/** Movement by characters and lines, and the mark. */
import { inViCommandMode } from "../keymap.ts";
import { line, Region } from "../line.ts";
import { editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetTable } from "../widget-table.ts";

/**
 * Moves to the end of a line `count` times, or to its start if `count` is negative. From an end it goes
 * on to the next line's. Returns the moves that were left when the buffer ran out.
 */
export function moveToLineEnds(count: number): number {
  for (; count < 0 && line.cursor > 0; count++) line.cursor = line.lineStart(line.cursor - 1);
  // In vi's command mode the last character counts as the end.
  const slack = inViCommandMode() ? 1 : 0;
  for (; count > 0 && line.cursor < line.length; count--) {
    const from = line.cursor + slack;
    line.cursor = line.lineEnd(line.at(from) === "\n" ? from + 1 : from);
    if (from === line.length) break;
  }
  return count;
}

/** Puts the cursor in the goal column of its line, or as near as may be. */
export function moveToColumn(column: number): void {
  const [start, end] = [line.lineStart(), line.lineEnd()];
  const last = inViCommandMode() && end > start ? line.before(end) : end;
  line.cursor = Math.min(line.alignRight(start + column), last);
}

/** Moves down, or up if `count` is negative. Returns the lines that were left when the buffer ran out. */
export function moveByLines(count: number): number {
  editor.goalColumn ??= line.cursor - line.lineStart();
  line.cursor = line.lineStart();
  for (; count < 0 && line.cursor > 0; count++) line.cursor = line.lineStart(line.cursor - 1);
  for (; count > 0 && line.lineEnd() < line.length; count--) line.cursor = line.lineEnd() + 1;
  if (count === 0) moveToColumn(editor.goalColumn);
  return count;
}

/** Where the buffer runs out going down, the cursor stays on its last line. */
function moveWithinBuffer(count: number): number {
  const cursor = line.cursor;
  const left = moveByLines(count);
  if (left === count && count > 0) line.cursor = cursor;
  return Math.abs(left);
}

function exchangePointAndMark(count: number): void {
  if (count !== 0) [line.cursor, line.mark] = [line.clamp(line.mark), line.cursor];
  if (count >= 0) line.region = Region.Characters;
}

export const movementWidgets: WidgetTable = {
  "backward-char": (count) => void (line.cursor = line.step(line.cursor, -count)),
  "forward-char": (count) => void (line.cursor = line.step(line.cursor, count)),
  "beginning-of-line": (count) => void moveToLineEnds(-count),
  "end-of-line": (count) => void moveToLineEnds(count),
  "deactivate-region": () => void (line.region = Region.Inactive),
  "exchange-point-and-mark": exchangePointAndMark,
  ...having(Trait.MovesByLines | Trait.KeepsColumn, {
    "down-line": moveWithinBuffer,
    "up-line": (count) => moveWithinBuffer(-count),
  }),
  ...having(Trait.KeepsAll, {
    "set-mark-command": (count) => {
      if (count >= 0) line.mark = line.cursor;
      line.region = count < 0 ? Region.Inactive : Region.Characters;
    },
  }),
};
