/** The mark of menu selection, and its movements over a listing. */
import type { Match } from "../../../completion/matches.ts";
import type { Cell, Sheet } from "../sheet.ts";

type Direction = 1 | -1;

export const isSelectable = (cell: Cell): boolean => cell.match.kind !== "filler";

export class Mark {
  cell: Cell;
  /** The screen column that vertical movements try to keep to. */
  column = 0;
  /** The selectable cells of each line that has any. */
  private readonly rows: readonly (readonly Cell[])[];

  /** `sheet` must have a selectable cell. */
  constructor(private readonly sheet: Sheet) {
    this.rows = sheet.blocks.map(({ cells }) => cells.filter(isSelectable)).filter((row) => row.length > 0);
    this.cell = this.rows[0][0];
  }

  private get rowIndex(): number {
    return this.rows.findIndex((row) => row[0].line === this.cell.line);
  }

  private get row(): readonly Cell[] {
    return this.rows[this.rowIndex];
  }

  /** Stays where it is if the match is not listed. */
  moveToMatch(match: Match): boolean {
    const cell = this.sheet.cells.find((candidate) => candidate.match === match && isSelectable(candidate));
    if (cell) this.moveTo(cell, cell.left);
    return cell !== undefined;
  }

  /** For a description, the mark goes to the nearest match on its line, or failing that, below it. */
  moveNear(cell: Cell): void {
    this.column = cell.left;
    this.moveToRow(this.rows.findIndex((row) => row[0].line >= cell.line));
  }

  /** Past the last row it goes on at the top, one column to the right. */
  down(): void {
    if (this.stepVertically(1)) return;
    this.moveToRow(0);
    this.stepSideways(1);
  }

  up(): void {
    if (this.stepVertically(-1)) return;
    this.moveToRow(-1);
    const { left, right } = this.cell;
    // Below a short column the nearest match is already in the one to its left.
    if (this.column < left || this.column > right) this.column = this.column < left ? left : right;
    else this.stepSideways(-1);
  }

  /** Past the end of a row it goes on at the other end of the next. */
  sideways(direction: Direction): void {
    if (this.stepSideways(direction)) return;
    if (direction < 0) this.toRowEnd();
    else if (this.row.length > 1) this.moveTo(this.row[0], this.row[0].left);
    this.stepVertically(direction);
  }

  /** From the last row it goes to the first, and the reverse. */
  page(direction: Direction, height: number): void {
    const last = this.rows.length - 1;
    const index = Math.max(0, Math.min(this.rowIndex + direction * height, last));
    this.moveToRow(index === this.rowIndex ? last - index : index);
  }

  toOtherGroup(direction: Direction): void {
    const { rows, rowIndex } = this;
    for (let distance = 1; distance < rows.length; distance++) {
      const index = (rowIndex + direction * distance) % rows.length;
      if (rows.at(index)![0].group !== this.cell.group) return this.moveToRow(index);
    }
  }

  toRowStart(): void {
    this.moveTo(this.row[0], 0);
  }

  toRowEnd(): void {
    this.moveTo(this.row.at(-1)!, this.sheet.columns - 1);
  }

  /** Negative indices count from the end. */
  moveToRow(index: number): void {
    const distance = ({ left, right }: Cell) => Math.max(left - this.column, this.column - right, 0);
    this.cell = this.rows.at(index)!.reduce((best, cell) => distance(cell) <= distance(best) ? cell : best);
  }

  private moveTo(cell: Cell, column: number): void {
    this.cell = cell;
    this.column = column;
  }

  private stepVertically(direction: Direction): boolean {
    const index = this.rowIndex + direction;
    if (index in this.rows) this.moveToRow(index);
    return index in this.rows;
  }

  private stepSideways(direction: Direction): boolean {
    const { row } = this;
    const neighbour = row[row.indexOf(this.cell) + direction];
    if (neighbour) this.moveTo(neighbour, direction > 0 ? neighbour.left : neighbour.right);
    return neighbour !== undefined;
  }
}
