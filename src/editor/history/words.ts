/** The widgets that bring words from the history into the line. */
import { wordsOf, wordsOfText } from "../../history/event.ts";
import { Expansion } from "../../history/expansion.ts";
import { history } from "../../history/history.ts";
import { attemptQuietly } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { historySettings } from "../../state/specials/history.ts";
import { shareLetter } from "../../text/letters.ts";
import { line } from "../line.ts";
import { editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetTable } from "../widget-table.ts";
import { insertTyped } from "../widgets/insertion.ts";
import { directionOf, findLine, newLineNumber } from "./lines.ts";

/** The word that `insert-last-word` last put in, which a repetition replaces. */
let inserted = { word: "", start: 0, number: 0 };

function wordsOfLine(number: number, buffer: string): string[] {
  const event = history.list.get(number);
  return event ? wordsOf(event) : wordsOfText(buffer);
}

function previousWithWords(from: number): number | undefined {
  return history.list.findLocal(from, -1, (text) => /\S/.test(text))?.number;
}

function eventAway(from: number, steps: number): number | undefined {
  if (steps === 0) return from;
  return findLine(directionOf(steps), () => true, { from, count: Math.abs(steps), localOnly: true });
}

/** The arguments are how many events to move, which word to take, and whether to count from the new line again. */
function insertLastWord(count: number, args: readonly string[]): boolean {
  const [steps = -1, index = 0] = args.map((text) => parseInt(text) || 0);
  const repeats = inserted.word !== "" && line.slice(inserted.start, line.cursor) === inserted.word;
  const from = repeats && args.length < 3 ? inserted.number : newLineNumber();
  const number = args.length === 0 ? previousWithWords(from) : eventAway(from, steps);
  if (number === undefined) return false;
  const words = wordsOfLine(
    number,
    repeats ? line.slice(0, inserted.start) + line.slice(line.cursor) : line.text,
  );
  const word = words.at(index > 0 ? index - 1 : index || -count);
  inserted.number = number;
  if (word === undefined) return false;
  if (repeats) line.remove(inserted.start, line.cursor);
  inserted = { word, start: line.cursor, number };
  insertTyped(word);
  return true;
}

/** Returns whether the line has changed. One with a bad reference is left alone. */
export function expandHistoryInLine(): boolean {
  if (!isSet(Option.BangHist) || !shareLetter(historySettings.characters.slice(0, 2), line.text)) {
    return false;
  }
  const [typed, after] = [line.text, line.slice(line.cursor)];
  const expansion = new Expansion();
  const expanded = attemptQuietly(() => {
    expansion.expand(editor.request!.previousLines);
    return expansion.expand(typed).recorded;
  });
  if (expanded === undefined || !expansion.hasExpanded) return false;
  line.setText(expanded, Infinity);
  // The cursor keeps its distance from the end if that is unchanged, or else from the start.
  const before = typed.slice(0, typed.length - after.length);
  if (expanded.endsWith(after)) line.cursor = line.positionOfOffset(expanded.length - after.length);
  else if (expanded.startsWith(before)) line.cursor = line.positionOfOffset(before.length);
  return true;
}

export const historyWordWidgets: WidgetTable = {
  "expand-history": expandHistoryInLine,
  ...having(Trait.KeepsCompletion, {
    "insert-last-word": insertLastWord,
    "magic-space": (count) => {
      insertTyped(" ", count);
      if (!line.slice(0, line.cursor).includes(`${historySettings.characters[0]}"`)) expandHistoryInLine();
    },
  }),
};
