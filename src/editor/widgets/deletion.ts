/** Deleting and killing. */
import { clearListing } from "../display/below.ts";
import { kill, killTo, saveCutting } from "../kill-ring.ts";
import { line, Region, spanBetween } from "../line.ts";
import { regionSpan } from "../region.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetTable } from "../widget-table.ts";
import { nextWordEnd, previousWordStart, travel } from "./words.ts";

function deleteTo(position: number): void {
  const { start, end } = spanBetween(line.cursor, position);
  line.remove(start, end);
}

/** Behind the cursor if `count` is negative. Ahead of it, all of them must be there. */
export function deleteCharacters(count: number): boolean {
  if (count > 0 && line.step(line.cursor, count - 1) === line.length) {
    line.cursor = line.length;
    return false;
  }
  deleteTo(line.step(line.cursor, count));
  return true;
}

const acrossWords = (count: number): number => travel(count, nextWordEnd, previousWordStart);

/** A newline counts as a line of its own. */
function killLines(count: number): void {
  killTo(travel(
    count,
    (position) => line.at(position) === "\n" ? position + 1 : line.lineEnd(position),
    (position) => line.at(position - 1) === "\n" ? position - 1 : line.lineStart(position),
  ));
  clearListing();
}

function killWholeLines(count: number): boolean {
  for (let left = count; left > 0 && line.length > 0; left--) {
    const atEnd = line.cursor === line.length;
    const start = line.lineStart(atEnd ? line.cursor - 1 : line.cursor);
    kill({ start, end: line.clamp(line.lineEnd(start) + 1) }, { placement: atEnd ? "before" : undefined });
  }
  clearListing();
  return count >= 0;
}

/** After whole lines have gone, so does the newline that they leave. */
export function closeUpLines(): void {
  if (line.length === 0) return;
  const newline = Math.min(line.cursor, line.length - 1);
  line.remove(newline, newline + 1);
  line.cursor = line.firstNonBlank();
}

const regionPlacement = (): "before" | undefined => line.mark > line.cursor ? undefined : "before";

export function killRegion(): void {
  const byLines = line.region === Region.Lines;
  kill(regionSpan(), { placement: byLines ? undefined : regionPlacement() });
  if (byLines) closeUpLines();
}

function copyRegion(_count: number, [text]: readonly string[]): void {
  const { start, end } = regionSpan();
  saveCutting(text ?? line.slice(start, end), {
    placement: text === undefined ? regionPlacement() : "apart",
  });
}

export const deletionWidgets: WidgetTable = {
  ...having(Trait.KeepsSuffix, {
    "backward-delete-char": (count) => deleteCharacters(-count),
    "backward-delete-word": (count) => deleteTo(acrossWords(-count)),
    "copy-region-as-kill": copyRegion,
    "delete-char": deleteCharacters,
    "delete-word": (count) => deleteTo(acrossWords(count)),
  }),
  ...having(Trait.KeepsSuffix | Trait.Kills, {
    "backward-kill-line": (count) => killLines(-count),
    "backward-kill-word": (count) => killTo(acrossWords(-count)),
    "kill-buffer": () => {
      kill({ start: 0, end: line.length });
      clearListing();
    },
    "kill-line": killLines,
    "kill-region": killRegion,
    "kill-whole-line": killWholeLines,
    "kill-word": (count) => killTo(acrossWords(count)),
  }),
};
