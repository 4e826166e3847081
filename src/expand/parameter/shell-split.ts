/** The `(z)` and `(Z)` flags, which split a value as the lexer would. */
import { vocabulary } from "../../state/parsing.ts";
import { REDIRECTION_SPELLINGS } from "../../syntax/token.ts";
import { DECLARATION_WORDS, type Vocabulary } from "../../syntax/vocabulary.ts";
import { loadNow } from "../../sys/on-demand.ts";
import type { Stage } from "../expansion.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";

const usualSpelling = (operator: string): string => REDIRECTION_SPELLINGS[operator].replace("&>>", ">>&");

/** Words like these need no lexer, whatever the options. */
const SIMPLE_WORD = /(?:[\w./:@%+,=-]|'[^'\n]*'|"[^"\n$`\\]*")+/g;
const ONLY_SIMPLE_WORDS = /^(?:[\w./:@%+,= -]|'[^'\n]*'|"[^"\n$`\\]*"){0,1000}$/;

export function compileShellSplit({ flags }: ParameterExpansion): Stage | undefined {
  const options = flags.shellSplit;
  if (options === undefined) return undefined;
  // Here `typeset` and its kin are ordinary commands, so `name=(a b)` after them is one word.
  const known: Vocabulary = {
    ...vocabulary,
    isReserved: (word) => vocabulary.isReserved(word) && !DECLARATION_WORDS.includes(word),
  };
  const splitWords = (text: string): string[] =>
    ONLY_SIMPLE_WORDS.test(text)
      ? text.match(SIMPLE_WORD) ?? []
      : loadNow(import.meta, () => import("../../syntax/tokenize.ts")).tokenize(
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
    // One word is a scalar only if it came from one.
    expansion.value = words.length > (wasScalar ? 1 : 0) ? words : words[0] ?? "";
    expansion.fromSplit = !flags.has("@");
  };
}
