/** Dividing a word into the values that it lists. */
import { unquote } from "../../../text/quote.ts";
import type { ValueList, ValueSpec } from "./specs.ts";

/** One value in a word. Offsets are into that word. */
export interface Item {
  /** Absent if no spec has its name. */
  readonly value: ValueSpec | undefined;
  readonly argumentStart: number | undefined;
  /** Where the following item starts. Absent if this one is open, and runs to the end. */
  readonly next: number | undefined;
}

export function itemsIn(list: ValueList, text: string): Item[] {
  const read = list.separator === "" || list.argumentSeparator === "" ? readByName : readBySeparators;
  const items: Item[] = [];
  for (
    let start: number | undefined = 0;
    start !== undefined && start < text.length;
    start = items.at(-1)!.next
  ) {
    items.push(read(list, text, start));
  }
  return items;
}

export function argumentOf({ argumentStart, next }: Item, text: string): string {
  if (argumentStart === undefined) return "";
  return text.slice(argumentStart, next !== undefined && next > argumentStart ? next - 1 : undefined);
}

/** The offset of a separator, or the length of `text` if there is none. */
export function findSeparator(text: string, separator: string | undefined, start = 0): number {
  const offset = separator ? text.indexOf(separator, start) : -1;
  return offset < 0 ? text.length : offset;
}

const after = (text: string, offset: number): number | undefined =>
  offset < text.length ? offset + 1 : undefined;

function valueNamed(list: ValueList, typed: string): ValueSpec | undefined {
  const name = unquote(typed) ?? typed;
  return list.values.find((value) => value.name === name);
}

function readBySeparators(list: ValueList, text: string, start: number): Item {
  const itemEnd = findSeparator(text, list.separator, start);
  const nameEnd = findSeparator(text, list.argumentSeparator, start);
  const value = valueNamed(list, text.slice(start, Math.min(nameEnd, itemEnd)));
  if (nameEnd > itemEnd || nameEnd === text.length) {
    return { value, argumentStart: undefined, next: after(text, itemEnd) };
  }
  // Where a value takes no argument, what looks like one is read as the next value.
  const end = value?.argument || !list.separator ? findSeparator(text, list.separator, nameEnd + 1) : nameEnd;
  return { value, argumentStart: nameEnd + 1, next: after(text, end) };
}

/** With nothing to mark the end of a name, it is the shortest one that has a spec. */
function readByName(list: ValueList, text: string, start: number): Item {
  const limit = findSeparator(text, list.separator || list.argumentSeparator, start + 1);
  let end = start;
  let value: ValueSpec | undefined;
  while (!value && end < limit) value = valueNamed(list, text.slice(start, ++end));
  if (text[end] === list.argumentSeparator) return { value, argumentStart: end + 1, next: undefined };
  const next = list.separator ? after(text, findSeparator(text, list.separator, end)) : end;
  return { value, argumentStart: value?.argument ? end : undefined, next };
}
