/** Redisplay: keeping the prompt and the line on the screen up to date. */
import { PLAIN_TEXT, showsEffects } from "../../expand/prompt/attributes.ts";
import { isSet, Option } from "../../state/options.ts";
import { getNumber, getScalar } from "../../state/values.ts";
import { toCharacters } from "../characters.ts";
import { line } from "../line.ts";
import { editor, type EditRequest } from "../session.ts";
import { Trait } from "../traits.ts";
import { enterEditingModes, flush, leaveEditingModes, send } from "../tty.ts";
import {
  eraseBelow,
  isListingShown,
  listingIsDue,
  notePromptDrawn,
  paintListing,
  tidyBelow,
} from "./below.ts";
import { type Frame, layOut, type Row, sameAttributes } from "./cells.ts";
import { control, motion, resetAttributes } from "./controls.ts";
import { contextAttributes, highlightedLine, plainText } from "./highlighting.ts";
import { Prompts } from "./prompts.ts";
import { decorations } from "./region-highlight.ts";
import { Screen } from "./screen.ts";
import { HorizontalViewport, VerticalViewport } from "./viewport.ts";

export interface ScreenSize {
  readonly columns: number;
  readonly lines: number;
}

export function screenSize(): ScreenSize {
  const [columns = 0, lines = 0] = [getNumber("COLUMNS"), getNumber("LINES")];
  return { columns: columns >= 2 ? columns : 80, lines: lines >= 2 ? lines : 24 };
}

export const isSingleLine = (): boolean => !showsEffects() || screenSize().lines < 3;

/** The prompt as it was once drawn, and the rows that follow it. */
class Drawing {
  readonly size = screenSize();
  readonly screen: Screen;
  /** The lines of the prompt above its last. */
  linesAbove = 0;
  /** Text that reaches this column wraps, scrolls or displaces the right prompt. */
  textLimit = 0;
  private readonly indent: number = 0;
  private readonly singleLinePrompt: Row | undefined;
  private readonly vertical = new VerticalViewport();
  private readonly horizontal = new HorizontalViewport();
  private rightPromptShown = false;

  constructor(private readonly prompts: Prompts) {
    send(resetAttributes() + (control("ed") ?? ""));
    if (isSingleLine()) {
      const { text, cells } = prompts.singleLinePrompt();
      this.singleLinePrompt = cells;
      send(text);
    } else {
      const { text, linesAbove, indent } = prompts.leftPrompt(this.size.columns);
      [this.linesAbove, this.indent] = [linesAbove, indent];
      send(text);
    }
    this.screen = new Screen(this.size.columns, this.indent);
  }

  private singleLineFrame(prompt: Row): Frame {
    const status = editor.statusLine === undefined ? undefined : toCharacters(editor.statusLine);
    const cursor = status?.length ?? decorations.before.length + line.cursor;
    const indent = status ? 0 : prompt.length;
    const frame = layOut(status ? plainText(status) : highlightedLine(), {
      columns: Infinity,
      indent,
      cursor,
    });
    const row = [...prompt.slice(0, indent), ...frame.rows[0].slice(indent)];
    return this.horizontal.view(row, frame.cursor.column, this.size.columns - 1);
  }

  private multilineFrame(): Frame {
    const { size: { columns, lines }, indent } = this;
    const status = editor.statusLine === undefined
      ? []
      : layOut(plainText(toCharacters(editor.statusLine)), { columns, indent: 0, cursor: 0 }).rows.slice(
        2 - lines,
      );
    const whole = layOut(highlightedLine(), {
      columns,
      indent,
      cursor: decorations.before.length + line.cursor,
    });
    const { rows, cursor } = this.vertical.view(whole, lines - status.length, columns, indent);
    return { rows: [...rows, ...status], cursor };
  }

