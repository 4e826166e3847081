/** Takes from a descriptor just what `read` uses, and leaves the rest for whoever reads next. */
import { isUnwinding } from "../../exec/flow.ts";
import { prepareToWaitFor } from "../../exec/in-process.ts";
import { runPendingTraps } from "../../exec/traps.ts";
import { noteTransfer } from "../../sys/burst.ts";
import { fromBytes } from "../../sys/bytes.ts";
import { readInto, seek } from "../../sys/descriptors.ts";
import { errno } from "../../sys/libc.ts";
import { extended } from "../../sys/memory-budget.ts";
import { peekInto } from "../../sys/pipe-peek.ts";
import { Errno, Poll, Seek } from "../../sys/platform.ts";
import { takeLineAhead } from "../../sys/read-ahead.ts";
import { poll } from "../../sys/signals.ts";
import { countCharacters } from "../../text/characters.ts";
import { charset } from "../../text/locale.ts";

const FIRST_BLOCK = 256;
const block = new Uint8Array(65536);

/** Runs the traps after a signal, and tells whether to go on waiting. */
function resumesAfterSignal(): boolean {
  if (errno() !== Errno.EINTR) return false;
  runPendingTraps();
  return !isUnwinding();
}

/** Whether input, or its end, comes in time. A negative time is for ever. */
export function awaitInput(fd: number, milliseconds: number): boolean {
  if (milliseconds !== 0) prepareToWaitFor(fd);
  const deadline = performance.now() + milliseconds;
  for (;;) {
    const left = milliseconds < 0 ? -1 : Math.max(deadline - performance.now(), 0);
    const events = poll([{ fd, events: Poll.POLLIN }], left);
    if (events !== undefined) return events[0] !== 0;
    if (!resumesAfterSignal()) return false;
  }
}

/** Reads up to `size` bytes into `block`. The count is 0 at the end of the input, or on failure. */
function fill(fd: number, size: number): number {
  for (;;) {
    const count = readInto(fd, block, size);
    if (count >= 0) return count;
    if (errno() === Errno.EAGAIN ? !awaitInput(fd, -1) : !resumesAfterSignal()) return 0;
  }
}

export function readBytes(fd: number, size: number): string {
  prepareToWaitFor(fd);
  return fromBytes(block, 0, fill(fd, Math.min(size, block.length)));
}

/** The bytes that the last character of `text` still lacks. */
function missingBytes(text: string): number {
  for (let present = 1; present <= 3; present++) {
    const code = text.charCodeAt(text.length - present);
    if (code >= 0xc2 && code <= 0xf7) return Math.max((code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4) - present, 0);
    if ((code & 0xc0) !== 0x80) break;
  }
  return 0;
}

export interface Reading {
  readonly text: string;
  /** False if the input ended first. */
  readonly complete: boolean;
}

/** `take` gives at most so many bytes, and "" at the end. */
export function readCharacters(count: number, take: (size: number) => string): Reading {
  let text = "";
  while (count > 0) {
    let chunk = take(count);
    if (chunk === "") return { text, complete: false };
    while (charset.multibyte && missingBytes(chunk) > 0) {
      const byte = take(1);
      if (byte === "") return { text: text + chunk, complete: false };
      chunk += byte;
    }
    text = extended(text, chunk);
    count -= countCharacters(chunk);
  }
  return { text, complete: true };
}

/** Its offset among the first `count` bytes of `block`, or else `count`. */
function findByte(byte: number, count: number): number {
  let offset = 0;
  while (offset < count && block[offset] !== byte) offset++;
  return offset;
}

/** A file is read in blocks, and wound back to just past the delimiter. */
function readFileUpTo(fd: number, delimiter: number, offset: number): Reading {
  let text = "";
  for (let size = FIRST_BLOCK;; size = Math.min(size * 4, block.length)) {
    const count = fill(fd, size);
    if (count === 0) return { text, complete: false };
    const end = findByte(delimiter, count);
    text = extended(text, fromBytes(block, 0, end));
    if (end === count) continue;
    if (end + 1 < count) seek(fd, offset + text.length + 1, Seek.SEEK_SET);
    return { text, complete: true };
  }
}

/** How many bytes can be taken without passing the delimiter: just one, unless `fd` is a pipe. */
function safeCount(fd: number, delimiter: number): number {
  let count: number;
  while ((count = peekInto(fd, block, FIRST_BLOCK)) < 0) {
    if (errno() !== Errno.EINTR) return 1;
    if (!resumesAfterSignal()) return 0;
  }
  return Math.min(findByte(delimiter, count) + 1, count);
}

/** Nothing can be put back into a pipe or terminal. */
function readStreamUpTo(fd: number, delimiter: number): Reading {
  prepareToWaitFor(fd);
  for (let text = "";;) {
    const size = safeCount(fd, delimiter);
    const count = size === 0 ? 0 : fill(fd, size);
    if (count === 0) return { text, complete: false };
    if (block[count - 1] === delimiter) {
      return { text: text + fromBytes(block, 0, count - 1), complete: true };
    }
    text = extended(text, fromBytes(block, 0, count));
  }
}

function readExactlyUpTo(fd: number, delimiter: number): Reading {
  const offset = seek(fd, 0, Seek.SEEK_CUR);
  return offset < 0 ? readStreamUpTo(fd, delimiter) : readFileUpTo(fd, delimiter, offset);
}

function readUpToByte(fd: number, delimiter: number): Reading {
  const text = takeLineAhead(fd, String.fromCharCode(delimiter));
  const reading = text === undefined ? readExactlyUpTo(fd, delimiter) : { text, complete: true };
  noteTransfer();
  return reading;
}

/** The text before the next `delimiter`, which is one character and is consumed. */
export function readUpTo(fd: number, delimiter: string): Reading {
  if (delimiter.length === 1) return readUpToByte(fd, delimiter.charCodeAt(0));
  for (let text = "";;) {
    const part = readUpToByte(fd, delimiter.charCodeAt(delimiter.length - 1));
    if (!part.complete) return { text: text + part.text, complete: false };
    text += part.text + delimiter.at(-1);
    if (text.endsWith(delimiter)) return { text: text.slice(0, -delimiter.length), complete: true };
  }
}
