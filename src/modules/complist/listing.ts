/** A listing outside menu selection: in colour, and a screenful at a time if `LISTPROMPT` is set. */
import { layOut } from "../../completion/listing/layout.ts";
import { paintLayout, paintPlainList } from "../../completion/listing/plain.ts";
import type { MatchList } from "../../completion/matches.ts";
import { completion } from "../../completion/state.ts";
import { closeBelow, fitsBelow, openBelow } from "../../editor/display/below.ts";
import { resetAttributes } from "../../editor/display/controls.ts";
import { screenSize } from "../../editor/display/size.ts";
import { unreadCommand } from "../../editor/input/commands.ts";
import { flush, send } from "../../editor/tty.ts";
import { withoutMarks } from "../../expand/prompt/marked-prompt.ts";
import { getScalar } from "../../state/values.ts";
import { colourSetting } from "./colour-scheme.ts";
import { COMPLETING_WIDGETS, DOWNWARD_WIDGETS, readListCommand } from "./input.ts";
import { positionPrompt } from "./position-prompt.ts";
import { Sheet } from "./sheet.ts";

const DEFAULT_PROMPT = "%SAt %p: Hit TAB for more, or the character to insert%s";

export function paintList(list: MatchList): void {
  const prompt = getScalar("LISTPROMPT");
  if (prompt === undefined && colourSetting() === undefined) return paintPlainList(list);
  const layout = layOut(list);
  if (prompt === undefined) {
    paintLayout(layout, () => {
      const lines = new Sheet(layout, false).blocks.map((block) => withoutMarks(block.paint()));
      return lines.with(-1, lines.at(-1) + resetAttributes());
    });
  } else if (layout.rows > 0) scroll(new Sheet(layout, false), prompt || DEFAULT_PROMPT);
}

function scroll(sheet: Sheet, prompt: string): void {
  const screenful = screenSize().lines - 1;
  const { returnsToPrompt } = completion.listStyle;
  completion.listIsAbove = !returnsToPrompt || !fitsBelow(sheet.height);
  openBelow();
  for (let line = 0, allowed = screenful; line < sheet.height; line++, allowed--) {
    if (line > 0) send("\n");
    allowed ||= askForMore(promptAfter(sheet, line - 1, prompt, line === screenful), screenful);
    if (allowed === 0) return closeBelow(0, false);
    send(sheet.paintLine(line));
  }
  send(resetAttributes());
  closeBelow(sheet.height, returnsToPrompt);
}

function promptAfter(sheet: Sheet, line: number, prompt: string, isAtTop: boolean): string {
  const cell = sheet.cells.findLast((candidate) => candidate.line <= line);
  return resetAttributes() + positionPrompt(prompt, sheet, { line, cell, isAtTop }, sheet.columns - 3);
}

/** How many more lines to show. A key that has no meaning here ends the listing, and then does its usual work. */
function askForMore(prompt: string, screenful: number): number {
  send(prompt);
  flush();
  const widget = readListCommand("listscroll");
  send(`\r${" ".repeat(screenSize().columns - 1)}\r`);
  if (widget === "accept-line" || DOWNWARD_WIDGETS.includes(widget)) return 1;
  if (COMPLETING_WIDGETS.includes(widget)) return screenful;
  if (widget !== "send-break" && widget !== "accept-search") unreadCommand();
  return 0;
}
