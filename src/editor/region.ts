/** The text between the cursor and the mark. */
import { inViCommandMode } from "./keymap.ts";
import { line, Region, type Span, spanBetween } from "./line.ts";

/** In vi's command mode it takes in the character at its far end. */
export function regionSpan(): Span {
  const span = spanBetween(line.cursor, line.clamp(line.mark));
  if (line.region === Region.Lines) return line.linesOf(span);
  return inViCommandMode() ? { start: span.start, end: line.after(span.end) } : span;
}
