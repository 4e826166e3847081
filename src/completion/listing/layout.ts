/** Where each match and explanation goes in a listing. */
import { screenSize } from "../../editor/display/size.ts";
import { isSet, Option } from "../../state/options.ts";
import { makeVisible, textWidth } from "../../text/visible.ts";
import { collection, isCompleting } from "../collection.ts";
import { type Group, isListed, type Match, type MatchList } from "../matches.ts";
import { isAvailable } from "../menu.ts";
import { completion, type ListStyle } from "../state.ts";
import { formatExplanation, formatLine, type Formatted } from "./formats.ts";

/** One group: its explanations, then its matches that have lines of their own, then a grid of the rest. */
export interface Section {
  readonly group: Group;
  readonly explanations: readonly Formatted[];
  readonly lines: readonly Match[];
  readonly cells: readonly Match[];
  readonly rowsFirst: boolean;
  readonly marksTypes: boolean;
  /** The rows of the grid, of which one that is too wide for the screen takes several there. */
  rowCount: number;
  /** Of each column, with the gap after it. */
  widths: number[];
}

export interface Layout {
  /** Arranged when first asked for. That sorts the matches and looks at their files, which a declined list does not need. */
  readonly sections: readonly Section[];
  /** On the screen. */
  readonly rows: number;
  /** The matches that it shows. */
  readonly count: number;
}

/** The spaces between columns. */
export const GAP = 2;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** As many matches as fit on a line. */
function summaryOfAll(): string {
  let [summary, room] = ["", screenSize().columns - 5];
  for (const { kind, text } of (isCompleting() ? collection().list() : completion.list)?.matches ?? []) {
    const addition = (summary === "" ? "" : " ") + text;
    if (kind !== "word") continue;
    if (addition.length > room) return `${summary}${room > 3 ? addition.slice(0, room + 1) : ""}...`;
    [summary, room] = [summary + addition, room - addition.length];
  }
  return summary;
}

const hasOwnLine = (match: Match): boolean =>
  match.setting.onePerLine && (match.display !== undefined || match.kind === "all");

/** Control characters are spelt out, except in a display string that has a line of its own. */
export function labelOf(match: Match): string {
  if (match.kind === "all" && !match.display) return makeVisible(summaryOfAll());
  return hasOwnLine(match) ? match.display! : makeVisible(match.display ?? match.text);
}

const NOT_PLAIN = /[^ -~]/;

function labelWidthOf(match: Match): number {
  const isPlain = match.display === undefined && match.kind === "word" && !NOT_PLAIN.test(match.text);
  return isPlain ? match.text.length : textWidth(labelOf(match));
}

/** What LIST_TYPES would show. It is given room in any case. */
export function typeMarkOf({ file }: Match): string {
  return file === undefined || file.type(false) === 0 ? "" : file.typeMark(false).trim();
}

export function gridRow({ cells, widths, rowCount, rowsFirst }: Section, row: number): Match[] {
  if (rowsFirst) return cells.slice(row * widths.length, (row + 1) * widths.length);
  return widths.map((_, column) => cells[row + column * rowCount]).filter((match) => match !== undefined);
}

/** Arranges the cells of one section. */
class Grid {
  private readonly labelWidths: readonly number[];
  private readonly widestLabel: number;
  private readonly isPacked: boolean;

  constructor(private readonly section: Section, private readonly columns: number) {
    const { cells, lines } = section;
    this.labelWidths = cells.map(labelWidthOf);
    this.widestLabel = this.labelWidths.reduce((widest, width) => Math.max(widest, width), 0);
    this.isPacked = [cells, lines].every((matches) => matches.every(({ setting }) => setting.packed));
  }

  /** With the type marks. */
  private lengths(): number[] {
    return this.section.cells.map((match, index) => this.labelWidths[index] + typeMarkOf(match).length);
  }

  private columnsOf(width: number): number {
    return Math.min(Math.max(Math.floor(this.columns / width), 1), this.labelWidths.length);
  }

  /** The rows on the screen, if they are the same whatever type marks the files turn out to have. */
  get certainRows(): number | undefined {
    const [least, most] = [Math.max(this.widestLabel, 1) + GAP, this.widestLabel + 1 + GAP];
    const isCertain = !this.isPacked && most <= this.columns &&
      this.columnsOf(least) === this.columnsOf(most);
    return isCertain ? Math.ceil(this.labelWidths.length / this.columnsOf(most)) : undefined;
  }

  /** Makes columns of one width. */
  divide(): void {
    const { section, labelWidths, widestLabel } = this;
    const isMarked = section.cells.some((match, index) =>
      labelWidths[index] === widestLabel && typeMarkOf(match)
    );
    const width = Math.max(widestLabel + Number(isMarked), 1) + GAP;
    section.widths = new Array(this.columnsOf(width)).fill(width);
    section.rowCount = Math.ceil(labelWidths.length / section.widths.length);
  }

  private get overflows(): boolean {
    return this.section.widths[0] > this.columns;
  }

  /** Without the last gap. */
  get width(): number {
    return this.overflows ? 0 : sum(this.section.widths) - GAP;
  }

  get screenRows(): number {
    if (!this.overflows) return this.section.rowCount;
    return sum(this.lengths().map((length) => Math.max(Math.ceil(length / this.columns), 1)));
  }

