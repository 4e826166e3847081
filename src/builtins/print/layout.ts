/** The columns of `print -c` and `-C`, and the tabs of `print -x` and `-X`. */
import { characterWidth, splitCharacters } from "../../text/characters.ts";
import { charset } from "../../text/locale.ts";

const GAP = 2;
// deno-lint-ignore no-control-regex
const ESCAPE_SEQUENCE = /\x1b[^a-zA-Z]*[a-zA-Z]?/g;

function widthOf(character: string): number {
  if (!charset.multibyte || (character.length === 1 && character > "\x7f")) return 1;
  return Math.max(characterWidth(character), 0);
}

/** Escape sequences take no room, so that coloured words line up. */
function displayWidth(word: string): number {
  return splitCharacters(word.replace(ESCAPE_SEQUENCE, "")).reduce(
    (sum, character) => sum + widthOf(character),
    0,
  );
}

export interface ColumnLayout {
  /** Without it, there are as many as fit in `screenWidth`. */
  readonly columns: number | undefined;
  readonly screenWidth: number;
  /** Fill each row in turn, rather than each column. */
  readonly across: boolean;
}

export function layOutColumns(words: readonly string[], layout: ColumnLayout): string[] {
  const widths = words.map(displayWidth);
  const widest = (counts: (index: number) => boolean): number =>
    widths.reduce((most, width, index) => counts(index) ? Math.max(most, width) : most, 0);
  const columns = layout.columns ?? (Math.floor((layout.screenWidth + 1) / (widest(() => true) + GAP)) || 1);
  const rows = new Array<string>(Math.ceil(words.length / columns)).fill("");
  const columnOf = (index: number): number =>
    layout.across ? index % columns : Math.floor(index / rows.length);
  const columnWidth = widest((index) => layout.columns === undefined || columnOf(index) < columns - 1) + GAP;
  words.forEach((word, index) => {
    const padding = columnOf(index) === 0
      ? 0
      : columnWidth - widths[index - (layout.across ? 1 : rows.length)];
    rows[layout.across ? Math.floor(index / columns) : index % rows.length] += " ".repeat(padding) + word;
  });
  // zsh pads the last word of an unfinished row too.
  if (layout.across && words.length % columns !== 0) {
    rows[rows.length - 1] += " ".repeat(columnWidth - widths[words.length - 1]);
  }
  return rows;
}

/** Joins words, and replaces their tabs with spaces: all of them, or those that start a word or line. */
export function expandTabs(words: readonly string[], separator: string, stop: number, all: boolean): string {
  let column = 0;
  const expandWord = (word: string): string => {
    let leading = true;
    let expanded = "";
    for (const character of splitCharacters(word)) {
      const endsLine = character === "\n" || character === "\r";
      const width = character === "\t" ? stop - column % stop : widthOf(character);
      expanded += character === "\t" && (all || leading) ? " ".repeat(width) : character;
      column = endsLine ? 0 : column + width;
      leading = endsLine || (leading && character === "\t");
    }
    column = separator === "\n" ? 0 : separator === " " ? column + 1 : column;
    return expanded;
  };
  return words.map(expandWord).join(separator);
}
