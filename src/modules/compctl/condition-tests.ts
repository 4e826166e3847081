/** Testing the patterns of extended completion against the command line. */
import { quoteForLine } from "../../completion/quoting.ts";
import { specials } from "../../completion/specials.ts";
import { withoutBackslashes } from "../../completion/word-lists.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { splitCharacters } from "../../text/characters.ts";
import type { Code, Condition, Operands } from "./conditions.ts";

/** What a pattern that holds says about the completion. */
export interface Finding {
  /** How much of the start of the word is no part of it. */
  readonly ignored?: number;
  /** The first and last of the words for `-l`, counted from 0. */
  readonly range?: readonly [number, number];
}

type Test = (operands: Operands) => Finding | boolean;
type Comparison = (word: string, operand: string) => boolean;

const equals: Comparison = (word, text) => word === withoutBackslashes(text);
const startsWith: Comparison = (word, text) => word.startsWith(withoutBackslashes(text));
const matches: Comparison = (word, pattern) => patternFromText(pattern)?.matches(word) ?? false;

const currentIndex = (): number => specials.CURRENT - 1;
const fromStart = (index: number): number => index < 0 ? index + specials.words.length : index;

function rangeAround(value: number, operands: Operands): Finding["range"] {
  const [first, last] = operands.map((text) => fromStart(Number(text)));
  return value >= first && value <= last ? [first, last] : undefined;
}

/** How `text` is spelt at the start of the word, if it is there. */
function typedStart(text: string): string | undefined {
  const plain = withoutBackslashes(text);
  return [plain, quoteForLine(plain)].find((spelling) => specials.PREFIX.startsWith(spelling));
}

function wordAt(origin: () => number, compare: Comparison): Test {
  return ([offset, text]) => compare(specials.words[fromStart(origin() + Number(offset))] ?? "", text!);
}

/** Finds the given occurrence of any of the `separators`; a negative one counts from the end. */
function afterOccurrence(separators: (text: string) => string[]): Test {
  return ([index, text]) => {
    const [word, candidates] = [specials.PREFIX, separators(withoutBackslashes(text!))];
    const ends = [...word].flatMap((_, offset) =>
      candidates.filter((each) => word.startsWith(each, offset)).map((each) => offset + each.length)
    );
    const ignored = ends.at(Number(index) > 0 ? Number(index) - 1 : Number(index));
    return ignored !== undefined && { ignored };
  };
}

function between(compare: Comparison): Test {
  return ([opener, closer]) => {
    const { words } = specials;
    const first = 1 + words.findLastIndex((word, index) => index < currentIndex() && compare(word, opener));
    const after = closer === undefined
      ? -1
      : words.findIndex((word, index) => index >= first && compare(word, closer));
    const last = (after < 0 ? words.length : after) - 1;
    return first > 1 && currentIndex() <= last && { range: [first, last] };
  };
}

function quotingLetter(): string | undefined {
  const [level] = specials.quotes;
  if (level === "'") return "s";
  if (level === '"') return "d";
  return specials.inBackquotes ? "b" : undefined;
}

const TESTS: Readonly<Record<Code, Test>> = {
  s([text]) {
    const start = typedStart(text);
    return start !== undefined && { ignored: start.length };
  },
  S: ([text]) => typedStart(text) !== undefined && { ignored: 0 },
  p(operands) {
    const range = rangeAround(currentIndex(), operands);
    return range !== undefined && { range };
  },
  m: (operands) => rangeAround(specials.words.length, operands) !== undefined,
  c: wordAt(currentIndex, equals),
  C: wordAt(currentIndex, matches),
  w: wordAt(() => 0, equals),
  W: wordAt(() => 0, matches),
  n: afterOccurrence((text) => [text]),
  N: afterOccurrence((text) => [...new Set(splitCharacters(text))]),
  r: between(startsWith),
  R: between(matches),
  q: ([text]) => text.charAt(0) === quotingLetter(),
};

export function testCondition(condition: Condition): Finding | undefined {
  for (const elements of condition) {
    const findings = elements.map(({ code, choices }) => choices.map(TESTS[code]).find(Boolean));
    if (findings.every(Boolean)) return Object.assign({}, ...findings);
  }
  return undefined;
}
