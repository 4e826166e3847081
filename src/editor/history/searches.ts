/** The searches of the history that are not incremental. */
import { hintFor } from "../../history/hint.ts";
import type { Direction } from "../../history/list.ts";
import { toCharacters } from "../characters.ts";
import { clearScreen, redisplay } from "../display/display.ts";
import { line } from "../line.ts";
import { DELETES_CHARACTER, DELETES_WORD, INSERTIONS, readMinibuffer } from "../minibuffer.ts";
import { beep } from "../tty.ts";
import type { WidgetTable } from "../widget-table.ts";
import { directionOf, findLine, goToLine, newLineNumber, shownNumber, textOfLine } from "./lines.ts";

/** An event must go on beyond the prefix, but the new line may be just that. */
function goToPrefixed(prefix: string, count: number, excluded: string | undefined): boolean {
  const direction = directionOf(count);
  const starts = (text: string): boolean => text.startsWith(prefix) && text !== excluded;
  const number = findLine(direction, (text) => starts(text) && text !== prefix, {
    count: Math.abs(count),
    isSearch: true,
    hint: hintFor(prefix, { isPrefix: true }),
  });
  if (number !== undefined) return goToLine(number);
  const last = newLineNumber();
  return direction > 0 && shownNumber() < last && starts(textOfLine(last)!) && goToLine(last);
}

/** What the last search by first word looked for, and where it left off. */
let wordSearch = { prefix: "", number: 0, cursor: -1 };

/** Forwards, or backwards if `count` is negative. */
export function searchByFirstWord(count: number, [given]: readonly string[]): boolean {
  const shown = line.text;
  const goesOn = shownNumber() !== newLineNumber() && shownNumber() === wordSearch.number &&
    line.cursor === wordSearch.cursor && line.mark === 0 && shown.startsWith(wordSearch.prefix);
  const prefix = goesOn ? wordSearch.prefix : /^[^ \t]*[ \t]?/.exec(shown)![0];
  if (!goToPrefixed(given ?? prefix, count, given === undefined ? shown : undefined)) return false;
  wordSearch = { prefix, number: shownNumber(), cursor: line.cursor };
  return true;
}

function searchByBeginning(count: number): boolean {
  const cursor = line.cursor;
  if (!goToPrefixed(line.slice(0, cursor), count, line.text)) return false;
  line.cursor = line.clamp(cursor);
  return true;
}

function editViSearch(text: string, command: string): string {
  if (Object.hasOwn(INSERTIONS, command)) return text + INSERTIONS[command]();
  if (DELETES_CHARACTER.includes(command)) return toCharacters(text).slice(0, -1).join("");
  if (DELETES_WORD.includes(command)) return text.replace(/([\w\x80-\xff]+|[^\w\x80-\xff \t]+)?[ \t]*$/, "");
  if (command === "clear-screen") clearScreen();
  else if (command === "redisplay") redisplay();
  else beep();
  return text;
}

interface ViSearch {
  readonly text: string;
  readonly direction: Direction;
}

let lastViSearch: ViSearch | undefined;

function runViSearch(search: ViSearch | undefined, count: number): boolean {
  if (search === undefined) return false;
  const shown = line.text;
  const isPrefix = search.text[0] === "^";
  const wanted = isPrefix ? search.text.slice(1) : search.text;
  const matches = (text: string): boolean =>
    (isPrefix ? text.startsWith(wanted) : text.includes(wanted)) && text !== shown;
  return goToLine(
    findLine(directionOf(search.direction * count), matches, {
      count: Math.abs(count),
      isSearch: true,
      hint: hintFor(wanted, { isPrefix }),
    }),
  );
}

function startViSearch(direction: Direction, count: number, [given]: readonly string[]): boolean {
  if (given !== undefined) return runViSearch({ text: given, direction }, count);
  const typed = readMinibuffer({ prompt: direction < 0 ? "?" : "/", edit: editViSearch });
  const text = typed === "" ? lastViSearch?.text : typed;
  if (text === undefined) return false;
  return runViSearch(lastViSearch = { text, direction }, count);
}

export const historySearchWidgets: WidgetTable = {
  "history-search-backward": (count, args) => searchByFirstWord(-count || -1, args),
  "history-search-forward": searchByFirstWord,
  "history-beginning-search-backward": (count) => searchByBeginning(-count || -1),
  "history-beginning-search-forward": searchByBeginning,
  "vi-history-search-backward": (count, args) => startViSearch(-1, count, args),
  "vi-history-search-forward": (count, args) => startViSearch(1, count, args),
  "vi-repeat-search": (count) => runViSearch(lastViSearch, count),
  "vi-rev-repeat-search": (count) => runViSearch(lastViSearch, -count),
};
