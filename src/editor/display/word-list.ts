/** Listing plain words in columns, as `zle -R` and `execute-named-cmd` do. */
import { isSet, Option } from "../../state/options.ts";
import { sortWords } from "../../text/sort.ts";
import { makeVisible, textWidth } from "../../text/visible.ts";
import { send } from "../tty.ts";
import { closeBelow, openBelow, rowsOf } from "./below.ts";
import { screenSize } from "./size.ts";

const GAP = 2;

function arrange(words: readonly string[], columnCount: number): string[][] {
  const rowCount = Math.ceil(words.length / columnCount);
  const rows = Array.from({ length: rowCount }, (): string[] => []);
  const across = isSet(Option.ListRowsFirst);
  words.forEach((word, index) =>
    rows[across ? Math.floor(index / columnCount) : index % rowCount].push(word)
  );
  return rows;
}

function columnWidths(rows: readonly string[][]): number[] {
  return rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, textWidth(row[column] ?? "")), 0) + GAP
  );
}

function formatColumns(words: readonly string[]): string {
  const { columns } = screenSize();
  const widest = words.reduce((width, word) => Math.max(width, textWidth(word)), 0) + GAP;
  let rows = arrange(words, Math.max(Math.floor((columns + GAP) / widest), 1));
  let widths = rows[0].map(() => widest);
  const mostColumns = isSet(Option.ListPacked) ? Math.min(words.length, columns) : 0;
  for (let count = rows[0].length + 1; count <= mostColumns; count++) {
    const tighter = arrange(words, count);
    const needed = columnWidths(tighter);
    if (needed.reduce((sum, width) => sum + width) <= columns) [rows, widths] = [tighter, needed];
  }
  const pad = (word: string, column: number, row: string[]): string =>
    column === row.length - 1 ? word : word + " ".repeat(widths[column] - textWidth(word));
  return rows.map((row) => row.map(pad).join("")).join("\n");
}

export function listWords(words: readonly string[]): void {
  const sorted = sortWords(words, { numeric: isSet(Option.NumericGlobSort) });
  const text = formatColumns(sorted.map((word) => makeVisible(word)));
  openBelow();
  send(text);
  closeBelow(rowsOf(text), isSet(Option.AlwaysLastPrompt));
}
