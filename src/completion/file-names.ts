/** Finding the names of files that are worth matching against the word. */
import { isSet, Option, setOption } from "../state/options.ts";
import { directoryNames } from "../sys/directory-names.ts";
import { ordinaryStart, sieveFor } from "./matching/sieve.ts";
import type { Matcher } from "./matching/specification.ts";
import { specials } from "./specials.ts";

/**
 * In no order. A directory may be large, so most names that cannot match `typed` are left out. Those with a
 * leading dot are only there if `$PREFIX` has one, or under GLOB_DOTS.
 */
export function candidateNames(
  directory: string,
  typed: string,
  matchers: readonly Matcher[],
): readonly string[] {
  const start = matchers.length === 0 ? ordinaryStart(typed) : "";
  const sieve = matchers.length > 0 ? sieveFor(typed, matchers) : undefined;
  const names = directoryNames(directory || ".", start);
  const sifted = sieve === undefined ? names : names.filter((name) => sieve.test(name));
  const hidesDots = start === "" && !specials.PREFIX.startsWith(".") && !isSet(Option.GlobDots);
  return hidesDots ? sifted.filter((name) => name[0] !== ".") : sifted;
}

/** Runs `action`, in which a pattern that matches no file gives no word. */
export function withNullGlob<T>(action: () => T): T {
  const earlier = isSet(Option.NullGlob);
  setOption(Option.NullGlob, true);
  try {
    return action();
  } finally {
    setOption(Option.NullGlob, earlier);
  }
}
