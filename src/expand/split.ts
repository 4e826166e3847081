/** Splitting text into fields by `IFS`. */
import { addWord, checkWordCount, FEW_ENOUGH_WORDS, wordLimit } from "../state/size-limits.ts";
import { fieldSeparators } from "../state/values.ts";
import { BoundedCache } from "../text/bounded-cache.ts";
import { characterSize, splitCharacters } from "../text/characters.ts";
import { charset } from "../text/locale.ts";

export interface Separator {
  readonly size: number;
  /** A run of IFS white space separates once, and none is needed at either end. */
  readonly white: boolean;
}

const WHITE: Separator = { size: 1, white: true };

/** What one value of `IFS` means. */
class SeparatorTable {
  readonly isMultibyte = charset.multibyte;
  readonly byByte = new Array<Separator | undefined>(256).fill(undefined);
  readonly longer: readonly string[];

  constructor(readonly source: string) {
    const characters = splitCharacters(source);
    this.longer = characters.filter((character) => character.length > 1);
    for (const character of characters.filter(({ length }) => length === 1)) {
      // White space that is doubled in IFS counts as an ordinary separator.
      const white = " \t\n".includes(character) && !source.includes(character + character);
      this.byByte[character.charCodeAt(0)] = white ? WHITE : { size: 1, white: false };
    }
  }
}

/** Scripts go back and forth between a few, as with `IFS=: read`. */
const CACHE_SIZE = 16;
const tables = new BoundedCache<SeparatorTable>(CACHE_SIZE);
let table: SeparatorTable;

function compileSeparators(): void {
  const source = fieldSeparators();
  if (table?.source === source && table.isMultibyte === charset.multibyte) return;
  const known = tables.get(source);
  if (known?.isMultibyte === charset.multibyte) table = known;
  else tables.set(source, table = new SeparatorTable(source));
}

function lookUp(text: string, offset: number): Separator | undefined {
  const code = text.charCodeAt(offset);
  if (code < 0x80) return table.byByte[code];
  const size = characterSize(text, offset);
  if (size === 1) return charset.eightBit ? table.byByte[code] : undefined;
  return table.longer.includes(text.substr(offset, size)) ? { size, white: false } : undefined;
}

export function separatorAt(text: string, offset: number): Separator | undefined {
  compileSeparators();
  return lookUp(text, offset);
}

/** For ASCII text. */
export function hasSeparator(text: string): boolean {
  compileSeparators();
  for (let offset = 0; offset < text.length; offset++) {
    if (table.byByte[text.charCodeAt(offset)] !== undefined) return true;
  }
  return false;
}

function skipWhite(text: string, offset: number): number {
  while (offset < text.length && table.byByte[text.charCodeAt(offset)] === WHITE) offset++;
  return offset;
}

/** A field is empty only where a separator other than white space bounds it. */
export function splitFields(text: string): string[] {
  compileSeparators();
  const fields: string[] = [];
  for (let offset = skipWhite(text, 0); offset < text.length;) {
    const start = offset;
    while (offset < text.length && lookUp(text, offset) === undefined) {
      offset += text.charCodeAt(offset) < 0x80 ? 1 : characterSize(text, offset);
    }
    addWord(fields, text.slice(start, offset));
    offset = skipWhite(text, offset);
    const separator = offset < text.length ? lookUp(text, offset) : undefined;
    if (separator === undefined) continue;
    offset = skipWhite(text, offset + separator.size);
    if (offset === text.length) fields.push("");
  }
  return fields;
}

/** Whether white space at that end of `text` parts its fields from whatever adjoins them. */
export function hasOpenEnd(text: string, end: "start" | "end"): boolean {
  return text !== "" && separatorAt(text, end === "start" ? 0 : text.length - 1) === WHITE;
}

/** Up to this length, a loop is quicker than the runtime's `split`. */
const SHORT_TEXT = 256;

/** Asking for the limit is costly, so that waits until the fields are known to be many. */
function splitLongText(text: string, separator: string): string[] {
  const first = text.split(separator, FEW_ENOUGH_WORDS);
  if (first.length < FEW_ENOUGH_WORDS) return first;
  const fields = text.split(separator, wordLimit() + 1);
  checkWordCount(fields.length);
  return fields;
}

/** At each `separator`, or into characters if that is empty. */
export function splitAt(text: string, separator: string): string[] {
  if (separator === "") return splitCharacters(text);
  if (text.length > SHORT_TEXT) return splitLongText(text, separator);
  const fields: string[] = [];
  let start = 0;
  for (let end; (end = text.indexOf(separator, start)) >= 0; start = end + separator.length) {
    fields.push(text.slice(start, end));
  }
  fields.push(text.slice(start));
  return fields;
}

/** As `${(w)#name}` counts them, or with `countsEmpty`, `(W)`. Without a `separator`, `IFS` parts them. */
export function countWords(text: string, separator: string | undefined, countsEmpty: boolean): number {
  if (separator !== undefined) {
    const words = splitAt(text, separator);
    // What follows the last separator counts even if it is empty.
    return countsEmpty
      ? words.length
      : words.filter((word, index) => word !== "" || index === words.length - 1).length;
  }
  if (!countsEmpty) return splitFields(text).length;
  let count = text === "" ? 0 : 1;
  for (let offset = 0; offset < text.length; offset++) if (separatorAt(text, offset)) count++;
  return count;
}
