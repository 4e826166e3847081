/** Entering and leaving vi's insert, command and visual modes. */
import { isSet, Option } from "../../state/options.ts";
import { argument } from "../argument.ts";
import { isIn } from "../characters.ts";
import { clearListing } from "../display/below.ts";
import { refresh } from "../display/display.ts";
import { readCharacter } from "../input/bytes.ts";
import { selectKeymap, selectMainKeymap } from "../input/commands.ts";
import { inViCommandMode } from "../keymap.ts";
import { line, Region } from "../line.ts";
import { editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { beep } from "../tty.ts";
import { undoHistory } from "../undo.ts";
import { having, type WidgetFunction, type WidgetTable } from "../widget-table.ts";
import { beginChange, endInsertedChange } from "./repeat.ts";

function markInsertion(): void {
  undoHistory.beginInsertion();
  line.insertionStart = line.cursor;
}

export function enterInsertMode(position = line.cursor, overwriting = false): void {
  line.cursor = position;
  editor.overwriting = overwriting;
  beginChange();
  selectMainKeymap();
  markInsertion();
}

function fittingInsertCommand(): string {
  if (line.length === 0) return "o";
  if (editor.overwriting) return "R";
  return line.cursor < line.length ? "i" : "a";
}

/** A line starts in insert mode. For `.`, it is as if the command that best fits had been typed. */
export function startLineInInsertMode(): void {
  beginChange(fittingInsertCommand());
  markInsertion();
}

/** In vi's command mode the cursor cannot rest beyond a line's last character. */
export function keepCursorOnLine(): void {
  if (inViCommandMode() && line.cursor > line.lineStart() && line.cursor === line.lineEnd()) {
    line.cursor = line.before(line.cursor);
  }
}

function enterCommandMode(): boolean {
  if (inViCommandMode() || !selectKeymap("vicmd")) return false;
  undoHistory.endInsertion();
  editor.overwriting = isSet(Option.Overstrike);
  endInsertedChange();
  line.cursor = line.step(line.cursor, -1, line.lineStart());
  return true;
}

function openLine(position: number, cursor: number): void {
  line.insertAt(position, "\n");
  enterInsertMode(cursor);
  clearListing();
}

/** After an operator it sets the kind of movement instead. */
function togglingVisual(region: Region): WidgetFunction {
  return () => {
    if (editor.operator !== undefined) {
      editor.operator.forced = region === Region.Lines ? "lines" : "characters";
      argument.carriesOver = true;
      return;
    }
    if (line.region === Region.Inactive) line.mark = line.cursor;
    line.region = line.region === region ? Region.Inactive : region;
  };
}

function awaitLowerCase(): void {
  clearListing();
  beep();
  editor.statusLine = "press a lowercase key to continue";
  refresh();
  while (!isIn("lower", readCharacter() ?? "a"));
  editor.statusLine = undefined;
}

export const viModeWidgets: WidgetTable = {
  "vi-add-eol": () => enterInsertMode(line.lineEnd()),
  "vi-add-next": () => enterInsertMode(line.step(line.cursor, 1, 0, line.lineEnd())),
  "vi-caps-lock-panic": { traits: Trait.KeepsColumn, run: awaitLowerCase },
  "vi-cmd-mode": enterCommandMode,
  "vi-insert": () => enterInsertMode(),
  "vi-insert-bol": () => enterInsertMode(line.firstNonBlank()),
  "vi-open-line-above": () => openLine(line.lineStart(), line.lineStart()),
  "vi-open-line-below": () => openLine(line.lineEnd(), line.lineEnd() + 1),
  "vi-replace": () => enterInsertMode(line.cursor, true),
  ...having(Trait.KeepsMenu | Trait.KeepsColumn, {
    "visual-line-mode": togglingVisual(Region.Lines),
    "visual-mode": togglingVisual(Region.Characters),
  }),
};
