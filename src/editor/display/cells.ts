/** Laying text out as rows of screen cells. */
import { PLAIN_TEXT, type TextAttributes } from "../../expand/prompt/attributes.ts";
import { codeOf, isBase, isCombining, widthOf } from "../characters.ts";
import { contextAttributes, hasColour, type HighlightedText, withStylesOf } from "./highlighting.ts";

export interface Cell {
  /** "" in the second column of a wide character. */
  readonly text: string;
  readonly attributes: TextAttributes;
  /** A highlight ends here, so its attributes are turned off before the next are turned on. */
  readonly endsHighlight?: boolean;
}

export type Row = Cell[];

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** What the screen should show. Row 0 is the prompt's last line. */
export interface Frame {
  readonly rows: readonly Row[];
  readonly cursor: Place;
}

export const BLANK: Cell = { text: " ", attributes: PLAIN_TEXT };

export const blanks = (count: number): Row => new Array<Cell>(Math.max(count, 0)).fill(BLANK);

/** By their codes. Most cells are these, so rows are mostly made without allocating, and compared by identity. */
const plainAscii = new Array<Cell | undefined>(0x80);

/** For a printable ASCII character with no attributes. */
function plainCell(text: string): Cell {
  return plainAscii[text.charCodeAt(0)] ??= { text, attributes: PLAIN_TEXT };
}

export const plainCells = (text: string): Row => text.split("").map(plainCell);

export function sameAttributes(a: TextAttributes, b: TextAttributes): boolean {
  return a === b ||
    (a.fg === b.fg && a.bg === b.bg && a.bold === b.bold && a.standout === b.standout &&
      a.underline === b.underline);
}

export function sameCell(a: Cell | undefined, b: Cell): boolean {
  return a === b || (a !== undefined && a.text === b.text && sameAttributes(a.attributes, b.attributes));
}

/** `^A` for a control character, `<e9>` for a stray byte, `<200b>` for what else cannot be printed. */
function spellSpecial(character: string): string {
  const code = codeOf(character);
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  if (character.length === 1) return `<${code.toString(16)}>`;
  return `<${code.toString(16).padStart(code > 0xffff ? 8 : 4, "0")}>`;
}

/** Fills rows from left to right. A full row is always followed by another. */
class RowWriter {
  readonly rows: Row[];
  private row: Row;

  constructor(private readonly columns: number, indent: number) {
    this.rows = [this.row = blanks(indent)];
  }

  get place(): Place {
    return { row: this.rows.length - 1, column: this.row.length };
  }

  newRow(): void {
    this.rows.push(this.row = []);
  }

  put(cell: Cell): void {
    if (this.row.push(cell) >= this.columns) this.newRow();
  }

  tab(attributes: TextAttributes): void {
    if ((this.row.length | 7) + 1 >= this.columns) return this.newRow();
    do this.put({ text: " ", attributes }); while (this.row.length % 8 !== 0);
  }

  special(spelling: string, beneath: TextAttributes): void {
    const special = contextAttributes("special");
    const attributes = hasColour(special) ? withStylesOf(special, beneath) : withStylesOf(beneath, special);
    for (const text of spelling) this.put({ text, attributes });
  }

  /** A wide character is never split between rows. */
  makeRoom(width: number, beneath: TextAttributes): void {
    const room = this.columns - this.row.length;
    if (width > room) this.special(" ".repeat(room), beneath);
  }
}

export interface Layout {
  /** With `Infinity` there is one row, and newlines are spelled out. */
  readonly columns: number;
  /** The columns of the first row that the prompt takes. */
  readonly indent: number;
  readonly cursor: number;
  /** Tabs and newlines are shown as other control characters are. */
  readonly isStatus?: boolean;
}

export function layOut(
  { characters, attributes, ends }: HighlightedText,
  { columns, indent, cursor, isStatus }: Layout,
): Frame {
  const writer = new RowWriter(columns, indent);
  let cursorPlace: Place | undefined;
  for (let position = 0; position < characters.length; position++) {
    let text = characters[position];
    const width = widthOf(text);
    const style = attributes[position];
    if (width > 1) writer.makeRoom(width, style);
    if (position >= cursor) cursorPlace ??= writer.place;
    const next = position + 1 < characters.length ? characters[position + 1] : "";
    // Only a character of several bytes can combine with the one before it.
    if (width === 1 && style === PLAIN_TEXT && text.length === 1 && next.length <= 1) {
      writer.put(plainCell(text));
    } else if (width > 0) {
      const base = text;
      while (isCombining(characters[position + 1] ?? "") && isBase(base)) text += characters[++position];
      writer.put({ text, attributes: style, endsHighlight: ends.has(position) });
      if (width > 1) writer.put({ text: "", attributes: style });
    } else if (isStatus) writer.special(spellSpecial(text), style);
    else if (text === "\t") writer.tab(style);
    else if (text === "\n" && columns === Infinity) writer.special("\\n", style);
    else if (text === "\n") writer.newRow();
    else writer.special(spellSpecial(text), style);
  }
  return { rows: writer.rows, cursor: cursorPlace ?? writer.place };
}

/** The cells from `start` to `end`, with a blank for any half of a wide character. */
export function cropRow(row: Row, start: number, end: number): Row {
  const cropped = row.slice(start, end);
  if (cropped[0]?.text === "") cropped[0] = BLANK;
  if (row[end]?.text === "" && cropped.length > 0) cropped[cropped.length - 1] = BLANK;
  return cropped;
}
