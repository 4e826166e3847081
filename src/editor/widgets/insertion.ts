/** Typing, quoting, and copying text that is already on the line. */
import { isCombining, toCharacters } from "../characters.ts";
import { refresh } from "../display/display.ts";
import { readCharacter, typedCharacter, typedWithoutMeta } from "../input/bytes.ts";
import { line } from "../line.ts";
import { regionSpan } from "../region.ts";
import { acceptLine, editor } from "../session.ts";
import { shellWords } from "../shell-words.ts";
import { endCompletion, removeSuffix } from "../suffix.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetTable } from "../widget-table.ts";
import { previousWordStart } from "./words.ts";

/** Inserts or overwrites as `self-insert` does. With a negative count the cursor stays before the text. */
export function insertTyped(text: string, count = 1): void {
  const characters = toCharacters(text);
  removeSuffix(characters[0]);
  endCompletion();
  const start = line.cursor;
  const times = Math.abs(count);
  if (editor.overwriting) {
    const covered = characters.filter((character) => !isCombining(character)).length * times;
    line.remove(start, line.step(start, covered, start, line.lineEnd()));
  }
  line.insert(text.repeat(times));
  if (count < 0) line.cursor = start;
}

function insertIfTyped(character: string | undefined, count: number): boolean {
  if (character) insertTyped(character, count);
  return Boolean(character);
}

/** Shows a caret at the cursor while it waits. */
export function readQuotedCharacter(): string | undefined {
  const { characters } = line;
  line.characters = characters.toSpliced(line.cursor, 0, "^");
  try {
    refresh();
    return readCharacter();
  } finally {
    line.characters = characters;
  }
}

function copyPreviousWord(count: number): boolean {
  let [start, end] = [line.cursor, line.cursor];
  for (let left = count; left > 0; left--) {
    if (start === 0 && left < count) return false;
    [start, end] = [previousWordStart(start), start];
  }
  if (count > 0) line.insert(line.slice(start, end));
  return count > 0;
}

function copyPreviousShellWord(count: number): boolean {
  const word = count > 0
    ? shellWords().filter(({ start, text }) => start < line.cursor && text !== "\n").at(-count)
    : undefined;
  if (word !== undefined) line.insert(word.text);
  return word !== undefined;
}

const inSingleQuotes = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function quoteRegion(): void {
  const { start, end } = regionSpan();
  line.replace(start, end, inSingleQuotes(line.slice(start, end)));
  line.mark = start;
}

/** Comments out every line, or takes the comments off if the first has one. */
function poundInsert(): void {
  const commented = line.at(line.firstNonBlank(0)) === "#";
  for (let start = 0; start <= line.length; start = line.lineEnd(start) + 1) {
    const position = line.firstNonBlank(start);
    if (!commented) line.insertAt(position, "#");
    else if (line.at(position) === "#") line.remove(position, position + 1);
  }
  line.cursor = line.length;
  acceptLine();
}

export const insertionWidgets: WidgetTable = {
  "overwrite-mode": () => void (editor.overwriting = !editor.overwriting),
  "pound-insert": poundInsert,
  "quote-line": () => line.setText(inSingleQuotes(line.text), Infinity),
  "quote-region": quoteRegion,
  ...having(Trait.KeepsSuffix, {
    "copy-prev-shell-word": copyPreviousShellWord,
    "copy-prev-word": copyPreviousWord,
  }),
  ...having(Trait.KeepsCompletion, {
    "quoted-insert": (count) => insertIfTyped(readCharacter(), count),
    "self-insert": (count) => insertIfTyped(typedCharacter(), count),
    "self-insert-unmeta": (count) => insertTyped(typedWithoutMeta(), count),
    "vi-quoted-insert": (count) => insertIfTyped(readQuotedCharacter(), count),
  }),
};
