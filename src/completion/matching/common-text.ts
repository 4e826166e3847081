/** The text that two matches share, or that can stand for both. */
import { toCharacters } from "../../editor/characters.ts";
import { previousOffset } from "../../pattern/character-set.ts";
import { charset } from "../../text/locale.ts";
import { accepts, type Characters, counterpart, matchesAt } from "./elements.ts";
import type { Run } from "./outline.ts";
import { type Matcher, mirror, standsFor } from "./specification.ts";

/** One such as `m:{a-z}={A-Z}`. */
export const substitutes = ({ side, keepsTyped, typed, word }: Matcher): boolean =>
  side === undefined && !keepsTyped && typed.length > 0 && word.length > 0;

/** In bytes, but never part of a character. */
export function sharedLength(a: string, b: string): number {
  if (b.startsWith(a)) return a.length;
  let length = 0;
  while (a[length] === b[length]) length++;
  const splits = charset.utf8 && length > 0 && (a.charCodeAt(length) & 0xc0) === 0x80;
  if (!splits) return length;
  while ((a.charCodeAt(length + 1) & 0xc0) === 0x80) length++;
  return previousOffset(a, length + 1, 0, true);
}

/** A text that matches the starts of two others, and how many bytes it accounts for in each. */
interface Bridge {
  readonly run: Run;
  readonly lengths: readonly [number, number];
}

const bytesIn = (characters: Characters, count: number): number => characters.slice(0, count).join("").length;

/** What could be typed to get the start of `source` by this matcher. Where that is open, `other` decides. */
function spellingFor({ typed, word }: Matcher, source: Characters, other: Characters): string[] | undefined {
  if (typeof word === "string" || !matchesAt(word, source, 0)) return undefined;
  const spelling = typed.map((element, index) =>
    element.kind === "literal"
      ? element.character
      : (index < word.length ? counterpart(source[index], word[index], element) : undefined) ??
        (element.kind !== "correspondence" && accepts(element, other[index]) ? other[index] : undefined)
  );
  return spelling.every((character) => character !== undefined) ? spelling : undefined;
}

/** How many characters of `word` the spelling matches, or 0. */
function reach(spelling: Characters, word: Characters, matchers: readonly Matcher[]): number {
  if (spelling.every((character, index) => character === word[index])) return spelling.length;
  const fits = (matcher: Matcher): boolean =>
    matcher.typed.length === spelling.length && standsFor(matcher, spelling, 0, word, 0);
  return matchers.find(fits)?.word.length ?? 0;
}

function derive(
  matcher: Matcher,
  a: Characters,
  b: Characters,
  matchers: readonly Matcher[],
): Bridge | undefined {
  const fromFirst = typeof matcher.word !== "string" && matchesAt(matcher.word, a, 0);
  const [source, other] = fromFirst ? [a, b] : [b, a];
  const spelling = spellingFor(matcher, source, other);
  const reached = spelling === undefined ? 0 : reach(spelling, other, matchers);
  if (reached === 0) return undefined;
  const [ofSource, ofOther] = [bytesIn(source, matcher.word.length), bytesIn(other, reached)];
  return {
    run: { text: spelling!.join(""), compromise: "derived" },
    lengths: fromFirst ? [ofSource, ofOther] : [ofOther, ofSource],
  };
}

/** The first text itself is preferred. Only with `mayDerive` is another sought. */
function findBridge(
  first: string,
  second: string,
  matchers: readonly Matcher[],
  mayDerive: boolean,
): Bridge | undefined {
  if (matchers.length === 0) return undefined;
  const [a, b] = [toCharacters(first), toCharacters(second)];
  for (const matcher of matchers) {
    if (standsFor(matcher, a, 0, b, 0)) {
      const text = a.slice(0, matcher.typed.length).join("");
      return {
        run: { text, compromise: "matched" },
        lengths: [text.length, bytesIn(b, matcher.word.length)],
      };
    }
    const bridge = mayDerive ? derive(matcher, a, b, matchers) : undefined;
    if (bridge !== undefined) return bridge;
  }
  return undefined;
}

