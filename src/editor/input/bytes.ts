/** Bytes and characters from the keyboard, and those pushed back in front of it. */
import { exitShell } from "../../exec/exit.ts";
import { isUnwinding } from "../../exec/flow.ts";
import { getNumber } from "../../state/values.ts";
import { errno } from "../../sys/libc.ts";
import { Errno } from "../../sys/platform.ts";
import { charset } from "../../text/locale.ts";
import { flush, regainForeground } from "../tty.ts";
import { earlyEcho, readAndEcho } from "./early-echo.ts";
import { awaitKeyboard, awaitsOnlyKeys } from "./waiting.ts";

export const input = {
  /** Read before the terminal. */
  queue: "",
  /** `$KEYS`: the sequence that was last looked up in a keymap. */
  keys: "",
  /** What `self-insert` would insert: perhaps only the first byte of it. */
  lastKey: "",
  /** While it is a string, every byte that is read is added to it. */
  transcript: undefined as string | undefined,
};

/** `KEYTIMEOUT` in milliseconds. */
export function keyTimeout(): number | undefined {
  const hundredths = getNumber("KEYTIMEOUT") ?? 0;
  return hundredths > 0 ? hundredths * 10 : undefined;
}

/** As `zle -U` does. */
export function pushInput(keys: string): void {
  input.queue = keys + input.queue;
}

/** Gives back the bytes that were read last. */
export function unread(keys: string): void {
  pushInput(keys);
  if (keys !== "") input.transcript = input.transcript?.slice(0, -keys.length);
}

/** Takes back what the editing modes do to Return and newline, which can only come last. */
function exchanged(bytes: string): string {
  const last = bytes[bytes.length - 1];
  if (last !== "\n" && last !== "\r") return bytes;
  return bytes.slice(0, -1) + (last === "\n" ? "\r" : "\n");
}

function readTerminal(milliseconds: number | undefined): string | undefined {
  flush();
  let readsAtOnce = milliseconds === undefined && awaitsOnlyKeys();
  while ((readsAtOnce || awaitKeyboard(milliseconds)) && !isUnwinding()) {
    if (input.queue !== "") return takeQueued();
    const bytes = readAndEcho(readsAtOnce);
    if (bytes) {
      input.queue = exchanged(bytes);
      return takeQueued();
    }
    readsAtOnce = false;
    if (bytes === "" || (errno() !== Errno.EINTR && errno() !== Errno.EAGAIN && !regainForeground())) {
      exitShell(1, "signal");
    }
  }
  return undefined;
}

function takeQueued(): string {
  const byte = input.queue[0];
  input.queue = input.queue.slice(1);
  return byte;
}

/** `undefined` after the time limit, or when no more will come. An interrupt throws. */
export function readByte(milliseconds?: number): string | undefined {
  const byte = input.queue === "" ? readTerminal(milliseconds) : takeQueued();
  earlyEcho.room = 0;
  if (byte !== undefined && input.transcript !== undefined) input.transcript += byte;
  input.lastKey = byte ?? "";
  return byte;
}

/** How many bytes a UTF-8 character has, by its first. */
function announcedSize(start: string): number {
  const lead = start.charCodeAt(0);
  if (!(lead >= 0xc2 && lead <= 0xf7)) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Reads the rest of the character that `start` begins. If that is late, the character is `?`. */
export function completeCharacter(start: string): string {
  const size = charset.utf8 ? announcedSize(start) : 1;
  let character = start;
  while (character.length < size) {
    const byte = readByte(keyTimeout());
    if (byte === undefined) return input.lastKey = "?";
    if (byte < "\x80" || byte > "\xbf") {
      unread(byte);
      break;
    }
    character += byte;
  }
  return input.lastKey = character;
}

export function readCharacter(): string | undefined {
  const byte = readByte();
  return byte && completeCharacter(byte);
}

/** The character that invoked the widget. */
export const typedCharacter = (): string => completeCharacter(input.lastKey);

/** The same less its meta bit, with a newline for a Return. */
export function typedWithoutMeta(): string {
  const character = String.fromCharCode(input.lastKey.charCodeAt(input.lastKey.length - 1) & 0x7f);
  return character === "\r" ? "\n" : character;
}

const PASTE_END = "\x1b[201~";

/** The text of a bracketed paste, once its opening sequence has been read. */
export function readPastedText(): string {
  let text = "";
  let matched = 0;
  while (matched < PASTE_END.length) {
    const byte = readByte(keyTimeout());
    if (byte === undefined) break;
    matched = byte === PASTE_END[matched] ? matched + 1 : byte === PASTE_END[0] ? 1 : 0;
    text += byte === "\r" ? "\n" : byte;
  }
  return text.slice(0, text.length - matched);
}
