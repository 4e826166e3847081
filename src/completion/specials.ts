/** The values behind the special parameters of completion functions, which builtins read and change too. */
import type { QuoteLevel } from "./quoting.ts";

/** All but `compstate` are put back when a function returns. The arrays are never changed in place. */
export const specials = {
  words: [] as readonly string[],
  redirections: [] as readonly string[],
  CURRENT: 0,
  QIPREFIX: "",
  IPREFIX: "",
  PREFIX: "",
  SUFFIX: "",
  ISUFFIX: "",
  QISUFFIX: "",
  /** Innermost first. */
  quotes: ["\\"] as readonly QuoteLevel[],
  inBackquotes: false,
  /** The word has an open brace, so commas need quoting. */
  inBraces: false,
};

/** The keys of `compstate` that are stored rather than worked out. One that is unset is absent. */
export const compstate = new Map<string, string>();

/** Moves bytes from the start of `PREFIX` to `IPREFIX`. */
export function ignorePrefix(length: number): void {
  specials.IPREFIX += specials.PREFIX.slice(0, length);
  specials.PREFIX = specials.PREFIX.slice(length);
}

/** Moves bytes from the end of `SUFFIX` to `ISUFFIX`. */
export function ignoreSuffix(length: number): void {
  const kept = Math.max(specials.SUFFIX.length - length, 0);
  specials.ISUFFIX = specials.SUFFIX.slice(kept) + specials.ISUFFIX;
  specials.SUFFIX = specials.SUFFIX.slice(0, kept);
}

/** Keeps only the words from `first` to `last`, which count from 0. */
export function restrictWords(first: number, last: number): void {
  if (specials.words.length === 1 || first < 0 || last < 0) return;
  specials.words = specials.words.slice(first, last + 1);
  specials.CURRENT -= first;
}

/** Whatever `action` does to them is taken back. */
export function keepingSpecials<T>(action: () => T): T {
  const saved = { ...specials };
  try {
    return action();
  } finally {
    Object.assign(specials, saved);
  }
}
