/** The order of words, for the `(o)` flag, `print -o` and globbing. */
import { lowerCase } from "./case.ts";
import { digitsEnd, isDigit } from "./identifier.ts";
import { sortBytewise } from "./lists.ts";
import { charset, compareInLocale } from "./locale.ts";
import { digitsOf, parseSmallInteger } from "./number.ts";

export interface SortOrder {
  readonly ignoreCase?: boolean;
  /** Runs of digits compare as numbers. */
  readonly numeric?: boolean;
  /** The same, and a `-` before the digits makes them negative. */
  readonly signed?: boolean;
  readonly descending?: boolean;
}

/** The C library stops at a NUL, so the parts between them are compared in turn. */
function collate(a: string, b: string): number {
  const order = compareInLocale(a, b);
  if (order !== 0 || a === b) return order;
  const nulA = a.indexOf("\0"), nulB = b.indexOf("\0");
  return nulA < 0 || nulB < 0 ? nulA - nulB : collate(a.slice(nulA + 1), b.slice(nulB + 1));
}

function zerosEnd(text: string, start: number): number {
  while (text[start] === "0") start++;
  return start;
}

/** Compares the numbers within which the words first differ. It is 0 where they do not decide. */
function compareNumbers(a: string, b: string, signed: boolean): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const digitInA = isDigit(a.charCodeAt(start));
  const digitInB = isDigit(b.charCodeAt(start));
  if (!digitInA && !digitInB) return 0;
  if (signed && a[start] === "-" && isDigit(a.charCodeAt(start + 1))) return -1;
  if (signed && b[start] === "-" && isDigit(b.charCodeAt(start + 1))) return 1;
  while (isDigit(a.charCodeAt(start - 1))) start--;
  if (!isDigit(a.charCodeAt(start)) || !isDigit(b.charCodeAt(start))) return 0;
  const first = a.slice(zerosEnd(a, start), digitsEnd(a, start));
  const second = b.slice(zerosEnd(b, start), digitsEnd(b, start));
  const order = first.length - second.length || (first < second ? -1 : first > second ? 1 : 0);
  return signed && a[start - 1] === "-" ? -order : order;
}

function compareKeys(a: string, b: string, { numeric, signed = false, descending }: SortOrder): number {
  const order = (numeric || signed ? compareNumbers(a, b, signed) : 0) || collate(a, b);
  return descending ? -order : order;
}

export function compareWords(a: string, b: string, order: SortOrder = {}): number {
  return order.ignoreCase ? compareKeys(lowerCase(a), lowerCase(b), order) : compareKeys(a, b, order);
}

const MANY_WORDS = 200;

/** Gives `undefined` unless the words are many, and all plain numbers with no sign. */
function sortIntegers(words: readonly string[]): string[] | undefined {
  if (words.length <= MANY_WORDS) return undefined;
  const values = new Float64Array(words.length);
  for (let index = 0; index < words.length; index++) {
    if ((values[index] = parseSmallInteger(words[index]) ?? -1) < 0) return undefined;
  }
  return Array.from(values.sort(), digitsOf);
}

/** A sorted copy, in which equal words keep their order. */
export function sortWords(words: readonly string[], order: SortOrder = {}): string[] {
  if (order.ignoreCase) {
    const keyed = words.map((word) => ({ word, key: lowerCase(word) }));
    return keyed.sort((a, b) => compareKeys(a.key, b.key, order)).map(({ word }) => word);
  }
  const integers = order.numeric || order.signed ? sortIntegers(words) : undefined;
  if (integers !== undefined) return order.descending ? integers.reverse() : integers;
  if (order.numeric || order.signed || !charset.bytewiseOrder) {
    // The native sort is quick, and leaves long runs for which few of the slow comparisons are needed.
    return (words.length > MANY_WORDS ? words.toSorted() : words.slice()).sort((a, b) =>
      compareKeys(a, b, order)
    );
  }
  return order.descending ? sortBytewise(words).reverse() : sortBytewise(words);
}