/** A text that matches the whole of both. */
export function commonSpelling(a: string, b: string, matchers: readonly Matcher[]): string | undefined {
  let spelling = "";
  while (a !== "" && b !== "") {
    const same = sharedLength(a, b);
    const bridge = same > 0
      ? { run: { text: a.slice(0, same) }, lengths: [same, same] }
      : findBridge(a, b, matchers, true);
    if (bridge === undefined) return undefined;
    [spelling, a, b] = [spelling + bridge.run.text, a.slice(bridge.lengths[0]), b.slice(bridge.lengths[1])];
  }
  return a === b ? spelling : undefined;
}

/** Reads through the runs of a new match. */
class RunReader {
  private index = 0;
  /** What is left of the current run, and the typed text that may yet replace all of it. */
  private text = "";
  private fallback: string | undefined;

  constructor(private readonly runs: readonly Run[]) {}

  /** "" at the end. */
  peek(): string {
    while (this.text === "" && this.index < this.runs.length) {
      ({ text: this.text, typed: this.fallback } = this.runs[this.index++]);
    }
    return this.text;
  }

  skip(length: number): void {
    [this.text, this.fallback] = [this.text.slice(length), undefined];
  }

  /** Passes as much of `wanted` as comes next, and returns its length. */
  consume(wanted: string): number {
    let consumed = 0;
    while (consumed < wanted.length && this.peek() !== "") {
      const length = sharedLength(wanted.slice(consumed), this.text);
      if (length > 0) this.skip(length);
      else if (this.fallback === undefined) break;
      else [this.text, this.fallback] = [this.fallback, undefined];
      consumed += length;
    }
    return consumed;
  }

  /** Passes all of `wanted`, or nothing. */
  accept(wanted: string): boolean {
    const { index, text, fallback } = this;
    if (this.consume(wanted) === wanted.length) return true;
    Object.assign(this, { index, text, fallback });
    return false;
  }

  rest(): Run[] {
    return this.peek() === "" ? [] : [{ text: this.text }, ...this.runs.slice(this.index)];
  }
}

export interface Comparison {
  readonly shared: readonly Run[];
  /** What each has beyond that. */
  readonly knownRest: readonly Run[];
  readonly addedRest: readonly Run[];
}

/** `known` is what the earlier matches share. */
export function compareStarts(
  known: readonly Run[],
  added: readonly Run[],
  matchers: readonly Matcher[],
): Comparison {
  const reader = new RunReader(added);
  const shared: Run[] = [];
  const pending = known.toReversed();
  for (let run; (run = pending.pop()) !== undefined;) {
    if (reader.accept(run.text)) shared.push(run);
    else if (run.typed !== undefined) pending.push({ text: run.typed, compromise: "typed" });
    else {
      const length = reader.consume(run.text);
      if (length > 0) shared.push({ ...run, text: run.text.slice(0, length) });
      const rest = run.text.slice(length);
      const bridge = findBridge(rest, reader.peek(), matchers, run.compromise !== "derived");
      const left = rest.slice(bridge?.lengths[0] ?? 0);
      if (left !== "") pending.push({ text: left });
      if (bridge === undefined) break;
      shared.push(bridge.run);
      reader.skip(bridge.lengths[1]);
    }
  }
  return { shared, knownRest: pending.reverse(), addedRest: reader.rest() };
}

const reverseText = (text: string): string => toCharacters(text).reverse().join("");

const reverseRuns = (runs: readonly Run[]): Run[] =>
  runs.map((run) => ({ ...run, text: reverseText(run.text), typed: run.typed && reverseText(run.typed) }))
    .reverse();

export function compareEnds(
  known: readonly Run[],
  added: readonly Run[],
  matchers: readonly Matcher[],
): Comparison {
  const { shared, knownRest, addedRest } = compareStarts(
    reverseRuns(known),
    reverseRuns(added),
    matchers.map(mirror),
  );
  return {
    shared: reverseRuns(shared),
    knownRest: reverseRuns(knownRest),
    addedRest: reverseRuns(addedRest),
  };
}
