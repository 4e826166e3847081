/** `${#name}`, and the `(m)` flag that says how text is measured. */
import { characterWidth, countCharacters, splitCharacters } from "../../text/characters.ts";
import { charset } from "../../text/locale.ts";
import type { Stage } from "../expansion.ts";
import { countWords } from "../split.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";
import { compileFlagArgument } from "./flag-argument.ts";

export type Measure = (text: string) => number;

/** Characters; with one `m`, columns; with two, glyphs. */
export function measurer(mFlags: number): Measure {
  if (mFlags === 0) return countCharacters;
  // A byte that is no character takes one column.
  const widthOf = (character: string): number =>
    character.length === 1 && character >= "\x80"
      ? 1
      : Math.max(0, Math.min(characterWidth(character), mFlags === 1 ? 2 : 1));
  return (text) =>
    charset.multibyte
      ? splitCharacters(text).reduce((sum, character) => sum + widthOf(character), 0)
      : text.length;
}

export function compileLength({ length, flags }: ParameterExpansion): Stage | undefined {
  if (!length) return undefined;
  const unit = flags.lastOf("cwW");
  const measure = measurer(flags.count("m"));
  const separator = flags.split && compileFlagArgument(flags.split);
  const joiner = flags.join ? compileFlagArgument(flags.join) : () => " ";
  return (expansion) => {
    const value = expansion.plain();
    let count: number;
    if (unit === "w" || unit === "W") {
      count = expansion.words().reduce((sum, word) => sum + countWords(word, separator?.(), unit === "W"), 0);
    } else if (typeof value === "string") count = measure(value);
    else count = unit === "c" ? measure(value.join(joiner())) : value.length;
    expansion.value = `${count}`;
    expansion.openStart = expansion.openEnd = false;
    expansion.literal = true;
  };
}
