/** The text of a history file, which is zsh's. docs/formats.md describes it. */
import { isDigit } from "../text/identifier.ts";
import { Flag, type HistoryEvent, secondsNow } from "./event.ts";

const META = "\x83";
const STAMP = /: *\d+:-?\d+;/y;
const [COLON, BACKSLASH, SPACE] = [0x3a, 0x5c, 0x20];

const flipped = (byte: string): string => String.fromCharCode(byte.charCodeAt(0) ^ 0x20);

export function encodeEvent({ text, started, duration }: HistoryEvent, extended: boolean): string {
  const prefix = extended ? `: ${started}:${Math.max(duration, 0)};` : text[0] === ":" ? "\\" : "";
  if (!/[\0\n\\\x83-\xa2]/.test(text)) return `${prefix}${text}\n`;
  const body = text.replace(/[\0\x83-\xa2]/g, (byte) => META + flipped(byte)).replaceAll("\n", "\\\n");
  return `${prefix}${body}${/\\ *$/.test(body) ? " " : ""}\n`;
}

function decodeText(body: string): string {
  return body.replace(/(\\ *) $/, "$1").replaceAll("\\\n", "\n").replace(
    /\x83([^])/g,
    (_, byte) => flipped(byte),
  );
}

/** The offset of the newline that ends the entry at `start`, or the end of the text. */
function entryEnd(content: string, start: number): number {
  let end = content.indexOf("\n", start);
  while (end > start && content.charCodeAt(end - 1) === BACKSLASH) end = content.indexOf("\n", end + 1);
  return end < 0 ? content.length : end;
}

/** The digits after any spaces. Capturing them with the stamp's pattern would double the time to load a file. */
function numberAt(content: string, offset: number): number {
  while (content.charCodeAt(offset) === SPACE) offset++;
  let value = 0;
  for (let code; isDigit(code = content.charCodeAt(offset)); offset++) value = value * 10 + code - 0x30;
  return value;
}

/** Finds the next place of a rare string, without looking at any part of the text twice. */
function finder(content: string, wanted: string): (from: number) => number {
  let next = -1;
  return (from) => {
    if (next < from) next = content.indexOf(wanted, from);
    if (next < 0) next = content.length;
    return next;
  };
}

/** A crash can leave NULs in place of what was written. An entry appended after them is sound if it has its stamp. */
function afterDamage(content: string, damage: number): number {
  const lineEnd = content.indexOf("\n", damage) + 1 || content.length;
  const start = STAMP.lastIndex = content.lastIndexOf("\0", lineEnd - 1) + 1;
  return STAMP.test(content) ? start : lineEnd;
}

export interface Decoding {
  readonly flags?: Flag;
  /** The time of the entries that have no stamp. */
  readonly now?: number;
  /** Receives the offsets at which each entry starts and ends. */
  readonly bounds?: number[];
}

/** The events have no numbers yet. */
export function decodeEvents(content: string, decoding: Decoding = {}): HistoryEvent[] {
  const { flags = Flag.None, now = secondsNow(), bounds } = decoding;
  const events: HistoryEvent[] = [];
  const [nextNul, nextMeta, nextBreak] = ["\0", META, "\\\n"].map((wanted) => finder(content, wanted));
  for (let start = 0; start < content.length;) {
    const end = entryEnd(content, start);
    if (nextNul(start) < end) {
      start = afterDamage(content, nextNul(start));
      continue;
    }
    bounds?.push(start, end + 1);
    STAMP.lastIndex = start;
    const isStamped = content.charCodeAt(start) === COLON && STAMP.test(content);
    const started = (isStamped && numberAt(content, start + 1)) || now;
    const second = isStamped ? numberAt(content, content.indexOf(":", start + 1) + 1) : 0;
    if (isStamped) start = STAMP.lastIndex;
    else if (content.charCodeAt(start) === BACKSLASH && content.charCodeAt(start + 1) === COLON) start++;
    const isPlain = nextMeta(start) >= end && nextBreak(start) >= end &&
      content.charCodeAt(end - 1) !== SPACE;
    const text = isPlain ? content.slice(start, end) : decodeText(content.slice(start, end));
    // Old files give the time at which the command finished.
    events.push({ number: 0, text, started, duration: second < started ? second : second - started, flags });
    start = end + 1;
  }
  return events;
}

/**
 * The file with only some of its events, numbered from 1 as `bounds` has them. Entries that are in the
 * right form already are copied, in runs as long as possible.
 */
export function keepOnly(
  content: string,
  bounds: readonly number[],
  events: readonly HistoryEvent[],
  extended: boolean,
): string {
  const pieces: string[] = [];
  let [runStart, runEnd] = [0, 0];
  for (const event of events) {
    const start = bounds[event.number * 2 - 2];
    const end = bounds[event.number * 2 - 1];
    STAMP.lastIndex = start;
    const isSound = end <= content.length && STAMP.test(content) === extended;
    if (!isSound || start !== runEnd) {
      pieces.push(content.slice(runStart, runEnd), isSound ? "" : encodeEvent(event, extended));
      runStart = isSound ? start : end;
    }
    runEnd = end;
  }
  return pieces.join("") + content.slice(runStart, runEnd);
}

/** What must come before new entries, so that an unfinished one at the end of the file does not swallow them. */
export function separatorAfter(tail: string): string {
  if (tail.endsWith("\\")) return " \n";
  return tail === "" || (tail.endsWith("\n") && !tail.endsWith("\\\n")) ? "" : "\n";
}
