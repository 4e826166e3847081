/** The contents of windows: characters, attributes and colours. */
import type { Call } from "../../builtins/builtin.ts";
import { COLOUR_NAMES, DEFAULT_COLOUR } from "../../expand/prompt/colours.ts";
import { assignReference } from "../../expand/reference.ts";
import { ATTRIBUTE_BITS, definePair, type Erasure, type Window } from "../../sys/curses.ts";
import { characterCode, encodeUtf8, splitCharacters } from "../../text/characters.ts";
import { leadingNumber } from "../../text/number.ts";
import { onWindow, strictInteger, type Subcommands } from "./subcommand.ts";

const ERASURES = new Map<string | undefined, Erasure>([
  [undefined, "werase"],
  ["redraw", "wclear"],
  ["eol", "wclrtoeol"],
  ["bot", "wclrtobot"],
]);

const LAST_BACKGROUND_PAIR = 255;

/** Each pair that has been used, as it was spelt, at the index that the library knows it by. */
const pairs = ["default/default"];

function colourNamed(call: Call, name: string, plane: string): number | undefined {
  if (/^\d/.test(name)) return leadingNumber(name);
  if (COLOUR_NAMES.includes(name)) return COLOUR_NAMES.indexOf(name);
  return name === "default" ? DEFAULT_COLOUR : void call.error(`${plane} color \`${name}' not known`);
}

function pairNamed(call: Call, name: string): number | undefined {
  if (pairs.includes(name)) return pairs.indexOf(name);
  const slash = name.indexOf("/");
  const foreground = colourNamed(call, name.slice(0, slash), "foreground");
  const background = colourNamed(call, name.slice(slash + 1), "background");
  if (foreground === undefined || background === undefined) return undefined;
  return definePair(pairs.length, foreground, background) ? pairs.push(name) - 1 : undefined;
}

/** The bits of `name`, `+name` or `-name`. */
function attributeNamed(call: Call, word: string): number | undefined {
  const name = word.replace(/^[-+]/, "");
  return Object.hasOwn(ATTRIBUTE_BITS, name)
    ? ATTRIBUTE_BITS[name]
    : void call.error(`attribute \`${name}' not known`);
}

function setAttribute(window: Window, word: string, call: Call): boolean {
  if (word.includes("/")) {
    const pair = pairNamed(call, word);
    return pair !== undefined && window.usePair(pair);
  }
  const bits = attributeNamed(call, word);
  return bits !== undefined && window.switchAttributes(bits, !word.startsWith("-"));
}

function setBackground(window: Window, words: string[], call: Call): boolean {
  let [character, pair, attributes, isValid] = [0, 0, 0, true];
  for (const word of words) {
    if (word.startsWith("@")) {
      character = word.charCodeAt(1) || 0;
      continue;
    }
    const value = word.includes("/") ? pairNamed(call, word) : attributeNamed(call, word);
    if (value === undefined) isValid = false;
    else if (!word.includes("/")) {
      attributes = word.startsWith("-") ? attributes & ~value : attributes | value;
    } else if (value <= LAST_BACKGROUND_PAIR) pair = value;
    else call.refuse(`bg color pair ${word} has index (${value}) too large (max ${LAST_BACKGROUND_PAIR})`);
  }
  return isValid && window.setBackground(character, pair, attributes);
}

function scroll(window: Window, [how]: string[], call: Call): boolean {
  if (how === "on" || how === "off") return window.allowScrolling(how === "on");
  return window.scroll(strictInteger(how) ?? call.refuse(`scroll requires \`on', \`off' or integer: ${how}`));
}

function queryCharacter(window: Window, [array = "reply"]: string[]): boolean {
  const cell = window.cellAtCursor();
  if (cell === undefined) return false;
  const attributes = Object.keys(ATTRIBUTE_BITS).filter((name) => cell.attributes & ATTRIBUTE_BITS[name]);
  assignReference(array, [encodeUtf8(cell.code), pairs[cell.pair] ?? String(cell.pair), ...attributes]);
  return true;
}

/** Bytes that form no character are left out. */
function codesOf(text: string): number[] {
  return splitCharacters(text).filter((character) => character.length > 1 || character < "\x80")
    .map((character) => characterCode(character));
}

export const drawingSubcommands: Subcommands = {
  move: onWindow([2, 2], (window, [y, x]) => window.move(leadingNumber(y), leadingNumber(x))),
  clear: onWindow(
    [0, 1],
    (window, [how], call) =>
      window.erase(ERASURES.get(how) ?? call.refuse("`clear' expects `redraw', `eol' or `bot'")),
  ),
  char: onWindow([1, 1], (window, [text]) => text !== "" && window.write(codesOf(text).slice(0, 1))),
  string: onWindow([1, 1], (window, [text]) => window.write(codesOf(text))),
  border: onWindow([0, 0], (window) => window.drawBorder()),
  attr: onWindow(
    [1, Infinity],
    (window, words, call) => words.map((word) => setAttribute(window, word, call)).every(Boolean),
  ),
  bg: onWindow([1, Infinity], setBackground),
  scroll: onWindow([1, 1], scroll),
  querychar: onWindow([0, 1], queryCharacter),
};
