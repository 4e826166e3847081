/** Caching for what is compiled from text that is known only at run time. */
import { optionState } from "../state/options.ts";
import { BoundedCache } from "../text/bounded-cache.ts";

const CACHE_SIZE = 500;

/** Remembers what `compile` made of each text, for as long as words keep their meaning. */
export function cachedByText<T>(compile: (text: string) => T): (text: string) => T {
  const cache = new BoundedCache<{ key: number; compiled: T }>(CACHE_SIZE);
  return (text) => {
    let entry = cache.get(text);
    if (entry?.key !== optionState.compilationKey) {
      cache.set(text, entry = { key: optionState.compilationKey, compiled: compile(text) });
    }
    return entry.compiled;
  };
}
