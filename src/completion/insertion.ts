/** Putting a match, or the unambiguous string, into the line. */
import { callRedrawHook } from "../editor/dispatch.ts";
import { line } from "../editor/line.ts";
import { removeSuffix, setSuffix } from "../editor/suffix.ts";
import { cursorOffset, moveCursorTo, replaceText } from "./buffer.ts";
import type { Collection } from "./collection.ts";
import { restoreBraces } from "./context/braces.ts";
import { Ending } from "./ending.ts";
import type { Match } from "./matches.ts";
import type { Unambiguous } from "./matching/unambiguous.ts";
import { completion, type Inserted } from "./state.ts";

/** Where the word is, until a match has taken its place. */
function currentPlace(): Omit<Inserted, "match"> {
  if (completion.inserted !== undefined) return completion.inserted;
  const { word, toEnd, inMenu } = completion;
  const { start, end } = word!;
  return { start, end, toEnd: toEnd === "never" ? cursorOffset() === end : toEnd !== "single" || !inMenu };
}

export function withBraces(match: Match): { text: string; stem: string } {
  return restoreBraces(match.body, completion.word!.braces, match.braceOffsets);
}

/** It takes the place of the last one of a menu, or else of the word. */
export function insertMatch(match: Match, addsSpace = true): void {
  if (match.kind === "all") return insertAll(match);
  writeMatch(match, addsSpace);
  const { inserted } = completion;
  callRedrawHook();
  if (completion.inMenu) completion.inserted = inserted;
}

function writeMatch(match: Match, addsSpace: boolean): void {
  const { start, end, toEnd } = currentPlace();
  const { inMenu, accepted, word } = completion;
  const { quotedPrefix, hiddenSuffix, suffix, ignoredSuffix, quotedSuffix } = match.setting;
  const inBraces = word!.braces.length > 0;
  const ending = new Ending(match, { inMenu, inBraces, toEnd, addsSpace });
  const body = withBraces(match).text.slice(accepted > 0 ? quotedPrefix.length : 0) + hiddenSuffix;
  const upToQuote = body + ending.inner + ignoredSuffix + ending.outer;
  const text = upToQuote + quotedSuffix;
  replaceText(start, end, text);

  const staysInWord = (inMenu && !toEnd) || completion.toEnd === "never";
  const stopsBeforeIgnored = suffix === undefined
    ? ending.inner !== "" || (staysInWord && ignoredSuffix !== "")
    : staysInWord;
  const usualCursor = (suffix === undefined ? upToQuote : text).length;
  const cursor = stopsBeforeIgnored ? body.length + ending.inner.length : usualCursor;
  moveCursorTo(start + cursor);
  setSuffix(ending.suffix);
  completion.inserted = { match, start, end: start + text.length, toEnd };
}

/** Leaves the match in the line, and makes room for another after it. */
export function acceptInserted(): void {
  const { inserted, word } = completion;
  const { match, start, end } = inserted!;
  const brace = word!.braces.at(-1);
  if (completion.accepted++ === 0 && brace !== undefined) completion.acceptedStem = withBraces(match).stem;
  const after = line.text.length - end;
  const quote = match.setting.quotedSuffix.length;
  if (brace === undefined) moveCursorTo(end - quote);
  removeSuffix(brace === undefined ? " " : ",");
  const cursor = cursorOffset();
  if (brace === undefined) {
    replaceText(cursor, line.text.length - after, " ");
    completion.inserted = { match, start: cursor + 1, end: cursor + 1, toEnd: true };
  } else {
    const text = `${line.text.slice(start + withBraces(match).stem.length, cursor).replace(/,$/, "")},`;
    setLastBrace(text);
    completion.inserted = { ...inserted!, end: line.text.length - after };
  }
}

function setLastBrace(text: string): void {
  const { braces } = completion.word!;
  completion.word = { ...completion.word!, braces: braces.with(-1, { ...braces.at(-1)!, text }) };
}

/** Takes the accepted matches out of the word that begins at `start`, and returns their text. */
function withdrawAccepted(start: number): string {
  const brace = completion.word!.braces.at(-1);
  if (brace !== undefined) {
    setLastBrace("{");
    return brace.text.slice(1);
  }
  const text = line.text.slice(start, completion.inserted!.start);
  replaceText(start, start + text.length, "");
  completion.inserted = { ...completion.inserted!, start, end: start };
  return text;
}

function restoreAccepted(start: number, text: string): void {
  if (completion.word!.braces.length > 0) return setLastBrace(`{${text}`);
  replaceText(start, start, text);
  completion.inserted = { ...completion.inserted!, start: start + text.length, end: start + text.length };
}

/** An edit takes time by the length of the line, so each match is kept out of it until all have been written. */
function acceptEach(matches: readonly Match[], start: number): void {
  completion.inMenu = true;
  const texts = matches.map((match) => {
    writeMatch(match, true);
    acceptInserted();
    return withdrawAccepted(start);
  });
  restoreAccepted(start, texts.join(""));
}

/** All the matches, as separate words. In a menu, they stand for `representative`. */
export function insertAll(representative?: Match): void {
  const { inMenu, accepted, acceptedStem, word } = completion;
  const { start } = currentPlace();
  const matches = completion.list!.matches.filter(({ kind }) => kind === "word");
  completion.accepted = 0;
  if (matches.length > 1) acceptEach(matches.slice(0, -1), start);
  completion.inMenu = inMenu;
  if (matches.length > 0) insertMatch(matches.at(-1)!);
  const inserted = completion.inserted && representative &&
    { ...completion.inserted, start, match: representative };
  Object.assign(completion, { inMenu, accepted, acceptedStem, word, inserted });
}

/** With offsets in the line. */
export function placeUnambiguous(
  { text, cursor, positions }: Unambiguous,
  matches: Collection,
): Unambiguous {
  const { word } = matches;
  const offsets = word.braces.map((brace, index) =>
    Math.min(matches.list().matches[0]?.braceOffsets?.[index] ?? brace.offset, text.length)
  );
  const place = (offset: number): number =>
    word.braces.reduce(
      (placed, brace, index) => placed + (offsets[index] <= offset ? brace.text.length : 0),
      word.start + offset,
    );
  return {
    text: restoreBraces(text, word.braces, offsets).text,
    cursor: place(cursor),
    positions: positions.map(place),
  };
}

/** Returns the offset of its end. If matchers have left less than was typed, the word stays as it is. */
export function insertUnambiguous(matches: Collection): number {
  const { word } = matches;
  const unambiguous = matches.unambiguous() ?? { text: "", cursor: 0, positions: [] };
  const { text, cursor } = placeUnambiguous(unambiguous, matches);
  const typedLength = word.ignoredPrefix.length + word.prefix.length + word.suffix.length +
    word.ignoredSuffix.length;
  setSuffix(undefined);
  if (unambiguous.text.length < typedLength && !matches.wasRewritten && !matches.wasUnmatched) {
    return word.end;
  }
  if (text !== word.source) replaceText(word.start, word.end, text);
  moveCursorTo(cursor);
  return word.start + text.length;
}
