/** The vi commands that wait for a movement. */
import { toLowerCase, toOtherCase, toUpperCase } from "../characters.ts";
import { kill, saveCutting } from "../kill-ring.ts";
import { line, Region } from "../line.ts";
import { editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetFunction, type WidgetTable } from "../widget-table.ts";
import { closeUpLines } from "../widgets/deletion.ts";
import { moveToColumn } from "../widgets/movement.ts";
import { enterInsertMode } from "./modes.ts";
import { type Range, readRange } from "./range.ts";
import { beginChange } from "./repeat.ts";

function operator(act: (range: Range) => boolean | void, sparesBlanks = false): WidgetFunction {
  return () => {
    beginChange();
    editor.overwriting = false;
    const range = readRange(sparesBlanks);
    return range !== undefined && act(range);
  };
}

function deleteRange(range: Range): void {
  kill(range, { wholeLines: range.wholeLines });
  if (!range.wholeLines) return;
  closeUpLines();
  editor.goalColumn = undefined;
}

function changeRange(range: Range): void {
  kill(range, { wholeLines: range.wholeLines });
  enterInsertMode();
}

function yankRange({ start, end, wholeLines, column }: Range): void {
  saveCutting(line.slice(start, end), { wholeLines, yanked: true });
  if (!wholeLines) return;
  moveToColumn(column);
  editor.goalColumn = undefined;
}

/** `shift` gets the start of each line, the last first. Only whole lines can be shifted. */
function shiftingLines(shift: (position: number) => void): WidgetFunction {
  return (count, args) => {
    const cursor = line.cursor;
    if (line.region === Region.Characters) line.region = Region.Lines;
    return operator(({ start, end, wholeLines }) => {
      for (let position = end; wholeLines && position >= start; position--) {
        shift(position = line.lineStart(position));
      }
      line.cursor = wholeLines ? line.firstNonBlank(start) : cursor;
      return wholeLines;
    })(count, args);
  };
}

function indent(position: number): void {
  if (line.at(position) !== "\n") line.insertAt(position, "\t");
}

function unindent(position: number): void {
  if (line.at(position) === "\t") line.remove(position, position + 1);
}

const OPERATOR = Trait.ViOperator | Trait.KeepsColumn;

export const viOperatorWidgets: WidgetTable = {
  "vi-delete": { traits: OPERATOR | Trait.KeepsSuffix, run: operator(deleteRange) },
  ...having(OPERATOR, {
    "vi-change": operator(changeRange, true),
    "vi-down-case": operator((range) => line.convert(range, toLowerCase)),
    "vi-indent": shiftingLines(indent),
    "vi-oper-swap-case": operator((range) => line.convert(range, toOtherCase)),
    "vi-unindent": shiftingLines(unindent),
    "vi-up-case": operator((range) => line.convert(range, toUpperCase)),
    "vi-yank": operator(yankRange),
  }),
};
