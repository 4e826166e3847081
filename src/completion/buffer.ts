/** The edit buffer by byte offsets, which is how the parser and the matches measure text. */
import { line } from "../editor/line.ts";

export const cursorOffset = (): number => line.slice(0, line.cursor).length;

export function moveCursorTo(offset: number): void {
  line.cursor = line.positionOfOffset(offset);
}

/** Leaves the cursor after the new text. */
export function replaceText(start: number, end: number, text: string): void {
  line.replace(line.positionOfOffset(start), line.positionOfOffset(end), text);
}
