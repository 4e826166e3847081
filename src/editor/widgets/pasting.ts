/** Yanking, vi's put, and text that the terminal pastes. */
import { assignReference } from "../../expand/reference.ts";
import { quote } from "../../text/quote.ts";
import { argument } from "../argument.ts";
import { readPastedText } from "../input/bytes.ts";
import { inViCommandMode } from "../keymap.ts";
import { chosenCutting, type Cutting, kills, saveCutting } from "../kill-ring.ts";
import { line, Region } from "../line.ts";
import { regionSpan } from "../region.ts";
import { editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { beginChange } from "../vi/repeat.ts";
import { having, type WidgetTable } from "../widget-table.ts";
import { killRegion } from "./deletion.ts";
import { insertTyped } from "./insertion.ts";

/** Where text goes in relation to the cursor. Whole lines put "within" a line split it. */
type Side = "before" | "after" | "within";

/** What `yank-pop` works from. `ringIndex` is -1 while the first cutting is in the buffer. */
let lastPaste: { readonly first: Cutting; readonly cursor: number; ringIndex: number } | undefined;

function startPaste(first: Cutting): void {
  lastPaste = { first, cursor: line.cursor, ringIndex: -1 };
}

function insertYanked(position: number, text: string): void {
  line.cursor = position;
  line.insert(text);
  editor.yanked = { start: position, end: line.cursor };
}

function putLines(text: string, side: Side): void {
  if (side === "before" || (side === "within" && line.cursor === 0)) {
    insertYanked(line.lineStart(), `${text}\n`);
    line.cursor = line.firstNonBlank(editor.yanked.start);
  } else if (side === "after" || line.cursor === line.length) {
    insertYanked(line.lineEnd(), `\n${text}`);
    line.cursor = line.firstNonBlank(editor.yanked.start + 1);
  } else {
    insertYanked(line.cursor, `\n${text}\n`);
    line.cursor = line.firstNonBlank(editor.yanked.end - 1);
  }
}

function put({ text, wholeLines }: Cutting, count: number, side: Side): void {
  if (wholeLines) return putLines(text, side);
  insertYanked(
    side === "after" ? line.step(line.cursor, 1, 0, line.lineEnd()) : line.cursor,
    text.repeat(count),
  );
  if (inViCommandMode()) line.cursor = line.before(line.cursor);
}

function yank(count: number): boolean {
  const cutting = chosenCutting();
  if (cutting === undefined || count < 0) return false;
  startPaste(cutting);
  line.mark = line.cursor;
  insertYanked(line.cursor, cutting.text.repeat(count));
  return true;
}

function viPut(count: number, side: Side): boolean {
  beginChange();
  const cutting = chosenCutting();
  if (cutting === undefined || count < 0) return argument.register === "_";
  startPaste(cutting);
  put(cutting, count, side);
  return true;
}

function replaceSelection(count: number): boolean {
  beginChange();
  const cutting = chosenCutting();
  if (cutting === undefined || count < 0) return false;
  // The register names what is put; what it replaces goes to the default one.
  argument.register = undefined;
  const linesForLines = line.region === Region.Lines && cutting.wholeLines;
  const side = regionSpan().end === line.length ? "after" : "before";
  killRegion();
  put(cutting, count, linesForLines ? side : "within");
  return true;
}

function yankPop(): boolean {
  if (!(editor.lastTraits & Trait.Yanks) || lastPaste === undefined) {
    lastPaste = undefined;
    return false;
  }
  const paste = lastPaste;
  const index = kills.ring.findIndex(({ text }, place) => place > paste.ringIndex && text !== "");
  if (index === paste.ringIndex) return false;
  paste.ringIndex = index;
  line.remove(line.clamp(editor.yanked.start), line.clamp(editor.yanked.end));
  line.cursor = line.clamp(paste.cursor);
  put(kills.ring[index] ?? paste.first, 1, editor.lastTraits & Trait.YanksAfter ? "after" : "before");
  return true;
}

function bracketedPaste(count: number, [name]: readonly string[]): void {
  const pasted = readPastedText();
  if (name !== undefined) return assignReference(name, pasted);
  const text = count === 1 ? pasted : quote(pasted, "minimal");
  saveCutting(text, { placement: "apart" });
  if (argument.register !== undefined && argument.register !== "_") return;
  if (line.region !== Region.Inactive) killRegion();
  startPaste({ text });
  insertTyped(text);
  editor.yanked = { start: lastPaste!.cursor, end: line.cursor };
}

export const pastingWidgets: WidgetTable = {
  "bracketed-paste": { traits: Trait.KeepsCompletion | Trait.YanksBefore, run: bracketedPaste },
  "put-replace-selection": { traits: Trait.KeepsSuffix, run: replaceSelection },
  "vi-put-after": { traits: Trait.KeepsSuffix | Trait.YanksAfter, run: (count) => viPut(count, "after") },
  "yank-pop": { traits: Trait.KeepsSuffix | Trait.Transparent, run: yankPop },
  ...having(Trait.KeepsSuffix | Trait.YanksBefore, {
    "vi-put-before": (count) => viPut(count, "before"),
    "yank": yank,
  }),
};
