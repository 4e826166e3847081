/** Brace expansion: `{a,b}`, `{1..9..2}`, `{a..z}`, and `{a-z}` with BRACE_CCL. */
import { fail } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { checkTotalSize, checkWordCount } from "../state/size-limits.ts";
import { claimMemory, PIECE_BYTES } from "../sys/memory-budget.ts";
import { characterCode, encodeUtf8, splitCharacters } from "../text/characters.ts";
import { charset } from "../text/locale.ts";
import { EMPTY_QUOTES, marked, unmark } from "../text/marks.ts";
import { makeVisible } from "../text/visible.ts";

const OPEN = marked("{");
const CLOSE = marked("}");
const COMMA = marked(",");
const MAXIMUM_NESTING = 1000;

/** Adds the words that a marked word stands for to `into`. They are still marked. */
export function expandBraces(word: string, into: string[]): void {
  if (word.indexOf(OPEN) !== word.lastIndexOf(OPEN)) checkWordCount(leastCount(word));
  expandAfter("", word, into);
  checkTotalSize(into);
}

/** What the outermost groups alone multiply to, so that a hopeless word is refused before any work. */
function leastCount(word: string): number {
  let count = 1;
  for (let open = word.indexOf(OPEN); open >= 0;) {
    const group = readGroup(word, open);
    if (group !== undefined) {
      count *= group.parts.length > 1 ? group.parts.length : expandRange(group.parts[0])?.length ?? 1;
    }
    open = word.indexOf(OPEN, group?.end ?? open + 1);
  }
  return count;
}

function expandAfter(done: string, text: string, into: string[]): void {
  for (let open = text.indexOf(OPEN); open >= 0; open = text.indexOf(OPEN, open + 1)) {
    const group = readGroup(text, open);
    const choices = group && (group.parts.length > 1 ? group.parts : expandRange(group.parts[0]));
    if (choices === undefined) continue;
    const before = done + text.slice(0, open);
    const after = text.slice(group!.end);
    checkWordCount(into.length + choices.length);
    // What a range gives is neither empty nor marked.
    if (group!.parts.length === 1 && choices.length > 1 && !after.includes(OPEN)) {
      for (let index = 0; index < choices.length; index++) into.push(before + choices[index] + after);
    } else for (const choice of choices) expandAfter(before, choice + after, into);
    return;
  }
  checkWordCount(into.length + 1);
  // An empty alternative is a word of its own.
  into.push(done + text || EMPTY_QUOTES);
}

/** The text between the commas of the braces that open at `open`, if they close. */
function readGroup(text: string, open: number): { parts: string[]; end: number } | undefined {
  const parts: string[] = [];
  for (let index = open + 1, start = index, depth = 0; index < text.length; index++) {
    const character = text[index];
    if (depth === 0 && (character === COMMA || character === CLOSE)) {
      parts.push(text.slice(start, index));
      start = index + 1;
      if (character === CLOSE) return { parts, end: start };
    } else if (character === OPEN && ++depth > MAXIMUM_NESTING) fail("braces nested too deeply");
    else if (character === CLOSE) depth--;
  }
  return undefined;
}

const NUMBER_RANGE = /^(-?\d+)\.\.(-?\d+)(?:\.\.(-?\d+))?$/;
const BROKEN_NUMBER_RANGE = /^(?=\d|.*\d$)-?\d*(\.\.-?\d*){1,2}$/;

function expandRange(body: string): string[] | undefined {
  const plain = unmark(body);
  const [, first, last, step = "1"] = NUMBER_RANGE.exec(plain) ?? [];
  if (first !== undefined && Number(step) !== 0) return numberRange(first, last, step);
  const characters = body.includes(OPEN) ? undefined : characterRange(plain);
  if (characters !== undefined) return characters;
  if (isSet(Option.BraceCcl)) return plain === "" ? undefined : characterClass(plain);
  // zsh drops the braces of what it took for a range of numbers, even if that turns out to be none.
  return BROKEN_NUMBER_RANGE.test(plain) ? [body] : undefined;
}

function numberRange(first: string, last: string, step: string): string[] {
  const width = [first, last, step].find((text) => /^-?0/.test(text))?.length ?? 0;
  const start = BigInt(first);
  const distance = BigInt(last) - start;
  const stride = BigInt(step.replace("-", "")) * (distance < 0 ? -1n : 1n);
  const count = Number(distance / stride) + 1;
  checkWordCount(count);
  claimMemory(count * (PIECE_BYTES + width));
  const smallStart = Number(start), smallStride = Number(stride);
  const isSmall = first.length < 16 && last.length < 16;
  const numbers: string[] = [];
  for (let index = 0; index < count; index++) {
    const text = `${isSmall ? smallStart + index * smallStride : start + BigInt(index) * stride}`;
    numbers.push(text[0] === "-" ? `-${text.slice(1).padStart(width - 1, "0")}` : text.padStart(width, "0"));
  }
  return step[0] === "-" ? numbers.reverse() : numbers;
}

function characterRange(plain: string): string[] | undefined {
  const [first, dot, secondDot, last, extra] = splitCharacters(plain);
  if (dot !== "." || secondDot !== "." || last === undefined || extra !== undefined) return undefined;
  if (charset.multibyte && [first, last].some((end) => end.length === 1 && end >= "\x80")) return undefined;
  const from = characterCode(first), to = characterCode(last);
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, index) => {
    const code = from + index * Math.sign(to - from);
    return makeVisible(charset.multibyte ? encodeUtf8(code) : String.fromCharCode(code));
  });
}

/** The bytes of a class such as `a-f0-9`, each once and in order. */
function characterClass(plain: string): string[] {
  const codes = new Set<number>();
  for (let index = 0; index < plain.length; index++) {
    const low = plain.charCodeAt(index);
    const high = plain[index + 1] === "-" ? plain.charCodeAt(index + 2) : NaN;
    codes.add(low);
    if (!(high >= low)) continue;
    for (let code = low; code < high; code++) codes.add(code);
    index++;
  }
  return [...codes].sort((a, b) => a - b).map((code) => String.fromCharCode(code));
}
