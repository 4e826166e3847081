/** The `(z)` and `(Z)` flags, which split a value as the lexer would. */
import { vocabulary } from "../../state/parsing.ts";
import { addWord } from "../../state/size-limits.ts";
import { REDIRECTION_SPELLINGS } from "../../syntax/token.ts";
import { DECLARATION_WORDS, type Vocabulary } from "../../syntax/vocabulary.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { isAsciiNameCharacter } from "../../text/identifier.ts";
import { holdsLetter } from "../../text/letters.ts";
import type { Stage } from "../expansion.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";

const usualSpelling = (operator: string): string => REDIRECTION_SPELLINGS[operator].replace("&>>", ">>&");

const isOrdinary = (text: string, offset: number): boolean =>
  isAsciiNameCharacter(text.charCodeAt(offset)) || holdsLetter("./:@%+,=-", text[offset]);

/** The end of the quoted stretch at `start`, or 0 if there is none or it holds more than plain text. */
function quotesEnd(text: string, start: number): number {
  const quote = text[start];
  if (quote !== "'" && quote !== '"') return 0;
  for (let offset = start + 1; offset < text.length; offset++) {
    const character = text[offset];
    if (character === quote) return offset + 1;
    if (
      character === "\n" || (quote === '"' && (character === "$" || character === "`" || character === "\\"))
    ) break;
  }
  return 0;
}

/** Words of ordinary characters and plain quotes need no lexer, whatever the options. Others give `undefined`. */
function splitSimpleWords(text: string): string[] | undefined {
  const words: string[] = [];
  for (let start = 0, end = 0; end <= text.length;) {
    if (end === text.length || text[end] === " ") {
      if (end > start) addWord(words, text.slice(start, end));
      start = ++end;
    } else if (isOrdinary(text, end)) end++;
    else if ((end = quotesEnd(text, end)) === 0) return undefined;
  }
  return words;
}

export function compileShellSplit({ flags }: ParameterExpansion): Stage | undefined {
  const options = flags.shellSplit;
  if (options === undefined) return undefined;
  // Here `typeset` and its kin are ordinary commands, so `name=(a b)` after them is one word.
  const known: Vocabulary = {
    ...vocabulary,
    isReserved: (word) => vocabulary.isReserved(word) && !DECLARATION_WORDS.includes(word),
  };
  const splitWords = (text: string): string[] =>
    splitSimpleWords(text) ?? loadNow(import.meta, () => import("../../syntax/tokenize.ts")).tokenize(
      text,
      known,
      /[cC]/.test(options),
    ).flatMap(({ kind, text }) => {
      if (kind === "redirection") return text.replace(/\D+/, usualSpelling);
      if (kind === "comment") return options.includes("c") ? text : [];
      return text !== "\n" ? text : options.includes("n") ? [] : ";";
    });
  return (expansion) => {
    const value = expansion.plain(), wasScalar = typeof value === "string";
    const words = wasScalar ? splitWords(value) : value.flatMap(splitWords);
    if (words.length === 0 && (wasScalar || !flags.has("A"))) words.push("");
    // One word is a scalar only if it came from one.
    expansion.value = wasScalar && words.length === 1 ? words[0] : words;
    expansion.fromSplit = !flags.has("@");
  };
}
