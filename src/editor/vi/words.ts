/** Moving by vi's words: runs of letters, of punctuation, or of anything but blanks. */
import { isBlank, isIn, isWhiteSpace } from "../characters.ts";
import { line } from "../line.ts";
import { editor } from "../session.ts";
import type { WidgetFunction, WidgetTable } from "../widget-table.ts";
import { opposites, stopsShort, type Stride } from "../widgets/words.ts";

/** Neighbours of one kind are in one word. */
export type WordKind = "blank" | "name" | "punctuation" | "other";
export type Classifier = (character: string) => WordKind;

export const byViWords: Classifier = (character) => {
  if (isBlank(character)) return "blank";
  if (isIn("alnum", character) || character === "_") return "name";
  return isIn("punct", character) ? "punctuation" : "other";
};

export const byBlanks: Classifier = (character) => isWhiteSpace(character) ? "blank" : "name";

/** A test for the characters that are in one word with the one at `position`. */
export function likeThatAt(position: number, classify: Classifier): (character: string) => boolean {
  const kind = classify(line.at(position));
  return (character) => classify(character) === kind;
}

/** A test for white space that fails at a second newline, since an empty line counts as a word. */
function whiteSpaceUpToEmptyLine(): (character: string) => boolean {
  let newlines = 0;
  return (character) => isWhiteSpace(character) && (character !== "\n" || ++newlines < 2);
}

function toNextWord(classify: Classifier): Stride {
  return (position, isLast) => {
    const onGap = classify === byBlanks && isWhiteSpace(line.at(position));
    const end = onGap ? position : line.skipForward(position, likeThatAt(position, classify));
    return stopsShort(isLast) ? end : line.skipForward(end, whiteSpaceUpToEmptyLine());
  };
}

function toPreviousWord(classify: Classifier): Stride {
  return (position) => {
    const end = line.skipBackward(position, whiteSpaceUpToEmptyLine());
    return line.at(end - 1) === "\n" ? end : line.skipBackward(end, likeThatAt(line.before(end), classify));
  };
}

function toNextWordEnd(classify: Classifier): Stride {
  return (position) => {
    const start = line.skipForward(line.after(position), isWhiteSpace);
    return start === line.length ? start : line.before(line.skipForward(start, likeThatAt(start, classify)));
  };
}

function toPreviousWordEnd(classify: Classifier): Stride {
  return (position) => {
    const start = line.skipBackward(position, likeThatAt(position, classify));
    return line.before(line.skipBackward(start, (character) => classify(character) === "blank"));
  };
}

/** An operator takes in the word's last character. */
function inclusive(move: WidgetFunction): WidgetFunction {
  return (count, args) => {
    move(count, args);
    if (count >= 0 && editor.operator !== undefined) line.cursor = line.after(line.cursor);
  };
}

function widgetsFor(unit: string, classify: Classifier): WidgetTable {
  const [forward, backward] = opposites(toNextWord(classify), toPreviousWord(classify));
  const [forwardToEnd, backwardToEnd] = opposites(toNextWordEnd(classify), toPreviousWordEnd(classify));
  return {
    [`vi-backward-${unit}`]: backward,
    [`vi-backward-${unit}-end`]: backwardToEnd,
    [`vi-forward-${unit}`]: forward,
    [`vi-forward-${unit}-end`]: inclusive(forwardToEnd),
  };
}

export const viWordWidgets: WidgetTable = {
  ...widgetsFor("word", byViWords),
  ...widgetsFor("blank-word", byBlanks),
};
