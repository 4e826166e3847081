/** Text Objects: selecting words and shell arguments. */
import { isBlank } from "../characters.ts";
import { inViCommandMode } from "../keymap.ts";
import { line, Region, type Span } from "../line.ts";
import { editor } from "../session.ts";
import { shellWords } from "../shell-words.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetFunction, type WidgetTable } from "../widget-table.ts";
import { byBlanks, byViWords, type Classifier, likeThatAt } from "./words.ts";

/** The run of like characters around a position, within its line. */
function runAt(position: number, classify: Classifier): Span {
  const alike = likeThatAt(position, classify);
  const inRun = (character: string): boolean => character !== "\n" && alike(character);
  return { start: line.skipBackward(position, inRun), end: line.skipForward(line.after(position), inRun) };
}

const isBlankAt = (position: number): boolean => isBlank(line.at(position));

/** The end of the next object: a run, or for `around` a word and the blanks on one side of it. */
function objectEnd(position: number, classify: Classifier, around: boolean): number {
  const { end } = runAt(position, classify);
  if (!around || !(isBlankAt(position) || isBlankAt(end))) return end;
  return runAt(line.at(end) === "\n" ? end + 1 : end, classify).end;
}

/** The start of the object that ends with the character at `position`. */
function objectStart(position: number, classify: Classifier, around: boolean): number {
  if (line.at(position) === "\n" && position > line.lineStart(position)) position = line.before(position);
  const { start } = runAt(position, classify);
  const goesOn = around && start > line.lineStart(start) && (isBlankAt(position) || isBlankAt(start - 1));
  return goesOn ? runAt(line.before(start), classify).start : start;
}

/** An operator takes the span as it is; vi's selection ends on its last character. */
function select({ start, end }: Span): void {
  const onLast = editor.operator === undefined && inViCommandMode() && end > start;
  [line.mark, line.cursor] = [start, onLast ? line.before(end) : end];
  if (editor.operator === undefined && !inViCommandMode()) line.region = Region.Characters;
}

function extend(position: number, count: number, classify: Classifier, around: boolean): number {
  for (let left = count; left > 0 && position < line.length; left--) {
    position = objectEnd(line.at(position) === "\n" ? position + 1 : position, classify, around);
  }
  return position;
}

/** A word with no blanks after it takes those before it, unless they are its line's indentation. */
function freshSelection(count: number, classify: Classifier, around: boolean): Span {
  const position = line.cursor === line.length ? line.before(line.cursor) : line.cursor;
  const { start } = runAt(position, classify);
  const end = extend(objectEnd(position, classify, around), count - 1, classify, around);
  const widened = line.skipBackward(start, isBlank);
  const takesLeading = around && !isBlankAt(position) && !isBlankAt(end - 1) && widened > line.lineStart();
  return { start: takesLeading ? widened : start, end };
}

function selectingWords(classify: Classifier, around: boolean): WidgetFunction {
  return (count) => {
    const { cursor, mark } = line;
    if (line.region === Region.Lines && cursor >= mark) line.region = Region.Characters;
    if (line.region === Region.Inactive || cursor === mark) select(freshSelection(count, classify, around));
    else if (cursor > mark) select({ start: mark, end: extend(line.after(cursor), count, classify, around) });
    else {
      for (let left = count; left > 0 && line.cursor > 0; left--) {
        line.cursor = objectStart(line.before(line.cursor), classify, around);
      }
    }
  };
}

/** The argument at the cursor and the `count - 1` before it, with the blanks that precede them. */
function argumentsSpan(count: number): Span {
  const words = shellWords();
  const current = words.findIndex(({ end }) => end >= line.cursor);
  const index = current < 0 ? words.length - 1 : current;
  return { start: words[index - count]?.end ?? 0, end: words[index]?.end ?? 0 };
}

const ENCLOSURES = [["$'", "'"], ["$(", ")"], ["${", "}"], ["'", "'"], ['"', '"'], ["`", "`"]];

function withoutEnclosure({ start, end }: Span): Span {
  const first = Math.min(line.skipForward(start, isBlank), end);
  const text = line.slice(first, end);
  const [opening, closing] =
    ENCLOSURES.find(([open, close]) =>
      text.length > open.length && text.startsWith(open) && text.endsWith(close)
    ) ?? ["", ""];
  return { start: first + opening.length, end: end - closing.length };
}

function selectingArguments(around: boolean): WidgetFunction {
  return (count) => {
    if (count < 1 || line.length === 0) return false;
    select(around ? argumentsSpan(count) : withoutEnclosure(argumentsSpan(count)));
  };
}

export const textObjectWidgets: WidgetTable = having(Trait.KeepsSuffix, {
  "select-a-blank-word": selectingWords(byBlanks, true),
  "select-a-shell-word": selectingArguments(true),
  "select-a-word": selectingWords(byViWords, true),
  "select-in-blank-word": selectingWords(byBlanks, false),
  "select-in-shell-word": selectingArguments(false),
  "select-in-word": selectingWords(byViWords, false),
});
