/** The vi commands that change or copy text without a movement. */
import { isBlank, toOtherCase } from "../characters.ts";
import { inViCommandMode } from "../keymap.ts";
import { kill, killTo, saveCutting } from "../kill-ring.ts";
import { line, Region, type Span, spanBetween } from "../line.ts";
import { regionSpan } from "../region.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetFunction, type WidgetTable } from "../widget-table.ts";
import { killRegion } from "../widgets/deletion.ts";
import { travel } from "../widgets/words.ts";
import { enterInsertMode } from "./modes.ts";
import { endOfLineAhead, readOperandCharacter } from "./motions.ts";
import { beginChange, repeatChange } from "./repeat.ts";
import { byViWords, likeThatAt } from "./words.ts";

function repeatable(change: (count: number) => boolean | void): WidgetFunction {
  return (count) => {
    beginChange();
    return change(count);
  };
}

const alongLine = (count: number): number => line.step(line.cursor, count, line.lineStart(), line.lineEnd());
const atLineEnd = (): boolean => line.cursor === line.lineEnd();

/** In insert mode, nothing that was there before can be deleted. */
function killCharacters(count: number): boolean {
  if (inViCommandMode()) beginChange();
  else if (count < 0 && line.cursor + count < line.insertionStart) return false;
  if (alongLine(count) === line.cursor) return false;
  killTo(alongLine(count));
  return true;
}

function killWordsBehind(count: number): boolean {
  const limit = Math.max(line.insertionStart, line.lineStart());
  const toWordStart = (position: number): number => {
    const end = line.skipBackward(position, isBlank, limit);
    return line.skipBackward(end, likeThatAt(line.before(end), byViWords), limit);
  };
  if (count >= 0) killTo(travel(count, toWordStart, toWordStart));
  return count >= 0;
}

function deleteInsertion(): boolean {
  if (line.insertionStart > line.cursor) return false;
  line.remove(line.insertionStart, line.cursor);
  return true;
}

function killToLineEnd(): boolean {
  if (atLineEnd()) return false;
  killTo(line.lineEnd());
  return true;
}

/** With a selection, all of its lines are changed. */
function changeToLineEnd(): void {
  if (line.region !== Region.Inactive) line.region = Region.Lines;
  kill(line.region === Region.Lines ? regionSpan() : { start: line.cursor, end: line.lineEnd() });
  enterInsertMode();
}

function substitute(count: number): boolean {
  if (count < 0 || atLineEnd()) return false;
  if (line.region === Region.Inactive) killTo(alongLine(count));
  else killRegion();
  enterInsertMode();
  return true;
}

function spanToReplace(count: number): Span | undefined {
  if (count < 1) return undefined;
  if (line.region !== Region.Inactive) return regionSpan();
  return alongLine(count - 1) < line.lineEnd() ? { start: line.cursor, end: alongLine(count) } : undefined;
}

/** One newline replaces them all. */
function replaceCharacters(count: number): boolean {
  const span = spanToReplace(count);
  if (span === undefined || span.start === span.end) return false;
  const { start, end } = span;
  [line.cursor, line.region] = [start, Region.Inactive];
  const character = readOperandCharacter();
  if (character === undefined) return false;
  const splits = character === "\r" || character === "\n";
  let times = 0;
  for (let position = start; position < end; position = line.after(position)) times++;
  const mark = line.mark;
  line.replace(start, end, splits ? "\n" : character.repeat(times));
  if (!splits) [line.cursor, line.mark] = [line.cursor - 1, line.clamp(mark)];
  return true;
}

function swapCase(count: number): boolean {
  if (count < 1 || atLineEnd()) return false;
  const end = alongLine(count);
  line.convert({ start: line.cursor, end }, toOtherCase);
  line.cursor = Math.min(end, line.before(line.lineEnd()));
  return true;
}

/** Leaves the cursor on the one blank that parts the two. */
function joinNextLine(): void {
  const newline = line.lineEnd();
  line.remove(newline, line.firstNonBlank(newline + 1));
  const spaced = isBlank(line.at(newline - 1));
  if (!spaced) line.insertAt(newline, " ");
  line.cursor = spaced ? newline - 1 : newline;
}

const newlinesIn = (start: number, end?: number): number => line.slice(start, end).split("\n").length - 1;

function joinLines(count: number): boolean {
  const selecting = line.region !== Region.Inactive;
  const { start, end } = spanBetween(line.cursor, line.mark);
  const joins = selecting
    ? newlinesIn(start, end)
    : Math.min(Math.max(count - 1, 1), newlinesIn(line.cursor));
  if (count < 1 || joins === 0) return false;
  if (selecting) [line.cursor, line.mark] = [start, end];
  for (let left = joins; left > 0; left--) joinNextLine();
  return true;
}

function toggleComment(): void {
  const { cursor, insertionStart } = line;
  const position = line.firstNonBlank();
  const commented = line.at(position) === "#";
  const shift = (bound: number): number =>
    commented ? bound - Number(bound > position) : bound + Number(bound >= position);
  if (commented) line.remove(position, position + 1);
  else line.insertAt(position, "#");
  [line.cursor, line.insertionStart] = [shift(cursor), shift(insertionStart)];
}

function yankUpTo(start: number, end: number | undefined, wholeLines: boolean): boolean {
  if (end === undefined || (start === end && !wholeLines)) return false;
  saveCutting(line.slice(start, end), { wholeLines, yanked: true });
  return true;
}

export const viChangeWidgets: WidgetTable = {
  "vi-change-eol": changeToLineEnd,
  "vi-change-whole-line": () => {
    line.cursor = line.firstNonBlank();
    changeToLineEnd();
  },
  "vi-join": repeatable(joinLines),
  "vi-pound-insert": repeatable(toggleComment),
  "vi-repeat-change": () => repeatChange(),
  "vi-replace-chars": repeatable(replaceCharacters),
  "vi-substitute": repeatable(substitute),
  "vi-swap-case": { traits: Trait.KeepsColumn, run: repeatable(swapCase) },
  "vi-yank-eol": repeatable(() => yankUpTo(line.cursor, line.lineEnd(), false)),
  "vi-yank-whole-line": repeatable((count) => yankUpTo(line.lineStart(), endOfLineAhead(count), true)),
  ...having(Trait.KeepsSuffix, {
    "vi-backward-delete-char": (count) => killCharacters(-count),
    "vi-backward-kill-word": killWordsBehind,
    "vi-delete-char": killCharacters,
    "vi-kill-eol": repeatable(killToLineEnd),
    "vi-kill-line": deleteInsertion,
  }),
};
