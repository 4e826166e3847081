/** Incremental search in the list of menu selection. Descriptions are searched too. */
import type { Cell } from "../sheet.ts";
import type { Mark } from "./mark.ts";

interface Progress {
  readonly text: string;
  readonly backward: boolean;
  /** Where the text was found, which may be a description beside the marked match. */
  readonly cell: Cell;
  readonly failed: boolean;
  readonly wrapped: boolean;
}

/** Kept from one menu to the next. */
let lastText = "";

export class Search {
  /** One for each key so far, so that they can be taken back. */
  private readonly steps: Progress[];

  constructor(private readonly cells: readonly Cell[], private readonly mark: Mark, backward: boolean) {
    this.steps = [{ text: "", backward, cell: mark.cell, failed: false, wrapped: false }];
  }

  private get progress(): Progress {
    return this.steps.at(-1)!;
  }

  get status(): string {
    const { failed, wrapped, backward, text } = this.progress;
    return `${failed ? "failed " : ""}${wrapped ? "wrapped " : ""}isearch${
      backward ? " backward" : ""
    }: ${text}`;
  }

  extend(typed: string): void {
    this.seek({ ...this.progress, text: this.progress.text + typed }, 0);
  }

  /** Goes to another match. With nothing typed yet, it looks for the text of the last search. */
  repeat(backward: boolean): void {
    const text = this.progress.text || (backward === this.progress.backward ? lastText : "");
    const { cell } = this.mark;
    this.seek({ ...this.progress, text, backward }, 1);
    // A description can lead back to the match that it describes.
    if (this.mark.cell === cell && !this.progress.failed && !this.progress.wrapped) {
      this.seek(this.steps.pop()!, 1);
    }
  }

  takeBack(): void {
    if (this.steps.length > 1) this.steps.pop();
    this.mark.moveNear(this.progress.cell);
  }

  private seek(wanted: Progress, skipped: 0 | 1): void {
    const { cells } = this;
    const start = cells.indexOf(wanted.cell);
    lastText = wanted.text || lastText;
    for (let distance = skipped; distance < cells.length; distance++) {
      const index = start + (wanted.backward ? -distance : distance);
      const cell = cells.at(index % cells.length)!;
      if (!(cell.match.display ?? cell.match.text).includes(wanted.text)) continue;
      this.steps.push({ ...wanted, cell, failed: false, wrapped: wanted.wrapped || !(index in cells) });
      return this.mark.moveNear(cell);
    }
    this.steps.push({ ...wanted, failed: true });
  }
}