  /** A `final` drawing is the one that stays on the screen. Returns where the cursor belongs. */
  update(final: boolean): Frame["cursor"] {
    const { rows, cursor } = this.singleLinePrompt
      ? this.singleLineFrame(this.singleLinePrompt)
      : this.multilineFrame();
    const hidden = this.singleLinePrompt || this.vertical.scrolled ||
      (final && isSet(Option.TransientRprompt));
    const right = hidden ? undefined : this.prompts.rightPrompt();
    const start = right
      ? this.size.columns - Math.max(getNumber("ZLE_RPROMPT_INDENT") ?? 1, 0) - right.width
      : 0;
    const fits = right !== undefined && rows[0].length < start;
    if (this.rightPromptShown && !fits) this.screen.eraseAfterText(0);
    this.screen.update(rows, this.rightPromptShown && fits);
    if (fits && !this.rightPromptShown) this.screen.writeAt(0, start, right.text(), right.width);
    this.rightPromptShown = fits;
    this.textLimit = this.singleLinePrompt ? 0 : fits ? start : this.size.columns;
    return cursor;
  }
}

let prompts: Prompts;
let drawing: Drawing | undefined;
/** "erased": the cursor is where the prompt is to be drawn. "left": it is beneath a drawing that was left behind. */
let state: "drawn" | "erased" | "left" = "erased";

export function beginDisplay(request: EditRequest): void {
  [drawing, state] = [undefined, "erased"];
  prompts = new Prompts(request);
  prompts.expand();
}

/** `$BUFFERLINES`: the rows from the prompt's last line to the end of the status line. */
export const displayedRows = (): number => drawing?.screen.height ?? 0;
/** The rows of a prompt above its last. */
export const promptRowsAbove = (): number => drawing?.linesAbove ?? 0;

function wasResized(): boolean {
  const { columns, lines } = screenSize();
  return state === "drawn" && (drawing!.size.columns !== columns || drawing!.size.lines !== lines);
}

/** Brings the rows up to date, in the output that is yet to be flushed. */
export function draw(final = false): Screen {
  if (wasResized()) resetPrompt();
  if (state !== "drawn") {
    if (state === "left") prompts.expand();
    enterEditingModes();
    [drawing, state] = [new Drawing(prompts), "drawn"];
    notePromptDrawn();
  }
  const { screen } = drawing!;
  tidyBelow(screen);
  const { row, column } = drawing!.update(final);
  if (!final) screen.moveTo(row, column);
  return screen;
}

export function refresh(): void {
  draw();
  if (listingIsDue()) {
    paintListing();
    draw();
  }
  flush();
}

/** Whether one more character can be written at the cursor, unadorned and with nothing else to change. */
export function canAppend(): boolean {
  return state === "drawn" && !isListingShown() &&
    decorations.highlights.length + decorations.after.length === 0 &&
    !(editor.lastTraits & Trait.Yanks) && sameAttributes(contextAttributes("default"), PLAIN_TEXT) &&
    drawing!.screen.hasRoomAtEnd(drawing!.textLimit);
}

export const noteAppended = (character: string): void => drawing!.screen.noteAppended(character);

/** After a trap or a handler, which may have printed something or changed the window's size. */
export function refreshIfDisturbed(): void {
  if (state !== "drawn" || wasResized()) refresh();
}

/** Leaves the line on the screen and goes beneath it, so that other output can follow. `refresh` draws it anew. */
export function suspendDisplay(): void {
  if (state === "left") return;
  const screen = draw(true);
  screen.moveTo(screen.height, 0);
  eraseBelow(screen);
  send(getScalar("POSTEDIT") ?? "");
  state = "left";
  leaveEditingModes();
}

/** The cursor is at the start of a fresh line, where the next `refresh` is to draw the prompt. */
export function redrawFromHere(): void {
  [drawing, state] = [undefined, "left"];
}

/** The next `refresh` draws the prompt and the line again, in the same place. */
export function redisplay(): void {
  drawing?.screen.moveTo(0, 0);
  send(`\r${motion("cuu", promptRowsAbove()) ?? ""}`);
  if (drawing !== undefined && control("ed") === undefined) send(`${" ".repeat(drawing.size.columns - 1)}\r`);
  [drawing, state] = [undefined, "erased"];
}

export function resetPrompt(): void {
  prompts.expand();
  redisplay();
}

export function clearScreen(): void {
  send(control("clear") ?? "\r\n");
  [drawing, state] = [undefined, "erased"];
  prompts.expand();
}
