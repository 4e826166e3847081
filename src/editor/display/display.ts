/** Redisplay: keeping the prompt and the line on the screen up to date. */
import { PLAIN_TEXT } from "../../expand/prompt/attributes.ts";
import { getScalar } from "../../state/values.ts";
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
import { sameAttributes } from "./cells.ts";
import { control, motion } from "./controls.ts";
import { Drawing } from "./drawing.ts";
import { contextAttributes } from "./highlighting.ts";
import { Prompts } from "./prompts.ts";
import { decorations } from "./region-highlight.ts";
import type { Screen } from "./screen.ts";
import { screenSize } from "./size.ts";

let prompts: Prompts;
let drawing: Drawing | undefined;
/** "erased": the cursor is where the prompt is to be drawn. "left": it is beneath a drawing that was left behind. */
let state: "drawn" | "erased" | "left" = "erased";

function forgetDrawing(newState: "erased" | "left"): void {
  drawing = undefined;
  state = newState;
}

export function beginDisplay(request: EditRequest): void {
  forgetDrawing("erased");
  prompts = new Prompts(request);
  prompts.expandAtStart();
}

/** `$BUFFERLINES`: the rows from the prompt's last line to the end of the status line. */
export const displayedRows = (): number => drawing?.screen.height ?? 0;
/** The rows of a prompt above its last. */
export const promptRowsAbove = (): number => drawing?.linesAbove ?? 0;

function wasResized(): boolean {
  if (state !== "drawn") return false;
  const { columns, lines } = screenSize();
  return drawing!.size.columns !== columns || drawing!.size.lines !== lines;
}

/** Brings the rows up to date, in the output that is yet to be flushed. */
export function draw(final = false): Screen {
  if (wasResized()) resetPrompt();
  if (state !== "drawn") {
    if (state === "left") prompts.expand();
    enterEditingModes();
    drawing = new Drawing(prompts);
    state = "drawn";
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

/** How many characters can be written at the cursor, unadorned and with nothing else to change. */
export function roomToAppend(): number {
  const isPlain = state === "drawn" && !isListingShown() &&
    decorations.highlights.length + decorations.after.length === 0 &&
    !(editor.lastTraits & Trait.Yanks) && sameAttributes(contextAttributes("default"), PLAIN_TEXT);
  return isPlain ? drawing!.screen.roomAtEnd(drawing!.textLimit) : 0;
}

export const noteAppended = (text: string): void => drawing!.screen.noteAppended(text);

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
  forgetDrawing("left");
}

/** The next `refresh` draws the prompt and the line again, in the same place. */
export function redisplay(): void {
  drawing?.screen.moveTo(0, 0);
  send(`\r${motion("cuu", promptRowsAbove()) ?? ""}`);
  if (drawing !== undefined && control("ed") === undefined) send(`${" ".repeat(drawing.size.columns - 1)}\r`);
  forgetDrawing("erased");
}

export function resetPrompt(): void {
  prompts.expand();
  redisplay();
}

export function clearScreen(): void {
  send(control("clear") ?? "\r\n");
  forgetDrawing("erased");
  prompts.expand();
}
