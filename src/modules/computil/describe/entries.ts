/** The matches that `_describe` was given, and the calls of `compadd` into which they are arranged. */
import { GAP } from "../../../completion/listing/layout.ts";
import { splitCharacters } from "../../../text/characters.ts";
import { makeVisible, textWidth } from "../../../text/visible.ts";

export interface Entry {
  readonly match: string;
  readonly display: string;
  readonly width: number;
  readonly description: string | undefined;
  /** For `compadd`. */
  readonly options: readonly string[];
}

/** One call of `compadd`. */
export interface Batch {
  /** It is part of a table, whose columns `$compstate[list]` must let differ in width. */
  readonly isPacked?: boolean;
  readonly options: readonly string[];
  readonly matches: readonly string[];
  readonly displays: readonly string[];
}

export interface Layout {
  /** The `list-separator` style, with its space. */
  readonly separator: string;
  /** The `max-matches-width` style. */
  readonly matchesWidth: number;
  readonly screenWidth: number;
}

export const shownWidth = (text: string): number => textWidth(makeVisible(text));

/** As much of `text` as fits. */
export function clip(text: string, room: number): string {
  if (shownWidth(text) <= room) return text;
  let clipped = "";
  for (const character of splitCharacters(text)) {
    if ((room -= shownWidth(character)) < 0) break;
    clipped += character;
  }
  return clipped;
}

/** No batch if there are no entries. They must share their options, which `adapt` may change. */
export function batchOf(
  entries: readonly Entry[],
  adapt = (options: readonly string[]) => options,
  display = (entry: Entry) => entry.display,
): Batch[] {
  if (entries.length === 0) return [];
  const matches = entries.map((entry) => entry.match);
  return [{ options: adapt(entries[0].options), matches, displays: entries.map(display) }];
}

export const isDescribed = (entry: Entry): boolean => entry.description !== undefined;
export const isBare = (entry: Entry): boolean => entry.description === undefined;

export const widest = (entries: readonly (Entry | undefined)[]): number =>
  entries.reduce((width, entry) => Math.max(width, entry?.width ?? 0), 0);

/** A line for each described match; the others are left to the usual columns. */
export function arrangeInLines(sets: readonly Entry[][], { separator, screenWidth }: Layout): Batch[] {
  const width = widest(sets.flat());
  let room = screenWidth - width - shownWidth(separator) - GAP - 1;
  // After a match that wraps, the description has what is left of its last line.
  while (room < 0) room += screenWidth;
  room -= separator.length;
  const line = (entry: Entry) =>
    entry.display + " ".repeat(width - entry.width + GAP) +
    (room > 0 ? separator + clip(entry.description!, room) : "");
  return sets.flatMap((entries) => [
    ...batchOf(entries.filter(isDescribed), (options) => ["-l", ...options], line),
    ...batchOf(entries.filter(isBare)),
  ]);
}
