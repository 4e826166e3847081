/**
 * A marked prompt is an expanded one that still tells which parts move the cursor. Its marks lie
 * beyond the bytes, so no text can be taken for one.
 */
import { claimMemory, NODE_BYTES } from "../../sys/memory-budget.ts";
import { characterSize, characterWidth } from "../../text/characters.ts";

/** What stands between these two takes no room on the screen. They do not nest. */
export const HIDDEN_START = "\u0200";
export const HIDDEN_END = "\u0201";
/** One column that the hidden text around it is said to fill. */
export const GLITCH = "\u0202";

export interface PromptPiece {
  /** With its marks. */
  readonly text: string;
  readonly width: number;
  /** A whole hidden part or a glitch, rather than one character. */
  readonly hidden: boolean;
}

export function glitches(count: number): string {
  claimMemory(count * NODE_BYTES);
  return GLITCH.repeat(count);
}

/** The bytes to send to the terminal. */
export function withoutMarks(prompt: string): string {
  return prompt.replace(/[\u0200-\u0202]/g, "");
}

export function splitPrompt(prompt: string): PromptPiece[] {
  const pieces: PromptPiece[] = [];
  for (let offset = 0, end; offset < prompt.length; offset = end) {
    end = prompt[offset] === HIDDEN_START
      ? prompt.indexOf(HIDDEN_END, offset) + 1 || prompt.length
      : offset + characterSize(prompt, offset);
    const text = prompt.slice(offset, end);
    const hidden = text >= HIDDEN_START;
    const width = hidden ? text.split(GLITCH).length - 1 : text === "\0" ? 0 : Math.abs(characterWidth(text));
    pieces.push({ text, width, hidden });
  }
  return pieces;
}

/** Where a prompt leaves the cursor, counted from zero. After a full line, `column` is `columns`. */
export function measurePrompt(prompt: string, columns = Infinity): { line: number; column: number } {
  let line = 0;
  let column = 0;
  for (const { text, width, hidden } of splitPrompt(prompt)) {
    if (text === "\n") [line, column] = [line + 1, 0];
    else column = text === "\t" ? (column | 7) + 1 : column + width;
    if (column > columns) [line, column] = [line + 1, hidden || text === "\t" ? column - columns : width];
  }
  return { line, column };
}

/** Cuts a prompt down to `width` at one side, and puts `marker` there. Hidden parts all stay. */
export function truncatePrompt(
  prompt: string,
  width: number,
  side: "left" | "right",
  marker: string,
): string {
  const fullWidth = measurePrompt(prompt).column;
  if (fullWidth <= width) return prompt;
  const room = width - measurePrompt(marker).column;
  if (room <= 0) return marker;
  const pieces = splitPrompt(prompt);
  let cut = 0;
  for (let left = side === "left" ? fullWidth - room : room; left > 0 && cut < pieces.length; cut++) {
    left -= pieces[cut].width;
  }
  const join = (part: PromptPiece[], kept: boolean): string =>
    part.filter((piece) => kept || piece.text[0] === HIDDEN_START).map((piece) => piece.text).join("");
  const before = pieces.slice(0, cut), after = pieces.slice(cut);
  return side === "left"
    ? marker + join(before, false) + join(after, true)
    : join(before, true) + marker + join(after, false);
}
