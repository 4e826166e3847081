/** The items of `name=(...)`, where each is a word or `[key]=value`. */
import { evaluateIndex } from "../arith/evaluate.ts";
import { js } from "../codegen/code.ts";
import { inlinable } from "../codegen/inlining.ts";
import { checkPairs, modifyArray, storeArray, storeElement } from "../state/assignment.ts";
import type { Association } from "../state/association.ts";
import { fail } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { type Parameter, Type } from "../state/parameter.ts";
import { checkWordCount, MAXIMUM_WORDS } from "../state/size-limits.ts";
import type { Word } from "../syntax/tree.ts";
import { findInSubscript } from "./syntax/extents.ts";
import { WordList } from "./word-list.ts";
import { compileScalar } from "./words.ts";

export interface KeyedItem {
  readonly key: string;
  readonly value: string;
  /** `[key]+=value`. */
  readonly append: boolean;
}

export type ArrayItem = string | KeyedItem;

function compileKeyedItem({ text, dialect }: Word): (() => KeyedItem) | undefined {
  if (text[0] !== "[") return undefined;
  const quotesBlanked = text.replace(
    /\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs,
    (quoted) => " ".repeat(quoted.length),
  );
  const close = findInSubscript(quotesBlanked, 1, "]", dialect);
  const operator = /^\+?=/.exec(text.slice(close + 1))?.[0];
  if (close < 0 || operator === undefined) return undefined;
  const key = compileScalar({ text: text.slice(1, close), dialect });
  const value = compileScalar({ text: text.slice(close + 1 + operator.length), dialect });
  return () => ({ key: key(), value: value(), append: operator === "+=" });
}

export function compileItems(words: readonly Word[]): () => ArrayItem[] {
  const keyed = words.map(compileKeyedItem);
  if (keyed.every((item) => item === undefined)) {
    const list = new WordList(words);
    return inlinable(() => list.expand(), () => list.code(js`"word"`));
  }
  const sources = words.map((word, index) => keyed[index] ?? new WordList([word]));
  return () =>
    sources.flatMap<ArrayItem>((source) => source instanceof WordList ? source.expand() : source());
}

export function areWords(items: ArrayItem[]): items is string[] {
  for (let index = 0; index < items.length; index++) if (typeof items[index] !== "string") return false;
  return true;
}

/** Stores into a writable array or association. */
export function storeItems(parameter: Parameter, items: ArrayItem[], append: boolean): void {
  if (!append && areWords(items)) return storeArray(parameter, items);
  if (parameter.type === Type.Association) return storePairs(parameter, items, append);
  if (parameter.type !== Type.Array) return storeArray(parameter, []);
  if (append && areWords(items)) return appendElements(parameter, items);
  const positions = items.map((item) => typeof item === "string" ? undefined : positionOf(item.key));
  const fill = (elements: string[]): string[] => {
    let next = elements.length;
    items.forEach((item, index) => {
      next = positions[index] ?? next;
      while (elements.length < next) elements.push("");
      elements[next] = typeof item === "string"
        ? item
        : (item.append ? elements[next] ?? "" : "") + item.value;
      next++;
    });
    return elements;
  };

  if (append) modifyArray(parameter, fill);
  else storeArray(parameter, fill([]));
}

export function appendElements(parameter: Parameter, words: readonly string[]): void {
  modifyArray(parameter, (elements) => {
    checkWordCount(elements.length + words.length);
    for (let index = 0; index < words.length; index++) elements.push(words[index]);
  });
}

function positionOf(key: string): number {
  const position = evaluateIndex(key) - (isSet(Option.KshArrays) ? 0 : 1);
  return position >= 0 && position < MAXIMUM_WORDS
    ? position
    : fail(`bad subscript for direct array assignment: ${key}`);
}

function storePairs(parameter: Parameter, items: ArrayItem[], append: boolean): void {
  if (areWords(items)) {
    checkPairs(items);
    for (let index = 0; index < items.length; index += 2) {
      storeElement(parameter, items[index], items[index + 1]);
    }
    return;
  }
  if (items.some((item) => typeof item === "string")) fail("bad [key]=value syntax for associative array");
  if (!append) storeArray(parameter, []);
  for (const { key, value, append } of items as KeyedItem[]) {
    storeElement(parameter, key, append ? ((parameter.read() as Association).get(key) ?? "") + value : value);
  }
}
