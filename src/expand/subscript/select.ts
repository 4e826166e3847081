/** Reading through a subscript. */
import { type Association, listedValue } from "../../state/association.ts";
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { countCharacters, sliceCharacters } from "../../text/characters.ts";
import { unmark } from "../../text/marks.ts";
import type { Expansion, Words } from "../expansion.ts";
import type { Range, Subscript } from "./subscript.ts";

/** The `(k)` and `(v)` flags. */
export interface Wanted {
  readonly keys: boolean;
  readonly values: boolean;
}

export const VALUES: Wanted = { keys: false, values: false };

export function associationWords(association: Association, keys: Words, wanted: Wanted): Words {
  if (!wanted.keys) return keys.map((key) => listedValue(association, key));
  if (!wanted.values) return keys;
  const pairs: string[] = [];
  for (const key of keys) pairs.push(key, listedValue(association, key));
  return pairs;
}

export function selectFromAssociation(
  expansion: Expansion,
  association: Association,
  subscript: Subscript,
  wanted: Wanted,
): void {
  if (subscript.selectsAll) {
    expansion.value = associationWords(association, association.keys(), wanted);
    expansion.separate = subscript.text === "@";
    return;
  }
  const key = subscript.key();
  if (key !== undefined) {
    const value = association.get(key);
    expansion.unset = value === undefined;
    expansion.value = value === undefined ? "" : wanted.keys && !wanted.values ? key : value;
    return;
  }
  const { keys, many, givesKeys } = subscript.searchKeys(association);
  expansion.value = associationWords(
    association,
    keys,
    givesKeys && !wanted.values ? { keys: true, values: false } : wanted,
  );
  if (!many && keys.length === 0) expansion.value = "";
}

/** Narrows the expansion's value, which is a parameter's own. Position 0 of it is unset. */
export function select(expansion: Expansion, subscript: Subscript, wanted: Wanted): void {
  const range = narrow(expansion, subscript, wanted);
  if (range?.first === 0 && range.last === 0) expansion.unset = true;
}

/** The same for the result of another subscript or substitution, to which `(k)` and `(v)` do not apply. */
export function selectFurther(expansion: Expansion, subscript: Subscript): void {
  narrow(expansion, subscript, VALUES);
}

/** Returns the range if that selected one element, or characters. */
function narrow(expansion: Expansion, subscript: Subscript, { keys, values }: Wanted): Range | undefined {
  if (subscript.selectsAll) {
    expansion.separate ||= subscript.text === "@";
    return undefined;
  }
  const value = expansion.withPatterns(), isScalar = typeof value === "string";
  const range = subscript.range(!expansion.marked ? value : isScalar ? unmark(value) : value.map(unmark));
  if (range.givesPosition ? keys || !values || isScalar : keys && !values && !isScalar) {
    if (range.isSlice) fail("invalid subscript");
    const position = range.first < 0 ? range.first + value.length + 1 : range.first;
    expansion.value = `${position > 0 && isSet(Option.KshArrays) ? position - 1 : position}`;
    return undefined;
  }
  if (isScalar) expansion.value = substring(value, range);
  else if (range.isSlice) {
    expansion.value = slice(value, range);
    return undefined;
  } else if (range.first === 0) expansion.value = [];
  else {
    const element = elementAt(value, range.first);
    expansion.unset = element === undefined;
    expansion.value = element ?? "";
  }
  return range;
}

/** `position` counts from 1, or back from -1. */
export function elementAt(elements: Words, position: number): string | undefined {
  const index = position < 0 ? position + elements.length : position - 1;
  return index >= 0 && index < elements.length ? elements[index] : undefined;
}

export function characterAt(text: string, position: number): string | undefined {
  return position === 0 ? undefined : substring(text, { first: position, last: position });
}

export function substring(text: string, { first, last }: Pick<Range, "first" | "last">): string {
  const length = first < 0 || last < 0 ? countCharacters(text) : 0;
  const start = Math.max(0, first < 0 ? first + length : first - 1);
  return sliceCharacters(text, start, Math.max(start, last < 0 ? last + length + 1 : last));
}

function slice(elements: Words, { first, last }: Range): Words {
  const start = first < 0 ? first + elements.length : Math.max(0, first - 1);
  const end = last < 0 ? last + elements.length + 1 : last;
  // zsh gives one empty element for a range of several that starts outside the array.
  if (start < 0 || start >= elements.length) return end > start + (start < 0 ? 0 : 1) ? [""] : [];
  return elements.slice(start, Math.max(start, end));
}
