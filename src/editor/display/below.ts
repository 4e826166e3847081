/** Messages and listings beneath the line. */
import { measurePrompt } from "../../expand/prompt/marked-prompt.ts";
import { isSet, Option } from "../../state/options.ts";
import { makeVisible } from "../../text/visible.ts";
import { flush, send } from "../tty.ts";
import { control } from "./controls.ts";
import { displayedRows, draw, promptRowsAbove, redrawFromHere } from "./display.ts";
import type { Screen } from "./screen.ts";
import { isSingleLine, screenSize } from "./size.ts";

/** What stands beneath the line. A message stays until it is overwritten; a listing can be cleared. */
let shown: "message" | "listing" | undefined;
let shownRows = 0;
let clearing = false;
/** The listing to keep in sight, and how tall the line was when it was last painted. */
let listing: { readonly paint: () => void; paintedUnder: number } | undefined;
let opened: Screen | undefined;

/**
 * Draws the line, goes to the start of the row beneath it, and erases from there unless it `keepsShown`. Then
 * `send` or `flush` at will.
 */
export function openBelow({ keepsShown = false } = {}): void {
  opened = draw(true);
  opened.moveTo(opened.height, 0);
  if (!keepsShown) eraseBelow(opened);
}

/** Whether `rows` of output can stand beneath the line with the prompt still in sight. */
export function fitsBelow(rows: number): boolean {
  return !isSingleLine() && promptRowsAbove() + displayedRows() + rows <= screenSize().lines;
}

/**
 * Ends what `openBelow` began. The output took `rows` rows, and the cursor is still on the last. With `returning`
 * the next `refresh` goes back up to the line, if the output fits; otherwise it draws a new prompt beneath.
 */
export function closeBelow(rows: number, returning: boolean, kind: typeof shown = "listing"): void {
  if (returning && fitsBelow(rows)) {
    send("\r");
    opened!.assumeRow(opened!.height + Math.max(rows, 1) - 1);
    opened!.soilBelow();
    [shown, shownRows] = [kind, rows];
  } else {
    if (rows > 0) send("\n");
    redrawFromHere();
    listing = undefined;
  }
}

/** The rows that plain text takes. */
export const rowsOf = (text: string): number => measurePrompt(text, screenSize().columns).line + 1;

/** As `zle -M` does. */
export function showMessage(message: string): void {
  const text = message.split("\n").map((row) => makeVisible(row)).join("\n");
  openBelow();
  send(text);
  closeBelow(rowsOf(text), isSet(Option.AlwaysLastPrompt), "message");
  listing = undefined;
  if (shown !== undefined) draw();
  flush();
}

/**
 * Has `paint` called by the next `refresh`, and again whenever the prompt is redrawn or the line grows over
 * the listing. It uses `openBelow` and `closeBelow`.
 */
export function showListing(paint: () => void): void {
  listing = { paint, paintedUnder: 0 };
}

/** The listing is painted no more, but stays on the screen. */
export function forgetListing(): void {
  listing = undefined;
}

/** The next `refresh` erases the listing that is on the screen. */
export function clearListing(): void {
  clearing = true;
  if (listing?.paintedUnder !== 0) listing = undefined;
}

/** The listing stays where it is, and the next `refresh` draws the prompt beneath it. */
export function leaveListing(): void {
  const screen = draw(true);
  screen.moveTo(screen.height, 0);
  send("\n".repeat(shownRows));
  redrawFromHere();
  shown = listing = undefined;
}

export const isListingShown = (): boolean => shown === "listing" && !clearing;

// For the display's own use.

export const listingIsDue = (): boolean => listing !== undefined && listing.paintedUnder < displayedRows();

export function paintListing(): void {
  listing!.paintedUnder = displayedRows();
  listing!.paint();
}

export function notePromptDrawn(): void {
  shown = undefined;
  if (listing !== undefined) listing.paintedUnder = 0;
}

export function eraseBelow(screen: Screen): void {
  if (shown !== undefined) screen.writeAt(screen.height, 0, control("ed") ?? "", 0);
  shown = undefined;
}

export function tidyBelow(screen: Screen): void {
  if (clearing && shown === "listing") eraseBelow(screen);
  clearing = false;
}
