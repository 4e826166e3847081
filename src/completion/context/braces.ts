/** Completion within an unfinished brace expansion: `dir/{a,b` is matched as `dir/b`. */
import { isSet, Option } from "../../state/options.ts";
import { isActive, type Piece } from "./pieces.ts";

export interface Brace {
  /** From the brace to its last comma. */
  readonly text: string;
  /** Where it stood in the word without its braces. */
  readonly offset: number;
}

interface Unbraced {
  readonly rest: readonly Piece[];
  readonly braces: readonly Brace[];
  readonly stem?: string;
}

/** The indexes of the braces that are never closed, each with the end of the alternatives that it has. */
function findOpenBraces(pieces: readonly Piece[], cursor: number): { start: number; end: number }[] {
  const open: { start: number; end: number }[] = [];
  for (const [index, piece] of pieces.entries()) {
    if (isActive(piece, "{")) open.push({ start: index, end: index + 1 });
    else if (isActive(piece, "}") && open.pop() === undefined) return [];
    else if (isActive(piece, ",") && open.length > 0 && index < cursor) open.at(-1)!.end = index + 1;
  }
  return open.some(({ start }) => start >= cursor || isActive(pieces[start - 1], "$")) ? [] : open;
}

/** `before` and `after` are the two sides of the cursor. */
export function removeOpenBraces(
  before: readonly Piece[],
  after: readonly Piece[],
  spell: (pieces: readonly Piece[]) => string,
): Unbraced {
  const open = isSet(Option.IgnoreBraces) ? [] : findOpenBraces([...before, ...after], before.length);
  const rest: Piece[] = [];
  let passed = 0;
  const braces = open.map(({ start, end }): Brace => {
    rest.push(...before.slice(passed, start));
    passed = end;
    return { text: spell(before.slice(start, end)), offset: spell(rest).length };
  });
  const hasComma = open.some(({ start, end }) => end > start + 1);
  const stem = hasComma ? spell(before.slice(0, open.at(-1)!.start)) : undefined;
  return { rest: rest.concat(before.slice(passed)), braces, stem };
}

/** Puts the braces back into a completed word, at `offsets`. `stem` is what then precedes the last. */
export function restoreBraces(
  text: string,
  braces: readonly Brace[],
  offsets: readonly number[] = braces.map((brace) => brace.offset),
): { text: string; stem: string } {
  if (braces.length === 0) return { text, stem: "" };
  let [restored, stem, passed] = ["", "", 0];
  for (const [index, brace] of braces.entries()) {
    stem = restored + text.slice(passed, passed = Math.max(passed, offsets[index]));
    restored = stem + brace.text;
  }
  return { text: restored + text.slice(passed), stem };
}
