/** The colon modifiers of history expansion, as parameters and glob qualifiers use them. */
import { evaluateIndex } from "../arith/evaluate.ts";
import { findCommand } from "../state/commands.ts";
import { fail } from "../state/diagnostics.ts";
import { heedInterrupt } from "../state/interrupts.ts";
import { lowerCase, upperCase } from "../text/case.ts";
import { characterSize } from "../text/characters.ts";
import { digitsEnd } from "../text/identifier.ts";
import { unmark } from "../text/marks.ts";
import { quote, unquote } from "../text/quote.ts";
import { absolute, extension, head, physical, resolved, root, tail } from "./path-modifiers.ts";
import { separatorAt } from "./split.ts";
import {
  lastSubstitution,
  type ModifierContext,
  parseSubstitution,
  rememberSubstitution,
  substitute,
  type Substitution,
} from "./substitution-modifier.ts";
import { readDelimited } from "./syntax/delimiters.ts";
import { expandAsQuoted } from "./text.ts";

/** The modifiers that take no operand. `count` is the number after `h` or `t`, or 0. */
export const SIMPLE_MODIFIERS: Readonly<Record<string, (word: string, count: number) => string>> = {
  a: absolute,
  A: resolved,
  c: (word) => findCommand(word) ?? word,
  e: extension,
  h: head,
  l: lowerCase,
  P: physical,
  q: (word) => word === "" ? word : quote(word, "backslash"),
  Q: (word) => unquote(word) ?? word,
  r: root,
  t: tail,
  u: upperCase,
};

export interface Modifier {
  letter: string;
  count: number;
  /** For `s`; absent if it is malformed. */
  substitution?: Substitution;
  /** The `g` prefix. */
  global?: boolean;
  /** The `f` prefix. */
  untilStable?: boolean;
  /** The expression of the `F` prefix. */
  repetitions?: string;
  /** The `w` and `W` prefixes. */
  eachWord?: boolean;
  separator?: string;
}

/** Reads as many modifiers as follow the colon at `start`. Digits after `h` and `t` count only if `braced`. */
export function parseModifiers(
  text: string,
  start: number,
  braced: boolean,
  context: ModifierContext = "word",
): { modifiers: Modifier[]; end: number } {
  const modifiers: Modifier[] = [];
  let end = start;
  while (text[end] === ":") {
    const modifier: Modifier = { letter: "", count: 0 };
    let position = parsePrefixes(text, end + 1, modifier);
    const letter = modifier.letter = text[position++];
    if (letter === "s") {
      const parsed = parseSubstitution(text, position, context);
      modifier.substitution = parsed?.substitution;
      position = parsed?.end ?? text.length;
    } else if (braced && (letter === "h" || letter === "t")) {
      modifier.count = Number(text.slice(position, position = digitsEnd(text, position)));
    } else if (letter !== "&" && !Object.hasOwn(SIMPLE_MODIFIERS, letter)) break;
    modifiers.push(modifier);
    end = position;
  }
  return { modifiers, end };
}

/** Returns the position of the modifier's own letter. */
function parsePrefixes(text: string, position: number, modifier: Modifier): number {
  for (;; position++) {
    const letter = text[position];
    if (letter === "g") modifier.global = true;
    else if (letter === "f") modifier.untilStable = true;
    else if (letter === "w") modifier.eachWord = true;
    else if (letter === "F" || letter === "W") {
      const operand = readDelimited(text, position + 1);
      if (operand === undefined) return text.length;
      if (letter === "F") modifier.repetitions = operand.content;
      else {
        modifier.eachWord = true;
        modifier.separator = operand.content;
      }
      position = operand.end - 1;
    } else return position;
  }
}

/** Whether the modifiers end in a substitution that may put braces or wildcards into the word. */
export function mayGiveMarks(modifiers: readonly Modifier[]): boolean {
  return modifiers.at(-1)?.substitution?.source !== undefined;
}

/** Whether a marked word can pass through it, and stay a pattern. */
export function keepsPattern({ letter, eachWord }: Modifier): boolean {
  return "aehlrtu".includes(letter) && !eachWord;
}

/** With `keepsMarks`, the result is a marked string. */
export function applyModifiers(modifiers: readonly Modifier[], value: string, keepsMarks = false): string {
  for (let index = 0; index < modifiers.length; index++) {
    value = applyModifier(modifiers[index], value);
    if (!(keepsMarks && index + 1 === modifiers.length) && substitutes(modifiers[index])) {
      value = unmark(value);
    }
  }
  return value;
}

function substitutes({ letter }: Modifier): boolean {
  return letter === "s" || letter === "&";
}

function applyModifier(modifier: Modifier, value: string): string {
  if (modifier.letter === "s") rememberSubstitution(modifier.substitution ?? fail("bad substitution"));
  let rounds = modifier.untilStable ? Infinity : 1;
  if (modifier.repetitions !== undefined) {
    rounds = Math.abs(evaluateIndex(expandAsQuoted(modifier.repetitions)));
  }
  for (; rounds > 0; rounds--) {
    const earlier = value;
    value = modifier.eachWord ? modifyWords(modifier, value) : modify(modifier, value);
    if (rounds === 1 || value === earlier) break;
    heedInterrupt();
  }
  return value;
}

function modify(modifier: Modifier, word: string): string {
  if (!substitutes(modifier)) return SIMPLE_MODIFIERS[modifier.letter](word, modifier.count);
  const substitution = lastSubstitution();
  return (substitution && substitute(word, substitution, modifier.global === true)) ?? word;
}

/** The separators stay as they are, but like zsh this drops those at the end. */
function modifyWords(modifier: Modifier, text: string): string {
  const { separator } = modifier;
  const separatorSize = (offset: number): number => {
    if (separator === undefined) return separatorAt(text, offset)?.size ?? 0;
    return text.startsWith(separator, offset) ? separator.length : 0;
  };
  let result = "";
  let copied = 0;
  for (let start = 0; start < text.length;) {
    const skipped = separatorSize(start);
    let end = start + (skipped || characterSize(text, start));
    if (skipped === 0) {
      while (separator !== "" && end < text.length && separatorSize(end) === 0) {
        end += characterSize(text, end);
      }
      result += text.slice(copied, start) + modify(modifier, text.slice(start, end));
      copied = end;
    }
    start = end;
  }
  return result;
}
