/** The value of an associative array. */
import { checkKeyCount } from "./size-limits.ts";

/** Modules implement this to show other tables as parameters. */
export interface Association {
  get(key: string): string | undefined;
  /** For a table whose values are costly to make. */
  has?(key: string): boolean;
  set(key: string, value: string): void;
  delete(key: string): void;
  keys(): readonly string[];
  /** For a table whose keys are costly to put in order. */
  unorderedKeys?(): Iterable<string>;
  readonly size: number;
  /** What the whole array shows for a key, where values are too costly to fetch all at once. */
  listed?(key: string): string | undefined;
}

/** An element's value where it is one of many. */
export function listedValue(association: Association, key: string): string {
  return association.listed?.(key) ?? association.get(key) ?? "";
}

/** The one key that `selects` accepts, or none. Gives `undefined` for more, since their order then counts. */
export function loneKey(association: Association, selects: (key: string) => unknown): string[] | undefined {
  const found: string[] = [];
  for (const key of association.unorderedKeys?.() ?? association.keys()) {
    if (selects(key) && found.push(key) > 1) return undefined;
  }
  return found;
}

export class HashTable implements Association {
  private order: readonly string[] | undefined;

  constructor(private readonly entries = new Map<string, string>()) {}

  /** From keys and values in turn. */
  static fromPairs(pairs: readonly string[]): HashTable {
    const table = new HashTable();
    for (let index = 0; index < pairs.length; index += 2) table.entries.set(pairs[index], pairs[index + 1]);
    return table;
  }

  get size(): number {
    return this.entries.size;
  }

  get(key: string): string | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: string): void {
    const size = this.entries.size;
    if (this.entries.set(key, value).size === size) return;
    this.order = undefined;
    checkKeyCount(size + 1);
  }

  delete(key: string): void {
    if (this.entries.delete(key)) this.order = undefined;
  }

  keys(): readonly string[] {
    return this.order ??= inZshOrder([...this.entries.keys()], 17);
  }

  unorderedKeys(): Iterable<string> {
    return this.entries.keys();
  }
}

/**
 * The manual promises no order, yet scripts print keys unsorted and their users know the result. This
 * gives the order of a zsh table that began with `buckets` and received `keys` one by one: newest first
 * within a bucket, and four times the buckets whenever they average two keys.
 */
export function inZshOrder(keys: readonly string[], buckets: number): string[] {
  if (keys.length < 2) return keys.slice();
  const hashes = keys.map(hashOf);
  let order: number[] = [];
  for (;; buckets *= 4) {
    const count = Math.min(keys.length, buckets * 2);
    while (order.length < count) order.push(order.length);
    const newest = new Int32Array(buckets).fill(-1);
    const older = new Int32Array(count);
    for (const index of order) {
      const bucket = hashes[index] % buckets;
      older[index] = newest[bucket];
      newest[bucket] = index;
    }
    order = [];
    for (const first of newest) for (let index = first; index >= 0; index = older[index]) order.push(index);
    if (count < buckets * 2) return order.map((index) => keys[index]);
  }
}

function hashOf(key: string): number {
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash, 33) + key.charCodeAt(index) | 0;
  return hash >>> 0;
}
