/**
 * Showing typed characters before their widgets have run, where each is sure to be appended and no more. Nothing
 * can look at the line until some other key or a signal comes, so the widgets wait for that and then run together.
 */
import { echoBytes, read } from "../../sys/descriptors.ts";
import { noteAppended } from "../display/display.ts";
import { type Keymap, selected } from "../keymap.ts";
import { tty } from "../tty.ts";

export const earlyEcho = {
  /** How many characters may be shown so. It holds for the next read alone, and only if nothing else happens first. */
  room: 0,
  /** How many have been shown whose widgets have yet to run. They need no redisplay. */
  shown: 0,
};

const FIRST_PRINTABLE = 0x20, LAST_PRINTABLE = 0x7e;
/** More widgets than this would noticeably delay the key that ends the run. */
const MOST_PUT_OFF = 64;

/** By their codes, 1 for the printable keys that do nothing but insert themselves. */
const plainKeys = new Uint8Array(256);
let surveyed: { readonly keymap: Keymap; readonly version: number } | undefined;

function surveyKeys(keymap: Keymap): void {
  if (surveyed?.keymap === keymap && surveyed.version === keymap.version) return;
  for (let code = FIRST_PRINTABLE; code <= LAST_PRINTABLE; code++) {
    const key = String.fromCharCode(code);
    plainKeys[code] = Number(keymap.lookUp(key) === "self-insert" && !keymap.isPrefix(key));
  }
  surveyed = { keymap, version: keymap.version };
}

/**
 * Reads one byte, since what is typed ahead may be meant for the command that this line starts. If it
 * `mayLinger`, it reads on while it can show what comes.
 */
export function readAndEcho(mayLinger: boolean): string | undefined {
  if (earlyEcho.room === 0) return read(tty.fd, 1);
  surveyKeys(selected.keymap);
  const { text, count } = echoBytes(
    tty.fd,
    plainKeys,
    mayLinger ? Math.min(earlyEcho.room, MOST_PUT_OFF) : 1,
  );
  if (count > 0) noteAppended(text!.slice(0, count));
  earlyEcho.shown = count;
  return text;
}
