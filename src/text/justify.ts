/** The fixed-width fields of `typeset -L`, `-R` and `-Z`. */
import { countCharacters, sliceCharacters } from "./characters.ts";

export interface Justification {
  readonly left: boolean;
  readonly zeros: boolean;
  /** The text is a number, whose sign and base stay before any zeros. */
  readonly numeric: boolean;
}

const BEFORE_NUMBER = /^-?(0x|\d+#)?/;
const BEFORE_DIGITS = /^[ \t]*(?=\d)/;

/** A `width` of 0 stands for that of the text. */
export function justify(text: string, width: number, { left, zeros, numeric }: Justification): string {
  const length = countCharacters(text);
  width ||= length;
  if (left) {
    const kept = sliceCharacters(text.replace(zeros ? /^0+/ : /^[ \t]+/, ""), 0, width);
    return kept + " ".repeat(width - countCharacters(kept));
  }
  if (length >= width) return sliceCharacters(text, length - width);
  const prefix = zeros ? (numeric ? BEFORE_NUMBER : BEFORE_DIGITS).exec(text)?.[0] : undefined;
  if (prefix === undefined) return " ".repeat(width - length) + text;
  return prefix + "0".repeat(width - length) + text.slice(prefix.length);
}
