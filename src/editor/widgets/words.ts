/** Words as `WORDCHARS` defines them: moving over them, and changing their case. */
import { isIn, isWordCharacter, toLowerCase, toUpperCase } from "../characters.ts";
import { line } from "../line.ts";
import { editor } from "../session.ts";
import type { WidgetFunction, WidgetTable } from "../widget-table.ts";

/** One move from a position. `isLast` tells that no more will follow. */
export type Stride = (position: number, isLast: boolean) => number;

const isSeparator = (character: string): boolean => !isWordCharacter(character);

export const skipToWord = (position: number): number => line.skipForward(position, isSeparator);
export const skipToPreviousWord = (position: number): number => line.skipBackward(position, isSeparator);
export const wordEnd = (position: number): number => line.skipForward(position, isWordCharacter);
export const wordStart = (position: number): number => line.skipBackward(position, isWordCharacter);
export const nextWordEnd = (position: number): number => wordEnd(skipToWord(position));
export const previousWordStart = (position: number): number => wordStart(skipToPreviousWord(position));

/** Whether a move to the next word is to stop short, as the last one of `cw` does. */
export const stopsShort = (isLast: boolean): boolean => isLast && editor.operator?.sparesBlanks === true;

/** Where `count` strides lead from the cursor: `backward` ones if it is negative. */
export function travel(count: number, forward: Stride, backward: Stride): number {
  let position = line.cursor;
  for (let left = Math.abs(count); left > 0; left--) {
    const next = (count > 0 ? forward : backward)(position, left === 1);
    if (next === position) break;
    position = next;
  }
  return position;
}

/** A pair of widgets that move in opposite directions. */
export function opposites(forward: Stride, backward: Stride): [WidgetFunction, WidgetFunction] {
  const move = (count: number): void => void (line.cursor = travel(count, forward, backward));
  return [move, (count) => move(-count)];
}

const [forwardWord, backwardWord] = opposites(
  (position, isLast) => stopsShort(isLast) ? wordEnd(position) : skipToWord(wordEnd(position)),
  previousWordStart,
);
const [emacsForwardWord, emacsBackwardWord] = opposites(
  (position, isLast) => stopsShort(isLast) ? skipToWord(position) : nextWordEnd(position),
  previousWordStart,
);

/** With a negative count the cursor stays. */
function changingWords(change: (start: number, end: number) => void): WidgetFunction {
  const changeNext: Stride = (position) => {
    const [start, end] = [skipToWord(position), nextWordEnd(position)];
    change(start, end);
    return end;
  };
  return (count) => {
    const end = travel(Math.abs(count), changeNext, changeNext);
    if (count > 0) line.cursor = end;
  };
}

function capitalize(start: number, end: number): void {
  const initial = line.skipForward(start, (character) => !isIn("alpha", character));
  if (initial >= end) return;
  line.convert({ start: initial, end }, toLowerCase);
  line.convert({ start: initial, end: initial + 1 }, toUpperCase);
}

export const wordWidgets: WidgetTable = {
  "backward-word": backwardWord,
  "capitalize-word": changingWords(capitalize),
  "down-case-word": changingWords((start, end) => line.convert({ start, end }, toLowerCase)),
  "emacs-backward-word": emacsBackwardWord,
  "emacs-forward-word": emacsForwardWord,
  "forward-word": forwardWord,
  "up-case-word": changingWords((start, end) => line.convert({ start, end }, toUpperCase)),
};
