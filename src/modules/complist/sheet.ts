/** A listing as lines of the screen, so that any part of it can be painted on its own. */
import { formatLine, type Formatted } from "../../completion/listing/formats.ts";
import { gridRow, labelOf, type Layout, type Section } from "../../completion/listing/layout.ts";
import type { Group, Match } from "../../completion/matches.ts";
import { screenSize } from "../../editor/display/size.ts";
import { measurePrompt, splitPrompt, withoutMarks } from "../../expand/prompt/marked-prompt.ts";
import { currentScheme } from "./colour-scheme.ts";
import { Painter } from "./painter.ts";

/** The place of a match. Lines and columns count from 0, and `right` is the last column of the gap after it. */
export interface Cell {
  readonly match: Match;
  readonly group: Group;
  readonly line: number;
  readonly left: number;
  readonly right: number;
}

/** An explanation, a match with a line of its own, or a row of matches. One that wraps has several lines. */
export interface Block {
  readonly line: number;
  readonly height: number;
  readonly cells: readonly Cell[];
  /** With the marks of a prompt. */
  paint(marked?: Cell): string;
}

export class Sheet {
  readonly columns = screenSize().columns;
  readonly blocks: Block[] = [];
  readonly cells: Cell[] = [];
  /** The block on each line. */
  private readonly owners: Block[] = [];

  constructor(readonly layout: Layout, isMenu: boolean) {
    const scheme = currentScheme();
    for (const section of layout.sections) {
      const painter = new Painter(scheme, section, isMenu);
      for (const explanation of section.explanations) this.addText(explanation, [], () => explanation.marked);
      for (const match of section.lines) this.addLine(match, section.group, painter);
      for (let row = 0; row < section.rowCount; row++) this.addRow(section, gridRow(section, row), painter);
    }
  }

  get height(): number {
    return this.owners.length;
  }

  blockAt(line: number): Block {
    return this.owners[line];
  }

  /** One line, ready for the terminal. */
  paintLine(line: number, marked?: Cell): string {
    const block = this.owners[line];
    const painted = block.paint(marked);
    return withoutMarks(block.height === 1 ? painted : wrap(painted, this.columns)[line - block.line] ?? "");
  }

  private add(height: number, cells: readonly Cell[], paint: Block["paint"]): void {
    const block = { line: this.height, height, cells, paint };
    this.blocks.push(block);
    this.cells.push(...cells);
    for (let count = 0; count < height; count++) this.owners.push(block);
  }

  /** As the layout counts it, text that just fills a line has an empty one after it. */
  private addText({ rows }: Formatted, cells: readonly Cell[], paint: Block["paint"]): void {
    const withEmptyLine = (text: string) =>
      measurePrompt(text, this.columns).column === this.columns ? `${text}\n` : text;
    this.add(
      rows,
      cells,
      (marked) => rows === 1 ? paint(marked) : paint(marked).split("\n").map(withEmptyLine).join("\n"),
    );
  }

  private addLine(match: Match, group: Group, painter: Painter): void {
    const cell = { match, group, line: this.height, left: 0, right: this.columns - 1 };
    this.addText(formatLine(labelOf(match)), [cell], (marked) => painter.line(match, marked === cell));
  }

  private addRow({ group, widths }: Section, matches: readonly Match[], painter: Painter): void {
    // A column that is wider than the screen is the only one, and is not padded.
    const overflows = widths[0] > this.columns;
    let edge = 0;
    const cells = matches.map((match, column) => (
      { match, group, line: this.height, left: edge, right: (edge += overflows ? 1 : widths[column]) - 1 }
    ));
    const paint = (marked?: Cell) =>
      widths.map((width, column) => {
        const cell = cells.at(column);
        if (!cell) return painter.vacancy(width);
        return painter.cell(cell.match, overflows ? 0 : width, cell === marked, column === widths.length - 1);
      }).join("");
    this.add(overflows ? wrap(paint(), this.columns).length : 1, cells, paint);
  }
}

/** Each line begins with the codes from those before it, so that it looks the same when painted alone. */
function wrap(marked: string, columns: number): string[] {
  const lines = [""];
  let [column, codes] = [0, ""];
  for (const { text, width, hidden } of splitPrompt(marked)) {
    const room = text === "\t" ? 8 - column % 8 : width;
    if (text === "\n" || column + room > columns) {
      lines.push(codes);
      column = 0;
    }
    if (text === "\n") continue;
    lines[lines.length - 1] += text;
    column += room;
    if (hidden) codes += text;
  }
  return lines;
}
