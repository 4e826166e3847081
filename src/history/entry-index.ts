/**
 * Where the entries of a history file lie, and which of them may fit a hint, found without decoding any.
 * The loops take four bytes at a time, as a _word_ whose lowest byte comes first.
 */
import { toBytes } from "../sys/bytes.ts";
import { isDigit } from "../text/identifier.ts";
import type { Hint } from "./hint.ts";

const NEWLINE = 0x0a, SPACE = 0x20, MINUS = 0x2d, COLON = 0x3a, SEMICOLON = 0x3b, BACKSLASH = 0x5c;
/** It makes a capital small. That it confuses some other bytes too does a hint no harm. */
const CASE_BIT = 0x20;
const WORD_SIZE = 4;
/** Multiplying a byte by this fills a word with it. */
const EACH_BYTE = 0x01010101;
const CASE_BITS = CASE_BIT * EACH_BYTE;
const HIGH_BITS = 0x80808080 | 0;
/** A low guess at the bytes in an entry, so that the tables seldom have to grow. */
const SHORT_ENTRY = 32;

/** Whether any entry from `first` up to `end` may be wanted. Entries are counted from 0. */
export type Sieve = (first: number, end: number) => boolean;

function doubled(table: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(table.length * 2);
  larger.set(table);
  return larger;
}

/** The first word of some bytes, filled up with zeros. */
const wordOf = (bytes: Uint8Array): number => bytes[0] | bytes[1] << 8 | bytes[2] << 16 | bytes[3] << 24;

function afterDigits(bytes: Uint8Array, offset: number): number {
  while (offset < bytes.length && isDigit(bytes[offset])) offset++;
  return offset;
}

/** Passes over the stamp of the entry at `start`, or the backslash before a colon that starts none. */
function textStart(bytes: Uint8Array, start: number): number {
  if (bytes[start] !== COLON) {
    return bytes[start] === BACKSLASH && bytes[start + 1] === COLON ? start + 1 : start;
  }
  let time = start + 1;
  while (bytes[time] === SPACE) time++;
  const colon = afterDigits(bytes, time);
  if (colon === time || bytes[colon] !== COLON) return start;
  const duration = bytes[colon + 1] === MINUS ? colon + 2 : colon + 1;
  const end = afterDigits(bytes, duration);
  return end > duration && bytes[end] === SEMICOLON ? end + 1 : start;
}

export class EntryIndex {
  count = 0;
  /** The file holds a NUL, which only `decodeEvents` can make sense of. The index is then of no use. */
  isDamaged = false;
  private readonly words: DataView;
  /** For each entry, the offset of its text, and the first word of that with `CASE_BITS` set. */
  private texts: Int32Array;
  private heads: Int32Array;

  constructor(readonly bytes: Uint8Array) {
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.texts = new Int32Array(Math.floor(bytes.length / SHORT_ENTRY) + 1);
    this.heads = new Int32Array(this.texts.length);
    for (let start = 0; start < bytes.length;) start = this.add(textStart(bytes, start));
    this.heads = this.heads.subarray(0, this.count);
  }

  /** The offset of an entry, with its stamp. Beyond the last entry, the end of the file. */
  startOf(entry: number): number {
    return entry === 0 ? 0 : this.endAfter(this.texts[Math.min(entry, this.count) - 1]);
  }

  sieveFor({ text, isPrefix }: Hint): Sieve {
    const wanted = toBytes(text).map((byte) => byte | CASE_BIT);
    if (wanted.length === 0) return () => true;
    if (isPrefix) return this.prefixSieve(wanted);
    return (first, end) => this.holds(wanted, this.texts[first], this.startOf(end));
  }

  private prefixSieve(wanted: Uint8Array): Sieve {
    const { heads } = this;
    const head = wordOf(wanted);
    const mask = wordOf(wanted.map(() => 0xff));
    if (wanted.length < WORD_SIZE) return (first, end) => this.anyStartsWith(wanted, head, mask, first, end);
    // The runtime's own search finds a whole run of entries with other heads, and needs no warming up.
    let gapStart = 0, gapEnd = 0;
    return (first, end) => {
      if (first >= gapStart && end <= gapEnd) return false;
      const next = heads.indexOf(head, first);
      if (next >= 0 && next < end) return this.anyStartsWith(wanted, head, mask, next, end);
      gapStart = heads.lastIndexOf(head, first) + 1;
      gapEnd = next < 0 ? Infinity : next;
      return false;
    };
  }

  /** Notes the entry whose text starts at `text`, and returns its end. */
  private add(text: number): number {
    if (this.count === this.texts.length) {
      this.texts = doubled(this.texts);
      this.heads = doubled(this.heads);
    }
    this.texts[this.count] = text;
    const isWhole = text + WORD_SIZE <= this.bytes.length;
    const head = isWhole ? this.words.getInt32(text, true) : wordOf(this.bytes.subarray(text));
    this.heads[this.count++] = head | CASE_BITS;
    return this.endAfter(text);
  }

  /** Just past the newline that ends the entry in which `offset` lies. */
  private endAfter(offset: number): number {
    const { bytes, words } = this;
    const size = bytes.length;
    while (offset < size) {
      for (; offset + WORD_SIZE < size; offset += WORD_SIZE) {
        const word = words.getInt32(offset, true);
        // The subtraction borrows at any byte up to a newline.
        if ((word - (NEWLINE + 1) * EACH_BYTE) & ~word & HIGH_BITS) break;
      }
      while (offset < size - 1 && bytes[offset] > NEWLINE) offset++;
      const byte = bytes[offset++];
      if (byte === 0) this.isDamaged = true;
      else if (byte === NEWLINE && (offset < 2 || bytes[offset - 2] !== BACKSLASH)) break;
    }
    return offset;
  }

  private isAt(wanted: Uint8Array, offset: number): boolean {
    const { bytes } = this;
    if (offset + wanted.length > bytes.length) return false;
    // Commands that are much alike differ towards the end.
    let index = wanted.length - 1;
    while (index >= 0 && (bytes[offset + index] | CASE_BIT) === wanted[index]) index--;
    return index < 0;
  }

  private anyStartsWith(wanted: Uint8Array, head: number, mask: number, first: number, end: number): boolean {
    const { heads, texts } = this;
    for (let entry = Math.min(end, this.count) - 1; entry >= first; entry--) {
      if ((heads[entry] & mask) === head && this.isAt(wanted, texts[entry])) return true;
    }
    return false;
  }

  /** Looks closely only where both the first byte of `wanted` and the last are in place. */
  private holds(wanted: Uint8Array, start: number, end: number): boolean {
    const { words } = this;
    const span = wanted.length - 1;
    const firsts = Math.imul(wanted[0], EACH_BYTE);
    const lasts = Math.imul(wanted[span], EACH_BYTE);
    let offset = start;
    for (const limit = end - span - WORD_SIZE; offset <= limit; offset += WORD_SIZE) {
      const differences = (words.getInt32(offset, true) | CASE_BITS) ^ firsts |
        (words.getInt32(offset + span, true) | CASE_BITS) ^ lasts;
      const hasZeroByte = (differences - EACH_BYTE) & ~differences & HIGH_BITS;
      if (hasZeroByte && this.isNear(wanted, offset)) return true;
    }
    return this.isNear(wanted, offset);
  }

  /** Whether `wanted` starts anywhere in the word at `offset`. */
  private isNear(wanted: Uint8Array, offset: number): boolean {
    for (let byte = 0; byte < WORD_SIZE; byte++) if (this.isAt(wanted, offset + byte)) return true;
    return false;
  }
}
