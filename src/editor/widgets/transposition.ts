/** Exchanging characters and words. */
import { line, type Span } from "../line.ts";
import type { WidgetTable } from "../widget-table.ts";
import { skipToPreviousWord, skipToWord, wordEnd, wordStart } from "./words.ts";

function exchange(first: Span, second: Span): void {
  const part = (start: number, end: number): string[] => line.characters.slice(start, end);
  line.overwrite(first.start, [
    ...part(second.start, second.end),
    ...part(first.end, second.start),
    ...part(first.start, first.end),
  ]);
}

/** Exchanges the characters on either side of a position, if its line has both. */
function exchangeAround(position: number): boolean {
  if (position <= line.lineStart() || position >= line.lineEnd()) return false;
  exchange({ start: line.before(position), end: position }, { start: position, end: line.after(position) });
  return true;
}

/** Drags the character before the cursor along the line. At either end, the outermost two change places. */
function transposeCharacters(count: number): boolean {
  const [start, end] = [line.lineStart(), line.lineEnd()];
  for (let left = Math.abs(count); left > 0; left--) {
    const aim = count > 0 ? line.cursor : line.before(line.cursor);
    const middle = Math.min(Math.max(aim, line.after(start)), line.before(end));
    const beyond = line.after(middle);
    if (!exchangeAround(middle)) {
      line.cursor = count > 0 ? end : start;
      return false;
    }
    line.cursor = count > 0 ? beyond : Math.max(aim, start);
  }
  return true;
}

function transposeBehindCursor(): boolean {
  const end = line.lineEnd();
  line.cursor = Math.max(line.cursor, line.step(line.lineStart(), 2, 0, end));
  return exchangeAround(line.before(line.cursor));
}

/** The word at or after the cursor on its line, or else the one before. */
function wordNearCursor(): Span | undefined {
  const ahead = skipToWord(line.cursor);
  const end = ahead < line.lineEnd() ? wordEnd(ahead) : skipToPreviousWord(line.cursor);
  return end > line.lineStart() ? { start: wordStart(end), end } : undefined;
}

function transposeWords(count: number): boolean {
  const second = wordNearCursor();
  if (second === undefined) return false;
  let first = { start: second.start, end: second.start };
  for (let left = Math.abs(count); left > 0; left--) {
    const end = skipToPreviousWord(first.start);
    if (end === 0) return false;
    first = { start: wordStart(end), end };
  }
  exchange(first, second);
  if (count >= 0) line.cursor = second.end;
  return true;
}

export const transpositionWidgets: WidgetTable = {
  "gosmacs-transpose-chars": transposeBehindCursor,
  "transpose-chars": transposeCharacters,
  "transpose-words": transposeWords,
};
