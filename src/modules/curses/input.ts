/** Keys and the mouse. */
import type { Call } from "../../builtins/builtin.ts";
import { assignReference } from "../../expand/reference.ts";
import { keyName, setClickDelay, setMouseMask, takeMouseEvent, type Window } from "../../sys/curses.ts";
import { setErrno } from "../../sys/libc.ts";
import { Errno, Signal } from "../../sys/platform.ts";
import { arrivedSignals, withSignalHeld } from "../../sys/signals.ts";
import { encodeUtf8 } from "../../text/characters.ts";
import { despiteSignals } from "../waiting.ts";
import { onWindow, strictInteger, type Subcommands } from "./subcommand.ts";

/** Key codes of curses.h. */
enum Key {
  Break = 0o401,
  F0 = 0o410,
  SoftReset = 0o530,
  Reset = 0o531,
  Resize = 0o632,
}

/** What the bits of a mouse event mean, from the lowest. The next one asks for reports of motion. */
const MOUSE_BITS = [
  ...[1, 2, 3, 4, 5].flatMap((button) =>
    ["RELEASED", "PRESSED", "CLICKED", "DOUBLE_CLICKED", "TRIPLE_CLICKED"].map((action) => action + button)
  ),
  "CTRL",
  "SHIFT",
  "ALT",
];
const MOTION = 1 << MOUSE_BITS.length;

const mouse = { wanted: MOTION - 1, active: 0 };

/** As in zsh, a key that only terminfo names counts as a function key with a high number. */
function nameOfKey(code: number): string {
  return /^KEY_(\w+)$/.exec(keyName(code))?.[1] ?? `F${code - Key.F0}`;
}

/** In the order of curses.h, with `F0` standing for all function keys. */
export function keyNames(): string[] {
  const codes = Array.from({ length: Key.Resize - Key.Break + 1 }, (_, index) => Key.Break + index);
  const names = [...new Set([Key.Break, Key.SoftReset, Key.Reset, ...codes])].map(nameOfKey);
  return names.filter((name) => !/^F[1-9]/.test(name));
}

function describeMouseEvent(): string[] {
  const event = takeMouseEvent();
  if (event === undefined) return [];
  const happenings = MOUSE_BITS.filter((_, bit) => event.state & 1 << bit);
  // SHIFT is listed before CTRL, although its bit comes after.
  const rank = (name: string) => ["SHIFT", "CTRL", "ALT"].indexOf(name);
  return [event.device, ...event.place, ...happenings.sort((a, b) => rank(a) - rank(b))].map(String);
}

/** The library fails the read after one that a signal cut short, so a change of size waits for the key. */
function awaitKey(window: Window, usesKeypad: boolean): ReturnType<Window["readKey"]> {
  let key: ReturnType<Window["readKey"]>;
  withSignalHeld(Signal.SIGWINCH, () => {
    key = despiteSignals(() =>
      window.readKey(usesKeypad) ?? void setErrno(arrivedSignals[0] ? Errno.EINTR : Errno.EAGAIN)
    );
  });
  return key;
}

function input(window: Window, [characterName = "REPLY", keyTarget, mouseTarget]: string[]): boolean {
  const mask = mouseTarget === undefined ? 0 : mouse.wanted;
  if (mask !== mouse.active) setMouseMask(mouse.active = mask);
  const key = awaitKey(window, keyTarget !== undefined);
  if (key === undefined) return false;
  const name = key.isSpecial ? nameOfKey(key.code) : "";
  assignReference(characterName, key.isSpecial ? "" : encodeUtf8(key.code));
  if (keyTarget !== undefined) assignReference(keyTarget, name);
  if (mouseTarget !== undefined) assignReference(mouseTarget, name === "MOUSE" ? describeMouseEvent() : []);
  return true;
}

function configureMouse(call: Call, words: string[]): boolean {
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const setting = word.replace(/^[-+]/, "");
    if (word === "delay") {
      setClickDelay(strictInteger(words.shift()) ?? call.refuse("mouse delay requires an integer argument"));
    } else if (setting !== "motion") call.refuse(`unrecognised mouse command: ${setting}`);
    else mouse.wanted = word.startsWith("-") ? mouse.wanted & ~MOTION : mouse.wanted | MOTION;
  }
  return true;
}

export const inputSubcommands: Subcommands = {
  input: onWindow([0, 3], input),
  mouse: { operands: [0, Infinity], run: configureMouse },
  timeout: onWindow([1, 1], (window, [text], call) => {
    window.setTimeout(strictInteger(text) ?? call.refuse(`timeout requires an integer: ${text}`));
    return true;
  }),
};
