/** Whether the cursor is within a parameter expansion. */
import { isSet, Option } from "../../state/options.ts";
import { digitsEnd, nameEnd } from "../../text/identifier.ts";
import type { ParameterSite } from "../matches.ts";
import { closingOffset, isActive, type Piece } from "./pieces.ts";

interface Found {
  readonly site: ParameterSite;
  /** Absent where the cursor is among the flags or the modifiers. */
  readonly name?: { readonly start: number; readonly end: number };
}

/** The offset of the last `$` before the cursor, unless that is the name in `$$`. */
function lastDollar(pieces: readonly Piece[], cursor: number): number | undefined {
  const last = pieces.findLastIndex((piece) => piece.offset < cursor && isActive(piece, "$"));
  let first = last;
  while (isActive(pieces[first - 1], "$")) first--;
  return pieces[last - (last - first) % 2]?.offset;
}

function endOfName(source: string, start: number): number {
  if (/[?*$!@-]/.test(source.charAt(start))) return start + 1;
  if (/\d/.test(source.charAt(start))) return digitsEnd(source, start);
  let end = nameEnd(source, start, isSet(Option.PosixIdentifiers));
  while (isSet(Option.GlobComplete) && end > start && /[*?]/.test(source.charAt(end))) {
    end = nameEnd(source, end + 1, isSet(Option.PosixIdentifiers));
  }
  return end;
}

export function findParameterName(
  source: string,
  pieces: readonly Piece[],
  cursor: number,
): Found | undefined {
  const dollar = lastDollar(pieces, cursor);
  if (dollar === undefined || /[([]/.test(source.charAt(dollar + 1))) return undefined;
  const braced = source[dollar + 1] === "{";
  if (braced && closingOffset(source, dollar + 1) < cursor) return undefined;
  const site = { braced, nested: braced && /\$\{[^{}]*$/.test(source.slice(0, dollar)) };
  let start = dollar + (braced ? 2 : 1);
  if (braced && source[start] === "(") start = closingOffset(source, start) + 1;
  if (start > cursor) return { site };
  start += /^[\^=~]*[#+]?/.exec(source.slice(start))![0].length;
  const end = endOfName(source, start);
  if (cursor >= start && cursor <= end) return { site, name: { start, end } };
  return cursor > end && source[end] === ":" ? { site } : undefined;
}
