/** Expansion of text that is known only at run time, such as a prompt. */
import { currentDialect, optionState } from "../state/options.ts";
import { BoundedCache } from "../text/bounded-cache.ts";
import { compileText, type TextSource } from "./substitutions.ts";
import { parseQuoted, parseWord } from "./syntax/word-parser.ts";
import { compileSingle } from "./words.ts";

/** Remembers what `compile` made of each text, for as long as words keep their meaning. */
export function cachedByText<T>(compile: (text: string) => T): (text: string) => T {
  // Files in a cycle of imports call this before this one has run, so it can use none of its constants.
  const capacity = 500;
  const cache = new BoundedCache<{ key: number; compiled: T }>(capacity);
  return (text) => {
    let entry = cache.get(text);
    if (entry?.key !== optionState.compilationKey) {
      cache.set(text, entry = { key: optionState.compilationKey, compiled: compile(text) });
    }
    return entry.compiled;
  };
}

const quotedSource = cachedByText((text): TextSource => compileText(parseQuoted(text, currentDialect())));
const wordSource = cachedByText((text): TextSource =>
  compileSingle(parseWord(text, currentDialect(), true), "word", true)
);

/** Parameter, command and arithmetic substitution, as within double quotes. */
export function expandAsQuoted(text: string): string {
  return /[$`\\]/.test(text) ? quotedSource(text)() : text;
}

/** As one word with quotes, but no globbing. The result is a marked string. */
export function expandAsWord(text: string): string {
  return wordSource(text)();
}
