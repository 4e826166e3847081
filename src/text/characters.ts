/**
 * Characters within byte strings. With `charset.multibyte`, a valid UTF-8 sequence is one character
 * and every other byte is one of its own; without it, every byte is.
 */
import { isWideCharacterIn, wideCharacterWidth } from "../sys/locale.ts";
import { claimMemory, claimPieces } from "../sys/memory-budget.ts";
import { charset } from "./locale.ts";

const NON_ASCII = /[^\0-\x7f]/;

export function isAscii(text: string): boolean {
  if (text.length > 16) return !NON_ASCII.test(text);
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}

/** Whether byte offsets in `text` are also character offsets. */
export function isSingleByte(text: string): boolean {
  return !charset.multibyte || isAscii(text);
}

/** The length of the valid UTF-8 sequence at `offset`, or 1. */
export function sequenceLength(text: string, offset: number): number {
  const lead = text.charCodeAt(offset);
  if (!(lead >= 0xc2 && lead <= 0xf7)) return 1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let index = 1; index < length; index++) {
    if ((text.charCodeAt(offset + index) & 0xffc0) !== 0x80) return 1;
  }
  const second = text.charCodeAt(offset + 1);
  const overlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const surrogate = lead === 0xed && second >= 0xa0;
  return overlong || surrogate ? 1 : length;
}

/** The number of bytes in the character at `offset`. */
export function characterSize(text: string, offset: number): number {
  return charset.multibyte ? sequenceLength(text, offset) : 1;
}

/** The code of the `size` bytes at `offset`. A lone byte gives its own value. */
export function characterCode(text: string, offset = 0, size = characterSize(text, offset)): number {
  if (size === 1) return text.charCodeAt(offset);
  let code = text.charCodeAt(offset) & 0xff >> size + 1;
  for (let index = 1; index < size; index++) code = code << 6 | text.charCodeAt(offset + index) & 0x3f;
  return code;
}

export function encodeUtf8(code: number): string {
  if (code < 0x80) return String.fromCharCode(code);
  let tail = "";
  let room = 0x3f;
  for (; code > room; code >>>= 6, room >>= 1) tail = String.fromCharCode(0x80 | code & 0x3f) + tail;
  return String.fromCharCode(~room << 1 & 0xff | code) + tail;
}

export function splitCharacters(text: string): string[] {
  claimPieces(text);
  if (isSingleByte(text)) return text.split("");
  const characters: string[] = [];
  for (let offset = 0; offset < text.length;) {
    characters.push(text.slice(offset, offset += sequenceLength(text, offset)));
  }
  return characters;
}

const LONG_TEXT = 64;
const WORTH_EXTENDING = 1024;
const LONGEST_SEQUENCE = 4;
/** The room of one offset, with what its array leaves behind as it grows. */
const START_BYTES = 24;
let indexedText = "";
let indexedStarts: number[] | undefined;

/** Adds the offsets of the characters from `offset` on, and that of the end. */
function addStarts(starts: number[], text: string, offset: number): number[] {
  claimMemory((text.length - offset) * START_BYTES);
  for (; offset < text.length; offset += sequenceLength(text, offset)) starts.push(offset);
  starts.push(text.length);
  return starts;
}

/** Where `text` is the last one with more after it, only its end is looked at. */
function indexLongText(text: string): number[] | undefined {
  const starts = indexedStarts, known = indexedText.length;
  if (known < WORTH_EXTENDING || text.length <= known || text.slice(0, known) !== indexedText) {
    return isAscii(text) ? undefined : addStarts([], text, 0);
  }
  if (starts === undefined) return isAscii(text.slice(known)) ? undefined : addStarts([], text, 0);
  // What was added may complete a sequence.
  const kept = Math.max(starts.length - LONGEST_SEQUENCE, 0), offset = starts[kept];
  starts.length = kept;
  return addStarts(starts, text, offset);
}

/**
 * The byte offset of each character and of the end, or `undefined` where they are the same. The last
 * long string is remembered, so that a loop over its characters, or one that adds to it, stays quick.
 */
function characterStarts(text: string): number[] | undefined {
  if (!charset.multibyte) return undefined;
  if (text.length <= LONG_TEXT) return isAscii(text) ? undefined : addStarts([], text, 0);
  if (text !== indexedText) {
    indexedStarts = indexLongText(text);
    indexedText = text;
  }
  return indexedStarts;
}

/** From this length an index takes too much room to make for a count alone. */
const HUGE_TEXT = 2 ** 22;

function countSequences(text: string): number {
  let count = 0;
  for (let offset = 0; offset < text.length; offset += sequenceLength(text, offset)) count++;
  return count;
}

export function countCharacters(text: string): number {
  if (text.length > HUGE_TEXT && text !== indexedText && !isSingleByte(text)) return countSequences(text);
  const starts = characterStarts(text);
  return starts === undefined ? text.length : starts.length - 1;
}

/** Like `slice`, in characters counted from zero; neither bound may be negative. */
export function sliceCharacters(text: string, start: number, end = Infinity): string {
  const starts = characterStarts(text);
  if (starts === undefined) return text.slice(start, end);
  return text.slice(starts[start] ?? text.length, starts[end] ?? text.length);
}

/** The columns that the character at `offset` fills: 0 if it combines, -1 if it cannot be printed. */
export function characterWidth(text: string, offset = 0): number {
  const size = characterSize(text, offset);
  const code = characterCode(text, offset, size);
  if (size > 1) return wideCharacterWidth(code);
  return code >= 0x20 && code < 0x7f ? 1 : -1;
}

/** Whether the character at `offset` takes several bytes and is in a POSIX class such as `alnum`. */
export function isMultibyteIn(className: string, text: string, offset = 0): boolean {
  const size = characterSize(text, offset);
  return size > 1 && isWideCharacterIn(className, characterCode(text, offset, size));
}
