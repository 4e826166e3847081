/** The `compset` builtin, and the condition codes that make the same tests. */
import { evaluateIndex } from "../../arith/evaluate.ts";
import type { Call } from "../../builtins/builtin.ts";
import { isCompleting } from "../../completion/collection.ts";
import { splitCurrentWord } from "../../completion/context/nested-words.ts";
import { ignorePrefix, ignoreSuffix, restrictWords, specials } from "../../completion/specials.ts";
import { type Pattern, tryCompilePattern } from "../../pattern/pattern.ts";
import { fail } from "../../state/diagnostics.ts";
import { splitCharacters } from "../../text/characters.ts";
import { markPattern, unmark } from "../../text/marks.ts";
import { requireCompletion } from "./guard.ts";

/** The change that a test would make, if it succeeds. */
type Change = (() => void) | undefined;
type Side = "PREFIX" | "SUFFIX";

const IGNORE = { PREFIX: ignorePrefix, SUFFIX: ignoreSuffix };

/** The lengths in bytes of the first or last 0, 1, 2... characters. */
function outerLengths(side: Side): number[] {
  const characters = splitCharacters(specials[side]);
  let length = 0;
  return [
    0,
    ...(side === "PREFIX" ? characters : characters.reverse()).map((character) => length += character.length),
  ];
}

function byCount(side: Side, count: number): Change {
  const length = outerLengths(side)[count];
  return length === undefined ? undefined : () => IGNORE[side](length);
}

/** The `number`th shortest match, or if that is negative, longest. */
function byPattern(side: Side, number: number, marked: string): Change {
  const [text, pattern] = [specials[side], tryCompilePattern(marked)];
  const lengths = number < 0 ? outerLengths(side).reverse() : outerLengths(side).slice(text === "" ? 0 : 1);
  let left = Math.abs(number);
  const length = lengths.find((length) =>
    pattern?.matches(side === "PREFIX" ? text.slice(0, length) : text.slice(text.length - length)) &&
    --left === 0
  );
  return length === undefined ? undefined : () => IGNORE[side](length);
}

function byPositions(begin: number, end: number): Change {
  const [first, last] = [begin, end].map((position) =>
    position < 0 ? position + specials.words.length : position - 1
  );
  const current = specials.CURRENT - 1;
  return current < first || current > last ? undefined : () => restrictWords(first, last);
}

function byWords(opener: string, closer?: string): Change {
  const { words, CURRENT } = specials;
  const [begin, end]: (Pattern | undefined)[] = [opener, closer].map((text) =>
    text === undefined ? text : tryCompilePattern(text)
  );
  const first = words.slice(0, CURRENT - 1).findLastIndex((word) => begin?.matches(word)) + 1;
  if (first === 0 || CURRENT < 1 || CURRENT > words.length) return undefined;
  const after = words.findIndex((word, index) => index >= first && end?.matches(word));
  if (after >= 0 && after < CURRENT) return undefined;
  return () => restrictWords(first, (after < 0 ? words.length : after) - 1);
}

const toNumber = (text: string): number => parseInt(text) || 0;

const patternOption = (side: Side) => (first: string, second?: string): Change =>
  byPattern(side, second === undefined ? -1 : toNumber(first), markPattern(second ?? first));

const OPTIONS: Readonly<Record<string, (first: string, second?: string) => Change>> = {
  n: (first, second) => byPositions(toNumber(first), toNumber(second ?? "-1")),
  N: (first, second) => byWords(markPattern(first), second && markPattern(second)),
  p: (first) => byCount("PREFIX", toNumber(first)),
  P: patternOption("PREFIX"),
  s: (first) => byCount("SUFFIX", toNumber(first)),
  S: patternOption("SUFFIX"),
};

export function runCompset(call: Call): number {
  requireCompletion(call);
  const [option, ...rest] = call.operands;
  const letter = option.charAt(1);
  if (!option.startsWith("-")) call.refuse("missing option");
  if (letter === "q") return splitCurrentWord() ? 0 : 1;
  if (!Object.hasOwn(OPTIONS, letter)) call.refuse(`bad option -${letter}`);
  const operands = option.length > 2 ? [option.slice(2), ...rest] : rest;
  if (operands.length === 0) call.refuse(`missing string for option -${letter}`);
  if (operands.length > ("ps".includes(letter) ? 1 : 2)) call.refuse("too many arguments");
  const change = OPTIONS[letter](operands[0], operands[1]);
  change?.();
  return change === undefined ? 1 : 0;
}

const patternCondition = (side: Side) => (first: string, second?: string): Change =>
  byPattern(side, second === undefined ? -1 : evaluateIndex(unmark(first)), second ?? first);

const CONDITIONS = {
  after: byWords,
  between: byWords,
  prefix: patternCondition("PREFIX"),
  suffix: patternCondition("SUFFIX"),
};

export type ConditionName = keyof typeof CONDITIONS;

export function testCondition(name: ConditionName, [first, second]: readonly string[]): boolean {
  if (!isCompleting()) fail("condition can only be used in completion function");
  return CONDITIONS[name](first, second) !== undefined;
}
