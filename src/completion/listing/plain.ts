/** The listing without `zsh/complist`, and the question that comes before a long one. */
import { closeBelow, fitsBelow, forgetListing, openBelow, rowsOf } from "../../editor/display/below.ts";
import { control, motion } from "../../editor/display/controls.ts";
import { isSingleLine, screenSize } from "../../editor/display/size.ts";
import { readCharacter } from "../../editor/input/bytes.ts";
import { flush, send } from "../../editor/tty.ts";
import { Abort } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { textWidth } from "../../text/visible.ts";
import type { MatchList } from "../matches.ts";
import { completion } from "../state.ts";
import { formatLine } from "./formats.ts";
import { gridRow, labelOf, type Layout, layOut, type Section, typeMarkOf } from "./layout.ts";

/** By `LISTMAX`. With a negative one zsh asks about the short lists, whatever its manual says. */
function needsConsent({ rows, count }: Layout): boolean {
  const { maximum } = completion.listStyle;
  if (maximum === 0) return rows >= screenSize().lines;
  return maximum > 0 ? count >= maximum : rows <= -maximum;
}

/** The key as it is to be echoed. An interrupt only says no. */
function readAnswer(): string {
  try {
    const key = readCharacter() ?? "n";
    if (key === "\t") return "y";
    if (key < " " || key === "\x7f") return "n";
    return key.length === 1 ? key.toLowerCase() : key;
  } catch (thrown) {
    if (thrown instanceof Abort) return "n";
    throw thrown;
  }
}

/** Leaves the cursor at the start of an empty row. */
function askConsent({ rows, count }: Layout, erases: boolean): boolean {
  const amount = count > 0 ? `${count} possibilities (${rows} lines)` : `${rows} lines`;
  const question = `${execution.shellName}: do you wish to see all ${amount}? `;
  send(question);
  flush();
  const answer = readAnswer();
  send(
    answer +
      (erases ? `\r${motion("cuu", rowsOf(question + answer) - 1) ?? ""}${control("ed") ?? ""}` : "\n"),
  );
  return answer === "y";
}

/** Shows the lines that `render` gives beneath the edited one, unless there are too many for the user. */
export function paintLayout(layout: Layout, render: () => readonly string[]): void {
  if (layout.rows === 0) return;
  const asks = (completion.inserted === undefined || completion.answer === undefined) && needsConsent(layout);
  if (!asks && completion.answer === "no") return;
  const returns = completion.listStyle.returnsToPrompt && !isSingleLine();
  openBelow();
  if (asks) completion.answer = askConsent(layout, returns) ? "yes" : "no";
  if (completion.answer === "no") {
    closeBelow(0, returns, "message");
    return forgetListing();
  }
  send(render().join("\n"));
  completion.listIsAbove = !returns || !fitsBelow(layout.rows);
  closeBelow(layout.rows, returns);
}

function renderRow(section: Section, row: number): string {
  const cells = gridRow(section, row);
  return cells.map((match, column) => {
    const label = labelOf(match) +
      (section.marksTypes && match.display === undefined ? typeMarkOf(match) : "");
    return column === cells.length - 1
      ? label
      : label + " ".repeat(Math.max(section.widths[column] - textWidth(label), 0));
  }).join("");
}

function renderSection(section: Section): string[] {
  return [
    ...section.explanations.map(({ text }) => text),
    ...section.lines.map((match) => formatLine(labelOf(match)).text),
    ...Array.from({ length: section.rowCount }, (_, row) => renderRow(section, row)),
  ];
}

export function paintPlainList(list: MatchList): void {
  const layout = layOut(list);
  paintLayout(layout, () => layout.sections.flatMap(renderSection));
}
