/** Expansion of text that is known only at run time, such as a prompt. */
import { currentDialect } from "../state/options.ts";
import { cachedByText } from "./cached-by-text.ts";
import { compileText, type TextSource } from "./substitutions.ts";
import { parseQuoted, parseWord } from "./syntax/word-parser.ts";
import { compileSingle } from "./words.ts";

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
