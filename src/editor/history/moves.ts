/** The widgets that step through the history. */
import { hintFor } from "../../history/hint.ts";
import { history } from "../../history/history.ts";
import { pushBuffer } from "../../state/buffer-stack.ts";
import { isSet, Option } from "../../state/options.ts";
import { historySettings } from "../../state/specials/history.ts";
import { argument } from "../argument.ts";
import { line } from "../line.ts";
import { acceptLine, editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetFunction, type WidgetTable } from "../widget-table.ts";
import { moveByLines, moveToLineEnds } from "../widgets/movement.ts";
import { directionOf, findLine, goToLine, newLineNumber, shownNumber, textOfLine } from "./lines.ts";
import { searchByFirstWord } from "./searches.ts";

const anyLine = (): boolean => true;

/** Down, or up if `count` is negative. As in zsh, only running out of lines that differ is a failure. */
function stepThroughHistory(count: number): boolean {
  const direction = directionOf(count);
  let number = count === 0 ? shownNumber() : findLine(direction, anyLine, { count: Math.abs(count) });
  if (number === undefined) return true;
  const shown = line.text;
  if (count !== 0 && isSet(Option.HistIgnoreDups) && textOfLine(number) === shown) {
    number = findLine(direction, (text) => text !== shown, { from: number });
  }
  return goToLine(number) || !isSet(Option.HistBeep);
}

const mayLeaveLine = (): boolean => editor.operator === undefined && editor.request!.usesHistory;

/** Moves within the buffer if it has the lines, and otherwise gives what is left of the count to `beyond`. */
function byLinesOr(
  beyond: (count: number, args: readonly string[]) => boolean,
  sign: number,
): WidgetFunction {
  return (count, args) => {
    const cursor = line.cursor;
    const left = moveByLines(sign * count);
    if (left === 0) return true;
    line.cursor = cursor;
    return mayLeaveLine() && beyond(left, args);
  };
}

function thenFirstNonBlank(move: WidgetFunction): WidgetFunction {
  return (count, args) => {
    const column = editor.goalColumn;
    move(count, args);
    editor.goalColumn = column;
    line.cursor = line.firstNonBlank();
  };
}

/** To the end of a line, or to its start if `count` is negative, going on into the history. */
function toLineEndsOrHistory(count: number): boolean {
  const left = moveToLineEnds(count);
  if (left === 0) return true;
  const moved = stepThroughHistory(left);
  if (left < 0) line.cursor = 0;
  return moved;
}

const toOldest = (): void => void goToLine(history.list.firstNumber);
const toNewLine = (): void => void goToLine(newLineNumber());

function fetchEvent(count: number): boolean {
  if (count < 0) return false;
  if (argument.given) goToLine(count);
  else if (shownNumber() === newLineNumber()) line.cursor = line.lineStart(line.length);
  else toNewLine();
  return true;
}

function following(number: number | undefined): number | undefined {
  return number === undefined ? undefined : history.list.findLocal(number, 1)?.number;
}

/** The event that followed the last one like this line. */
function inferNext(from: number): number | undefined {
  const shown = line.text;
  const previous = findLine(-1, anyLine, { from, localOnly: true }) ?? 0;
  const hint = hintFor(shown, { isPrefix: true });
  return following(findLine(-1, (text) => text === shown, { from: previous, localOnly: true, hint }));
}

/** The event will be waiting at the next prompt. */
function acceptAndQueue(number: number | undefined): void {
  acceptLine();
  if (number === undefined) return;
  pushBuffer(history.list.get(number)!.text);
  editor.stackedHistoryNumber = number;
}

export const historyMoveWidgets: WidgetTable = {
  "up-history": (count) => stepThroughHistory(-count),
  "down-history": stepThroughHistory,
  "beginning-of-history": toOldest,
  "end-of-history": toNewLine,
  "beginning-of-buffer-or-history": () => line.lineStart() > 0 ? void (line.cursor = 0) : toOldest(),
  "end-of-buffer-or-history": () =>
    line.lineEnd() < line.length ? void (line.cursor = line.length) : toNewLine(),
  "beginning-of-line-hist": (count) => toLineEndsOrHistory(-count),
  "end-of-line-hist": toLineEndsOrHistory,
  "vi-fetch-history": fetchEvent,
  "infer-next-history": () => goToLine(inferNext(shownNumber())),
  "accept-line-and-down-history": () => acceptAndQueue(following(shownNumber())),
  "accept-and-infer-next-history": () => {
    const number = inferNext(newLineNumber());
    return number !== undefined && acceptAndQueue(number);
  },
  "set-local-history": (count) => {
    historySettings.localOnly = argument.given ? count !== 0 : !historySettings.localOnly;
  },
  ...having(Trait.MovesByLines | Trait.KeepsColumn, {
    "up-line-or-history": byLinesOr(stepThroughHistory, -1),
    "down-line-or-history": byLinesOr(stepThroughHistory, 1),
    "up-line-or-search": byLinesOr(searchByFirstWord, -1),
    "down-line-or-search": byLinesOr(searchByFirstWord, 1),
  }),
  ...having(Trait.MovesByLines, {
    "vi-up-line-or-history": thenFirstNonBlank(byLinesOr(stepThroughHistory, -1)),
    "vi-down-line-or-history": thenFirstNonBlank(byLinesOr(stepThroughHistory, 1)),
  }),
};
