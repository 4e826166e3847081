/** The edit buffer. Positions count characters, as `$CURSOR` does. */
import { fail } from "../state/diagnostics.ts";
import { isBase, isBlank, isCombining, toCharacters } from "./characters.ts";
import { shiftHighlights } from "./display/region-highlight.ts";

/** The values of `REGION_ACTIVE`. */
export enum Region {
  Inactive,
  Characters,
  Lines,
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

export const spanBetween = (a: number, b: number): Span => ({ start: Math.min(a, b), end: Math.max(a, b) });

/** In characters. A large count on a large yank would otherwise exhaust memory. */
const LONGEST_LINE = 1 << 22;

class Line {
  /** Replaced by each edit and never changed in place, so keeping it takes a snapshot. */
  characters: readonly string[] = [];
  cursor = 0;
  mark = 0;
  region = Region.Inactive;
  /** Where vi's insert mode was last entered. */
  insertionStart = 0;

  get length(): number {
    return this.characters.length;
  }

  get text(): string {
    return this.characters.join("");
  }

  /** "" beyond either end. */
  at(position: number): string {
    return this.characters[position] ?? "";
  }

  slice(start: number, end?: number): string {
    return this.characters.slice(start, end).join("");
  }

  /** The position of the character that starts at a byte offset of `text`. */
  positionOfOffset(offset: number): number {
    let position = 0;
    while (offset > 0 && position < this.length) offset -= this.characters[position++].length;
    return position;
  }

  clamp(position: number): number {
    return Math.max(0, Math.min(position, this.length));
  }

  /** Moves back from a combining character to the one that it belongs to. */
  alignLeft(position: number): number {
    let base = position;
    while (isCombining(this.at(base))) base--;
    return base === position || isBase(this.at(base)) ? base : position;
  }

  alignRight(position: number): number {
    if (this.alignLeft(position) === position) return position;
    while (isCombining(this.at(position))) position++;
    return position;
  }

  /** One character on, with those that combine with it. It stops at the end. */
  after(position: number): number {
    return this.alignRight(Math.min(position + 1, this.length));
  }

  before(position: number): number {
    return this.alignLeft(Math.max(position - 1, 0));
  }

  /** `count` characters on, or back if it is negative, but not beyond the bounds. */
  step(position: number, count: number, first = 0, last = this.length): number {
    for (; count > 0 && position < last; count--) position = this.after(position);
    for (; count < 0 && position > first; count++) position = this.before(position);
    return position;
  }

  /** The end of the run of characters at `position` that pass `test`. */
  skipForward(position: number, test: (character: string) => boolean): number {
    while (position < this.length && test(this.at(position))) position = this.after(position);
    return position;
  }

  /** The start of the run of characters before `position` that pass `test`. */
  skipBackward(position: number, test: (character: string) => boolean, first = 0): number {
    while (position > first && test(this.at(this.before(position)))) position = this.before(position);
    return position;
  }

  lineStart(position = this.cursor): number {
    return position <= 0 ? 0 : this.characters.lastIndexOf("\n", position - 1) + 1;
  }

  lineEnd(position = this.cursor): number {
    const end = this.characters.indexOf("\n", position);
    return end < 0 ? this.length : end;
  }

  firstNonBlank(position = this.cursor): number {
    return this.skipForward(this.lineStart(position), isBlank);
  }

  /** The whole lines that a span touches, less the last newline. */
  linesOf({ start, end }: Span): Span {
    return { start: this.lineStart(start), end: this.lineEnd(end) };
  }

  /** Inserts at the cursor, which ends up after the text. */
  insert(text: string): void {
    const position = this.cursor;
    this.cursor = position + this.insertAt(position, text);
  }

  /** The mark and the cursor keep to their characters. Returns the number of characters inserted. */
  insertAt(position: number, text: string): number {
    if (this.length + text.length > LONGEST_LINE) fail("line too long to edit");
    const inserted = toCharacters(text);
    const { characters } = this;
    this.characters = position === characters.length
      ? characters.concat(inserted)
      : characters.slice(0, position).concat(inserted, characters.slice(position));
    if (this.mark > position) this.mark += inserted.length;
    if (this.cursor > position) this.cursor += inserted.length;
    if (this.insertionStart > position) this.insertionStart = 0;
    shiftHighlights((bound) => bound >= position ? bound + inserted.length : bound);
    this.region = Region.Inactive;
    return inserted.length;
  }

  /** Returns the text that went. */
  remove(start: number, end: number): string {
    const removed = this.slice(start, end);
    const shift = (bound: number): number => bound > start ? Math.max(start, bound - (end - start)) : bound;
    this.characters = this.characters.toSpliced(start, end - start);
    this.mark = shift(this.mark);
    this.cursor = shift(this.cursor);
    shiftHighlights(shift);
    this.region = Region.Inactive;
    return removed;
  }

  /** Leaves the cursor after the new text. */
  replace(start: number, end: number, text: string): void {
    this.remove(start, end);
    this.cursor = start;
    this.insert(text);
  }

  /** Writes over characters, and moves nothing. */
  overwrite(start: number, characters: readonly string[]): void {
    this.characters = this.characters.slice(0, start)
      .concat(characters, this.characters.slice(start + characters.length));
  }

  convert({ start, end }: Span, conversion: (character: string) => string): void {
    this.overwrite(start, this.characters.slice(start, end).map(conversion));
  }

  /** Takes a whole new text. The mark and the highlights stay where they are. */
  setText(text: string, cursor = this.cursor): void {
    this.characters = toCharacters(text);
    this.cursor = this.alignRight(this.clamp(cursor));
    this.insertionStart = 0;
  }

  reset(): void {
    this.setText("");
    this.mark = 0;
    this.region = Region.Inactive;
  }
}

export const line = new Line();
