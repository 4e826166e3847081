/** What widgets add to the display: `PREDISPLAY`, `POSTDISPLAY` and `region_highlight`. */
import type { TextAttributes } from "../../expand/prompt/attributes.ts";
import { formatAttributes, parseAttributes } from "./highlight-syntax.ts";

export interface Highlight {
  start: number;
  end: number;
  /** Its bounds count from the start of `PREDISPLAY`. */
  readonly fromPredisplay: boolean;
  readonly attributes: TextAttributes;
  /** Its entry after the bounds, in the form that is read back. */
  readonly description: string;
}

export const decorations = {
  before: [] as readonly string[],
  after: [] as readonly string[],
  highlights: [] as readonly Highlight[],
};

/** The highlights as they were last read. Highlighters append one entry at a time, and so pass these back often. */
let entries: string[] | undefined;

type Style = Pick<Highlight, "attributes" | "description">;

/** By their text, for one line, since the terminal decides which colours there are. */
const styles = new Map<string, Style>();

const ENTRY = /^(P?)\s*([-+]?\d+)?\s*([-+]?\d+)?\s*(.*)/s;
/** A comma can stand for the blank before the memo. */
const STYLE = /^((?:(?!memo=)[^\s,]+,?)*)\s*(memo=[^\0, \t\n]*)?/;

function parseStyle(text: string): Style {
  const [, specification, memo] = STYLE.exec(text)!;
  const attributes = parseAttributes(specification);
  return { attributes, description: formatAttributes(attributes) + (memo === undefined ? "" : ` ${memo}`) };
}

function parseEntry(entry: string): Highlight {
  const [, flag, start = "-1", end = "-1", text] = ENTRY.exec(entry)!;
  if (!styles.has(text)) styles.set(text, parseStyle(text));
  const { attributes, description } = styles.get(text)!;
  return { start: Number(start), end: Number(end), fromPredisplay: flag !== "", attributes, description };
}

function formatEntry({ fromPredisplay, start, end, description }: Highlight): string {
  return `${fromPredisplay ? "P" : ""}${start} ${end} ${description}`;
}

export function readRegionHighlight(): string[] {
  return entries ??= decorations.highlights.map(formatEntry);
}

export function writeRegionHighlight(given: readonly string[]): void {
  const [known, earlier] = [readRegionHighlight(), decorations.highlights];
  const highlights = given.map((entry, index) => entry === known[index] ? earlier[index] : parseEntry(entry));
  entries = highlights.map((highlight, index) =>
    highlight === earlier[index] ? known[index] : formatEntry(highlight)
  );
  decorations.highlights = highlights;
}

/** Keeps highlights on their text through an edit. `shift` maps positions in the buffer. */
export function shiftHighlights(shift: (position: number) => number): void {
  for (const highlight of decorations.highlights) {
    const offset = highlight.fromPredisplay ? decorations.before.length : 0;
    highlight.start = shift(highlight.start - offset) + offset;
    highlight.end = shift(highlight.end - offset) + offset;
  }
  entries = undefined;
}

export function clearDecorations(): void {
  decorations.before = decorations.after = [];
  decorations.highlights = [];
  styles.clear();
  entries = undefined;
}
