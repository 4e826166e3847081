/** The part of the list that menu selection shows, and keeping it on the screen. */
import { evaluateIndex } from "../../../arith/evaluate.ts";
import { closeBelow, isListingShown, openBelow } from "../../../editor/display/below.ts";
import { control, resetAttributes } from "../../../editor/display/controls.ts";
import { displayedRows, promptRowsAbove } from "../../../editor/display/display.ts";
import { screenSize } from "../../../editor/display/size.ts";
import { send } from "../../../editor/tty.ts";
import { getScalar } from "../../../state/values.ts";
import { positionPrompt } from "../position-prompt.ts";
import type { Cell, Sheet } from "../sheet.ts";
import { isSelectable } from "./mark.ts";

const DEFAULT_PROMPT = "%SScrolling active: current selection at %p%s";

/** The rows beneath the edited line. */
export const roomBelow = (): number => screenSize().lines - promptRowsAbove() - displayedRows();

export class View {
  /** The first line of the sheet that is in sight. */
  top = 0;
  private readonly prompt: string | undefined;
  /** `MENUSCROLL`: the lines to scroll by, all but so many if it is negative, or half the room for 0. */
  private readonly scrolling: number;
  /** What is on the screen, and how much room there was for it. */
  private shown: { readonly lines: readonly string[]; readonly room: number } | undefined;

  constructor() {
    const [prompt, scrolling] = [getScalar("MENUPROMPT"), getScalar("MENUSCROLL")];
    this.prompt = prompt === "" ? DEFAULT_PROMPT : prompt;
    this.scrolling = scrolling === undefined ? 1 : evaluateIndex(scrolling);
  }

  /** Scrolls so that `cell` is in sight. */
  paint(sheet: Sheet, cell: Cell, isMarked: boolean): void {
    const room = roomBelow();
    const prompt = room > 1 && sheet.height >= room ? this.prompt : undefined;
    const height = Math.min(prompt === undefined ? room : room - 1, sheet.height);
    if (height < 1) return;
    this.reveal(sheet, cell.line, height, room);
    const lines = Array.from(
      { length: height },
      (_, row) =>
        this.top + row < sheet.height ? sheet.paintLine(this.top + row, isMarked ? cell : undefined) : "",
    );
    if (prompt !== undefined) {
      const isAtTop = this.top === 0 && cell.line === sheet.cells[0].line;
      lines.push(positionPrompt(prompt, sheet, { line: cell.line, cell, isAtTop }, sheet.columns - 2));
    }
    this.show(lines);
  }

  /** Only the lines that have changed are sent, so that the list does not flicker. */
  show(lines: readonly string[]): void {
    const [room, erase] = [roomBelow(), control("el")];
    const isIntact = erase !== undefined && isListingShown() && this.shown?.room === room &&
      this.shown.lines.length === lines.length;
    const before = isIntact ? this.shown!.lines : [];
    const [reset, start] = [resetAttributes(), isIntact ? erase : ""];
    openBelow({ keepsShown: isIntact });
    send(lines.map((text, row) => text === before[row] ? "" : start + text + reset).join("\n"));
    closeBelow(lines.length, true);
    this.shown = { lines, room };
  }

  private reveal(sheet: Sheet, line: number, height: number, room: number): void {
    const { scrolling } = this;
    const step = Math.max(scrolling < 0 ? room + scrolling : scrolling || room >> 1, 1);
    let top = Math.max(Math.min(this.top, sheet.height - 1), 0);
    while (top > line) top = Math.max(top - step, 0);
    // Scrolling up brings the headings of the first match in sight with it.
    const hasScrolledUp = top !== this.top;
    while (hasScrolledUp && top > 0 && !sheet.blockAt(top - 1).cells.some(isSelectable)) top--;
    while (line >= top + height) top = Math.min(top + step, sheet.height - height);
    top = Math.min(top, line);
    while (sheet.blockAt(top).line < top) top++;
    this.top = top;
  }
}
