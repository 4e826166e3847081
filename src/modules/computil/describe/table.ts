/**
 * The `list-grouped` style: matches with the same description share a row. The table is an unsorted
 * group that is filled column by column, with empty matches for the gaps and for the descriptions.
 */
import { GAP } from "../../../completion/listing/layout.ts";
import { compareWords } from "../../../text/sort.ts";
import {
  type Batch,
  batchOf,
  clip,
  type Entry,
  isBare,
  isDescribed,
  type Layout,
  shownWidth,
  widest,
} from "./entries.ts";

type Row = Entry[];

const isGroupOption = (option: string): boolean => /^-[JV]/.test(option);

/** Gives `undefined` if no two matches can share a row. */
export function arrangeInTable(sets: readonly Entry[][], layout: Layout): Batch[] | undefined {
  const described = sets.flat().filter(isDescribed);
  for (let limit = layout.screenWidth;;) {
    const rows = fillRows(described, limit, layout);
    const columnCount = rows.reduce((count, row) => Math.max(count, row.length), 0);
    if (columnCount < 2) return undefined;
    const columns = columnsOf(orderRows(rows, sets), columnCount);
    const width = columns.reduce((sum, column) => sum + widest(column) + GAP, 0);
    if (width <= layout.matchesWidth) {
      const bare = sets.flatMap((entries) => batchOf(entries.filter(isBare), withoutExplanation));
      return [...tableBatches(columns, width, layout), ...bare];
    }
    limit = columnCount - 1;
  }
}

/** Rows of at most `limit` matches, each with its widest match first. */
function fillRows(entries: readonly Entry[], limit: number, { separator, matchesWidth }: Layout): Row[] {
  const rows: Row[] = [];
  const unfinished = new Map<string | undefined, { row: Row; width: number }>();
  for (const entry of entries) {
    const last = unfinished.get(entry.description);
    if (last && last.row.length < limit && (last.width += GAP + entry.width) <= matchesWidth) {
      last.row.unshift(entry);
    } else {
      rows.push([entry]);
      unfinished.set(entry.description, { row: rows.at(-1)!, width: entry.width + shownWidth(separator) });
    }
  }
  return rows.map((row) => row.sort((a, b) => b.width - a.width));
}

/** Sorted, unless the group is to be unsorted, and with the rows of one description together. */
function orderRows(rows: Row[], sets: readonly Entry[][]): Row[] {
  const group = sets.flatMap((entries) => entries[0]?.options ?? []).find(isGroupOption);
  if (!group?.startsWith("-V")) rows.sort((a, b) => compareWords(a[0].display, b[0].display));
  return [...Map.groupBy(rows, (row) => row[0].description).values()].flat();
}

function columnsOf(rows: readonly Row[], count: number): (Entry | undefined)[][] {
  return Array.from({ length: count }, (_, index) => rows.map((row) => row.at(index)));
}

function tableBatches(columns: readonly (Entry | undefined)[][], width: number, layout: Layout): Batch[] {
  const leaders = columns[0] as Entry[];
  const fillers = (count: number, displays: string[] = []): Batch => (
    { options: [`-E${count}`, ...leaders[0].options], matches: [], displays }
  );
  const batches: Batch[] = [];
  for (const column of columns) {
    let gaps = 0;
    for (const entry of column) {
      if (entry && gaps > 0) batches.push(fillers(gaps));
      if (entry) batches.push(...batchOf([entry], inTableGroup));
      gaps = entry ? 0 : gaps + 1;
    }
    if (gaps > 0) batches.push(fillers(gaps));
  }
  batches.push(fillers(leaders.length, descriptionColumn(leaders, width, layout)));
  return batches.map((batch) => ({ ...batch, isPacked: true }));
}

/** Padded to the edge of the screen, which keeps the list from making other columns than ours. */
function descriptionColumn(
  leaders: readonly Entry[],
  width: number,
  { separator, screenWidth }: Layout,
): string[] {
  const room = screenWidth - width - shownWidth(separator) - GAP;
  return leaders.map(({ description }, index) => {
    if (leaders[index + 1]?.description === description) return "";
    const text = clip(description!, room);
    return separator + text + " ".repeat(Math.max(0, room - shownWidth(text)));
  });
}

/** Makes the group unsorted, and lets it keep duplicates. */
function inTableGroup(options: readonly string[]): readonly string[] {
  const index = options.findIndex(isGroupOption);
  return index < 0 ? ["-2V-default-", ...options] : options.with(index, `-2V${options[index].slice(2)}`);
}

/** Matches without a description land in a group after the table, which must not repeat its heading. */
function withoutExplanation(options: readonly string[]): readonly string[] {
  return options.filter((option, index) => !option.startsWith("-X") && options[index - 1] !== "-X");
}
