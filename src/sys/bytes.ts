/**
 * Conversions between byte strings and memory. A byte string is a JS string with one byte in each
 * code unit, so NUL and invalid UTF-8 survive.
 */

const SHORT = 256;
const LONG = 8192;
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });
let wideDecoder: TextDecoder | undefined;
const utf8Encoder = new TextEncoder();

/** Copies `text` into `target` at `offset`, and returns the offset just past it. */
export function copyBytes(text: string, target: Uint8Array, offset: number): number {
  for (let index = 0; index < text.length; index++) target[offset + index] = text.charCodeAt(index);
  return offset + text.length;
}

export function toBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  copyBytes(text, bytes, 0);
  return bytes;
}

const codesByLength: number[][] = [];

/** Reusing an array for each length is much faster than decoding. */
function fromFewBytes(bytes: Uint8Array, start: number, length: number): string {
  const codes = codesByLength[length] ??= Array.from({ length }, () => 0);
  for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
  return String.fromCharCode.apply(null, codes);
}

export function fromBytes(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT) {
    return fromFewBytes(bytes, start, Math.max(Math.min(end, bytes.length) - start, 0));
  }
  // The native decoder is several times faster, and it is exact for ASCII.
  const text = utf8Decoder.decode(bytes.subarray(start, end));
  if (text.length === end - start && !text.includes("\ufffd")) return text;
  if (end - start > LONG) {
    // Each byte widened to a code unit is UTF-16, which is decoded natively too.
    return (wideDecoder ??= new TextDecoder("utf-16le")).decode(new Uint16Array(bytes.subarray(start, end)));
  }
  return Reflect.apply(String.fromCharCode, null, bytes.subarray(start, end));
}

/** The text before the first NUL at or after `start`. */
export function fromCString(bytes: Uint8Array, start = 0): string {
  const end = bytes.indexOf(0, start);
  return fromBytes(bytes, start, end < 0 ? bytes.length : end);
}

export function toCString(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length + 1);
  copyBytes(text, bytes, 0);
  return bytes;
}

/** The UTF-8 bytes of an ordinary JS string. */
export function fromUnicode(text: string): string {
  return fromBytes(utf8Encoder.encode(text));
}

/** Memory that is reused from call to call, since allocating a buffer costs more than a system call. */
export class Scratch {
  private bytes = new Uint8Array(4096);

  /** Holds `text` and a NUL until the next call. */
  cString(text: string): Uint8Array<ArrayBuffer> {
    if (text.length >= this.bytes.length) return toCString(text);
    this.bytes[copyBytes(text, this.bytes, 0)] = 0;
    return this.bytes;
  }
}
