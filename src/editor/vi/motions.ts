/** vi's movements along a line, to brackets, and to marks. */
import { argument } from "../argument.ts";
import { connections } from "../connections.ts";
import { completeCharacter, readByte, readCharacter } from "../input/bytes.ts";
import { inViCommandMode, keymaps } from "../keymap.ts";
import { line } from "../line.ts";
import { editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { undoHistory } from "../undo.ts";
import type { WidgetFunction, WidgetTable } from "../widget-table.ts";
import { digitArgument } from "../widgets/arguments.ts";
import { readQuotedCharacter } from "../widgets/insertion.ts";

/** The character that `f` or `r` needs. It may be quoted or cancelled with the keys of insert mode. */
export function readOperandCharacter(): string | undefined {
  const byte = readByte();
  if (byte === undefined) return undefined;
  const binding = keymaps.get("main")?.lookUp(byte);
  if (typeof binding === "object" || binding === "send-break" || binding === "vi-cmd-mode") return undefined;
  if (binding === "quoted-insert") return readCharacter();
  return binding === "vi-quoted-insert" ? readQuotedCharacter() : completeCharacter(byte);
}

/** Succeeds if there is somewhere to go. */
function moveTo(position: number | undefined): boolean {
  if (position !== undefined) line.cursor = position;
  return position !== undefined;
}

function moveAlongLine(count: number): boolean {
  const [start, end] = [line.lineStart(), line.lineEnd()];
  const last = inViCommandMode() && editor.operator === undefined ? Math.max(line.before(end), start) : end;
  const blocked = count < 0 ? line.cursor === start : line.cursor >= last;
  return !blocked && moveTo(line.step(line.cursor, count, start, last));
}

/** The end of the `count`th line, where the cursor's own is the first. */
export function endOfLineAhead(count: number): number | undefined {
  let end = line.lineEnd();
  for (let left = count; left > 1; left--) {
    if (end === line.length) return undefined;
    end = line.lineEnd(end + 1);
  }
  return count > 0 ? end : undefined;
}

function moveToEndOfLine(count: number): boolean {
  if (!moveTo(endOfLineAhead(count))) return false;
  editor.goalColumn = Number.MAX_SAFE_INTEGER;
  return true;
}

function goToColumn(count: number): void {
  const [start, end] = [line.lineStart(), line.lineEnd()];
  line.cursor = count < 0
    ? line.step(end, count, start)
    : line.step(start, Math.max(count - 1, 0), start, end);
}

interface Search {
  readonly character: string;
  readonly direction: number;
  readonly stopsShort: boolean;
}

let lastSearch: Search | undefined;

/** A repeated `t` or `T` passes over the character that it stopped at. */
function find(search: Search | undefined, count: number, repeated: boolean): boolean {
  if (search === undefined) return false;
  const { character, stopsShort } = search;
  const direction = count < 0 ? -search.direction : search.direction;
  const [start, end] = [line.lineStart(), line.lineEnd()];
  let position = line.cursor;
  if (repeated && stopsShort && line.at(position + direction) === character) position += direction;
  for (let left = Math.abs(count); left > 0;) {
    position += direction;
    if (position < start || position >= end) return false;
    if (line.at(position) === character) left--;
  }
  if (stopsShort) position = line.step(position, -direction);
  return moveTo(direction > 0 && editor.operator !== undefined ? line.after(position) : position);
}

function finding(direction: number, stopsShort: boolean): WidgetFunction {
  return (count) => {
    const character = readOperandCharacter();
    lastSearch = character === undefined ? undefined : { character, direction, stopsShort };
    return find(lastSearch, count, false);
  };
}

/** Opening brackets are at even offsets, each before its partner. */
const BRACKETS = "()[]{}";

function partnerOf(position: number): number | undefined {
  const index = BRACKETS.indexOf(line.at(position));
  const direction = index % 2 === 0 ? 1 : -1;
  for (let depth = 0; position >= 0 && position < line.length; position += direction) {
    if (line.at(position) === BRACKETS[index]) depth++;
    else if (line.at(position) === BRACKETS[index ^ 1] && --depth === 0) return position;
  }
  return undefined;
}

/** An operator takes in both ends. */
function matchBracket(): boolean {
  const from = line.cursor === line.lineEnd() ? line.before(line.cursor) : line.cursor;
  const bracket = line.skipForward(from, (character) => !BRACKETS.includes(character));
  const partner = bracket < line.lineEnd(from) ? partnerOf(bracket) : undefined;
  if (partner === undefined || editor.operator === undefined) return moveTo(partner);
  line.mark = partner > bracket ? from : line.after(from);
  return moveTo(partner > bracket ? line.after(partner) : partner);
}

/** By letter; `'` is where the last jump started. */
const marks = new Map<string, { readonly historyNumber: number; readonly position: number }>();

const here = () => ({ historyNumber: editor.historyNumber, position: line.cursor });

function setMark(): boolean {
  const name = readCharacter() ?? "";
  if (!/^[a-z]$/.test(name)) return false;
  marks.set(name, here());
  return true;
}

function goToMark(): boolean {
  const name = readCharacter() ?? "";
  const mark = name === "." ? undoHistory.lastPlace() : marks.get(name === "`" ? "'" : name);
  if (mark === undefined) return false;
  const origin = here();
  if (mark.historyNumber !== origin.historyNumber && !connections.history?.goTo(mark.historyNumber)) {
    return false;
  }
  marks.set("'", origin);
  return moveTo(line.clamp(mark.position));
}

export const viMotionWidgets: WidgetTable = {
  "vi-backward-char": (count) => moveAlongLine(-count),
  "vi-beginning-of-line": () => moveTo(line.lineStart()),
  "vi-digit-or-beginning-of-line": () =>
    argument.typed === undefined ? moveTo(line.lineStart()) : digitArgument(),
  "vi-end-of-line": { traits: Trait.KeepsColumn, run: moveToEndOfLine },
  "vi-find-next-char": finding(1, false),
  "vi-find-next-char-skip": finding(1, true),
  "vi-find-prev-char": finding(-1, false),
  "vi-find-prev-char-skip": finding(-1, true),
  "vi-first-non-blank": () => moveTo(line.firstNonBlank()),
  "vi-forward-char": moveAlongLine,
  "vi-goto-column": goToColumn,
  "vi-goto-mark": goToMark,
  "vi-goto-mark-line": {
    traits: Trait.MovesByLines,
    run: () => {
      goToMark();
      line.cursor = line.firstNonBlank();
    },
  },
  "vi-match-bracket": matchBracket,
  "vi-repeat-find": (count) => find(lastSearch, count, true),
  "vi-rev-repeat-find": (count) => find(lastSearch, -count, true),
  "vi-set-mark": { traits: Trait.KeepsAll, run: setMark },
};
