/** Choosing the part of a long buffer to show. */
import { blanks, cropRow, type Frame, plainCells, type Row } from "./cells.ts";

const MORE_ABOVE = ">....";
const MORE_BELOW = " <....";

/** Scrolls a buffer that is taller than the screen, half a screen at a time. */
export class VerticalViewport {
  private steps = 0;

  /** Whether the top of the buffer is out of sight. */
  get scrolled(): boolean {
    return this.steps > 0;
  }

  view(frame: Frame, height: number, columns: number, indent: number): Frame {
    const { rows, cursor } = frame;
    const top = this.scroll(rows.length, cursor.row, height);
    if (rows.length <= height) return frame;
    const visible = rows.slice(top, top + height);
    if (top > 0) visible[0] = [...blanks(indent), ...plainCells(MORE_ABOVE)].slice(0, columns - 1);
    if (top + height < rows.length) {
      const width = Math.max(columns - MORE_BELOW.length - 1, 0);
      const kept = cropRow(visible[height - 1], 0, width);
      visible[height - 1] = [...kept, ...blanks(width - kept.length), ...plainCells(MORE_BELOW)].slice(
        0,
        columns - 1,
      );
    }
    return { rows: visible, cursor: { row: cursor.row - top, column: cursor.column } };
  }

  /** Returns the first row to show. The view does not jump back until the cursor is well inside the earlier one. */
  private scroll(rowCount: number, cursorRow: number, height: number): number {
    const half = Math.max(height >> 1, 1);
    const lastTop = Math.max(rowCount - height, 0);
    let steps = 0;
    for (; steps * half < lastTop; steps++) {
      const row = cursorRow - steps * half;
      if (row < height - 1 && (steps !== this.steps - 1 || row <= half)) break;
    }
    this.steps = steps;
    return Math.min(steps * half, lastTop);
  }
}

/** Scrolls the one row of single-line mode sideways. */
export class HorizontalViewport {
  private offset = 0;

  view(row: Row, cursor: number, width: number): Frame {
    if ((this.offset > 0 && cursor <= this.offset) || cursor >= this.offset + width) {
      this.offset = Math.max(cursor - (width >> 1), 0);
    }
    const [start, end] = [this.offset, this.offset + width];
    const [left, right] = [start > 0 ? "<" : "", row.length > end ? ">" : ""];
    const middle = cropRow(row, start + left.length, end - right.length);
    return {
      rows: [[...plainCells(left), ...middle, ...plainCells(right)]],
      cursor: { row: 0, column: cursor - start },
    };
  }
}
