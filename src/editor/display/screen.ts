/** A model of the rows that the editor has drawn, and the output that turns them into others. */
import { PLAIN_TEXT, type TextAttributes } from "../../expand/prompt/attributes.ts";
import { terminalDescription } from "../../state/terminfo.ts";
import { send } from "../tty.ts";
import { BLANK, blanks, type Cell, plainCells, type Row, sameAttributes, sameCell } from "./cells.ts";
import { changeAttributes, control, motion } from "./controls.ts";

/** Rewriting this many unchanged cells costs no more than stepping over them. */
const SHORT_GAP = 4;

export class Screen {
  private shown: Row[];
  private row = 0;
  private column: number;
  private pen = PLAIN_TEXT;
  /** Rows from here on may hold output that is not the editor's. */
  private firstUnknownRow = Infinity;

  /** The cursor starts just after the prompt, at `indent`. */
  constructor(readonly columns: number, indent: number) {
    this.shown = [blanks(indent)];
    this.column = indent;
  }

  get height(): number {
    return this.shown.length;
  }

  /** Something has been printed beneath the rows. */
  soilBelow(): void {
    this.firstUnknownRow = this.height;
  }

  /** Output from elsewhere has left the cursor at the start of a row. */
  assumeRow(row: number): void {
    this.row = row;
    this.column = 0;
  }

  /** If the cursor ends the last row, how many more characters leave it short of `limit`. */
  roomAtEnd(limit: number): number {
    const isAtEnd = this.row === this.height - 1 && this.column === this.shown[this.row].length;
    return isAtEnd ? Math.max(limit - this.column - 1, 0) : 0;
  }

  /** Printable ASCII has been written at the cursor, where there was room. */
  noteAppended(text: string): void {
    this.shown[this.row] = this.shown[this.row].concat(plainCells(text));
    this.column += text.length;
  }

  moveTo(row: number, column: number): void {
    if (row === this.row && column === this.column) return;
    this.usePen(PLAIN_TEXT);
    if (row < this.row) send(motion("cuu", this.row - row) ?? "");
    if (row > this.row) {
      // Newlines scroll the screen where the row does not exist yet.
      send(`\r${"\n".repeat(row - this.row)}`);
      this.column = 0;
    }
    this.row = row;
    if (column < this.column) {
      send(column === 0 ? "\r" : motion("cub", this.column - column) ?? "\b".repeat(this.column - column));
    } else if (column > this.column) this.moveRight(column);
    this.column = column;
  }

  private moveRight(column: number): void {
    const sequence = motion("cuf", column - this.column);
    if (sequence !== undefined) return send(sequence);
    for (let index = this.column; index < column; index++) this.emit(this.shown[this.row]?.[index] ?? BLANK);
    this.usePen(PLAIN_TEXT);
  }

  private usePen(attributes: TextAttributes): void {
    if (!sameAttributes(this.pen, attributes)) send(changeAttributes(this.pen, attributes));
    this.pen = attributes;
  }

  private emit(cell: Cell): void {
    if (cell.text === "") return;
    this.usePen(cell.attributes);
    send(cell.text);
    if (cell.endsHighlight) this.usePen(PLAIN_TEXT);
  }

  /** Writes text that is no part of the rows, such as the right prompt. */
  writeAt(row: number, column: number, text: string, width: number): void {
    this.moveTo(row, column);
    this.usePen(PLAIN_TEXT);
    send(text);
    this.column += width;
    if (this.column < this.columns) return;
    send("\r");
    this.column = 0;
  }

  /** Erases a row from the end of its text. `width` is how far anything may have been written. */
  eraseAfterText(row: number, width = this.columns - 1): void {
    const start = this.shown[row]?.length ?? 0;
    if (start >= this.columns) return;
    const sequence = control("el");
    if (sequence === undefined) this.blankOut(row, start, width);
    else this.writeAt(row, start, sequence, 0);
  }

  private blankOut(row: number, start: number, end: number): void {
    if (end > start) this.writeAt(row, start, " ".repeat(end - start), end - start);
  }

  /** With `sparesMargin`, what stands to the right of the first row is kept. */
  update(rows: readonly Row[], sparesMargin: boolean): void {
    const earlierHeight = this.height;
    rows.forEach((wanted, row) => {
      const earlier = this.shown[row] ?? [];
      this.shown[row] = wanted;
      this.writeDifferences(row, earlier, rows[row + 1]);
      if (row >= this.firstUnknownRow) this.eraseAfterText(row);
      else if (row === 0 && sparesMargin) this.blankOut(row, wanted.length, earlier.length);
      else if (earlier.length > wanted.length) this.eraseAfterText(row, earlier.length);
    });
    this.firstUnknownRow = Math.max(this.firstUnknownRow, rows.length);
    this.shown.length = rows.length;
    for (let row = rows.length; row < earlierHeight; row++) this.eraseAfterText(row);
    this.usePen(PLAIN_TEXT);
  }

  private writeDifferences(row: number, earlier: Row, next: Row | undefined): void {
    const wanted = this.shown[row];
    for (let column = 0; column < wanted.length; column++) {
      if (sameCell(earlier[column], wanted[column])) continue;
      const near = row === this.row && column >= this.column && column - this.column <= SHORT_GAP;
      // The blanks that stand for the prompt are never written.
      if (!near || wanted[this.column] === BLANK || wanted[this.column].text === "") {
        this.moveTo(row, wanted[column].text === "" ? column - 1 : column);
      }
      while (this.column <= column || wanted[this.column]?.text === "") this.emit(wanted[this.column++]);
      column = this.column - 1;
    }
    if (this.column >= this.columns) this.wrap(next ?? []);
  }

  /**
   * Terminals differ on where the cursor is once the last column is written. One more character settles it,
   * and also tells them that the rows form one line, to be copied and reflowed as such.
   */
  private wrap(next: Row): void {
    this.assumeRow(this.row + 1);
    if (!terminalDescription()?.flags.has("am")) return send("\r\n");
    const opening = next.length === 0 ? [BLANK] : next.slice(0, next[1]?.text === "" ? 2 : 1);
    this.emit(opening[0]);
    this.column = opening.length;
    this.shown[this.row] = [...opening, ...this.shown[this.row]?.slice(opening.length) ?? []];
  }
}
