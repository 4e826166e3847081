/** Reverse subscripting, and the words of a scalar. Results count from 1. */
import type { Pattern } from "../../pattern/pattern.ts";
import { checkTotalSize } from "../../state/size-limits.ts";
import { countCharacters, isSingleByte, splitCharacters } from "../../text/characters.ts";
import type { Words } from "../expansion.ts";
import { splitAt, splitFields } from "../split.ts";

export interface Search {
  /** A bad pattern matches nothing. */
  readonly pattern: Pattern | undefined;
  readonly backward: boolean;
  readonly nth: number;
  /** Counted from 0, or back from -1. */
  readonly begin: number | undefined;
}

/** A forward search that fails gives `length + 1`, and a backward one 0. `extra` positions past the end are tried. */
function scan(
  length: number,
  extra: number,
  { backward, nth, begin }: Search,
  matches: (index: number) => boolean,
): number {
  let index = begin === undefined ? (backward ? length - 1 + extra : 0) : begin < 0 ? begin + length : begin;
  if (index < 0 && begin !== undefined) return backward ? 0 : length + 1;
  if (index >= length + extra && begin !== undefined) return length + 1;
  for (; index >= 0 && index < length + extra; index += backward ? -1 : 1) {
    if (matches(index) && --nth === 0) return index + 1;
  }
  return backward ? 0 : length + 1;
}

export function searchElements(elements: Words, search: Search): number {
  checkTotalSize(elements);
  const { pattern } = search;
  return scan(
    elements.length,
    0,
    search,
    (index) => pattern !== undefined && pattern.matches(elements[index]),
  );
}

/** The character at which a match starts or, for the end of a range, the one at which it ends. */
export function searchCharacters(text: string, search: Search, isEnd: boolean): number {
  const { pattern } = search;
  if (text === "" || pattern === undefined) {
    return search.backward || text === "" ? 0 : countCharacters(text) + 1;
  }
  let offsets: number[] | undefined;
  if (!isSingleByte(text)) {
    let offset = 0;
    offsets = [0, ...splitCharacters(text).map((character) => offset += character.length)];
  }
  const length = offsets === undefined ? text.length : offsets.length - 1;
  const offsetOf = (index: number): number => offsets === undefined ? index : offsets[index];
  if (!isEnd) return scan(length, 1, search, (index) => pattern.matchFrom(text, offsetOf(index), false) >= 0);
  return scan(length, 0, search, (index) => {
    const head = text.slice(0, offsetOf(index + 1));
    for (let start = index + 1; start >= 0; start--) {
      if (pattern.matches(head.slice(offsetOf(start)))) return true;
    }
    return false;
  });
}

export interface WordSpan {
  readonly word: string;
  /** Its first and last characters. */
  readonly first: number;
  readonly last: number;
}

export function wordSpans(text: string, separator: string | undefined): WordSpan[] {
  const words = separator === undefined ? splitFields(text) : splitAt(text, separator);
  let offset = 0, last = 0;
  return words.filter((word) => word !== "").map((word) => {
    const start = text.indexOf(word, offset);
    const first = last + countCharacters(text.slice(offset, start)) + 1;
    offset = start + word.length;
    last = first + countCharacters(word) - 1;
    return { word, first, last };
  });
}