  /** Gives each column its own width, if that saves a row. */
  pack(): void {
    if (!this.isPacked) return;
    const [{ section, columns }, lengths] = [this, this.lengths()];
    const narrowest = lengths.reduce((least, length) => Math.min(least, length), columns) + 2 * GAP;
    for (
      let count = Math.floor(columns / narrowest);
      count > section.widths.length && !this.overflows;
      count--
    ) {
      const widths = this.packedWidths(lengths, count);
      if (widths === undefined) continue;
      const rowCount = Math.ceil(lengths.length / count);
      if (rowCount !== section.rowCount && widths.length > section.widths.length) {
        Object.assign(section, { widths, rowCount });
      }
      return;
    }
  }

  private packedWidths(lengths: readonly number[], count: number): number[] | undefined {
    const rowCount = Math.ceil(lengths.length / count);
    const widths: number[] = [];
    let total = 0;
    for (const [index, length] of lengths.entries()) {
      const column = this.section.rowsFirst ? index % count : Math.floor(index / rowCount);
      const growth = Math.max(length + (column === count - 1 ? 0 : GAP) - (widths[column] ??= 0), 0);
      widths[column] += growth;
      if ((total += growth) >= this.columns) return undefined;
    }
    return widths;
  }

  /** The groups are spread out to about the width of the widest. */
  stretch(width: number): void {
    const { widths } = this.section;
    const extra = Math.trunc((width - this.width) / widths.length);
    if (widths.length > 1) this.section.widths = widths.map((column) => column + extra);
  }
}

function arrangeGrids(grids: readonly Grid[]): void {
  const widest = (): number => Math.max(0, ...grids.map((grid) => grid.width));
  for (const grid of grids) grid.divide();
  const evenWidth = widest();
  for (const grid of grids) {
    grid.stretch(evenWidth);
    grid.pack();
  }
  const packedWidth = Math.max(evenWidth, widest());
  for (const grid of grids) grid.stretch(packedWidth);
}

function sectionOf(group: Group, { onlyExplanations, onlyMessages }: ListStyle, showsAll: boolean): Section {
  const showsMatches = !onlyExplanations && !onlyMessages;
  const [lines, cells]: Match[][] = [[], []];
  if (showsMatches) {
    group.matches.forEach((match) => {
      const isShown = (isListed(match) || (showsAll && match.text !== "")) && isAvailable(match);
      if (isShown) (hasOwnLine(match) ? lines : cells).push(match);
    });
  }
  const explanations = group.explanations
    .filter(({ count, isMessage }) =>
      isMessage ? showsMatches || onlyMessages : count > 0 && (showsMatches || onlyExplanations)
    )
    .map(({ text, count, isMessage }) => formatExplanation(text, isMessage ? -1 : count));
  return {
    group,
    explanations,
    lines,
    cells,
    rowsFirst: [cells, lines].every((matches) => matches.every(({ setting }) => setting.rowsFirst)),
    marksTypes: isSet(Option.ListTypes) &&
      group.matches.some(({ setting }) => setting.directory !== undefined),
    rowCount: 0,
    widths: [],
  };
}

/** Completion functions ask for `compstate[list_lines]`, and then the same list is shown. */
const lastLayouts = new WeakMap<MatchList, { readonly conditions: string; readonly layout: Layout }>();

/** With `showsAll`, as for menu selection, unlisted matches and repeats have their places too. */
export function layOut(list: MatchList, style = completion.listStyle, showsAll = false): Layout {
  const conditions = JSON.stringify([
    style.onlyExplanations,
    style.onlyMessages,
    showsAll,
    screenSize().columns,
    isSet(Option.ListTypes),
    completion.acceptedStem,
  ]);
  if (lastLayouts.get(list)?.conditions !== conditions) {
    lastLayouts.set(list, { conditions, layout: layOutAfresh(list, style, showsAll) });
  }
  return lastLayouts.get(list)!.layout;
}

/** The sections, and the grids of those that have cells. */
interface Plan {
  readonly sections: readonly Section[];
  readonly grids: readonly Grid[];
}

function planOf(groups: readonly Group[], style: ListStyle, showsAll: boolean): Plan {
  const sections = groups.map((group) => sectionOf(group, style, showsAll));
  const { columns } = screenSize();
  const grids = sections.filter(({ cells }) => cells.length > 0).map((section) => new Grid(section, columns));
  return { sections, grids };
}

function layOutAfresh(list: MatchList, style: ListStyle, showsAll: boolean): Layout {
  let final: Plan | undefined;
  const arranged = (): Plan => {
    if (final === undefined) arrangeGrids((final = planOf(list.groups, style, showsAll)).grids);
    return final;
  };
  const draft = planOf(list.unordered, style, showsAll);
  const { sections, grids } = draft.grids.every((grid) => grid.certainRows !== undefined)
    ? draft
    : arranged();
  const texts = sections.flatMap((
    { explanations, lines },
  ) => [...explanations, ...lines.map((match) => formatLine(labelOf(match)))]);
  return {
    get sections() {
      return arranged().sections;
    },
    rows: sum(texts.map(({ rows }) => rows)) + sum(grids.map((grid) => grid.certainRows ?? grid.screenRows)),
    count: sum(sections.map(({ cells, lines }) => cells.length + lines.length)),
  };
}
