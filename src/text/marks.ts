/**
 * Marked strings carry a word from substitution to globbing. A byte string uses only the code units
 * below 256, so an unquoted special character is kept as its byte plus `MARK`. Quoted and substituted
 * text therefore needs no escaping, and can never be taken for syntax.
 */
import { replaceEach, TextBuilder } from "./builder.ts";

export const MARK = 0x100;

export function marked(character: string): string {
  return String.fromCharCode(character.charCodeAt(0) + MARK);
}

/** Stands for a pair of quotes around nothing, which keeps an otherwise empty word. */
export const EMPTY_QUOTES: string = marked("\0");

/**
 * A backslash from a substituted value that quotes the character after it. A pattern skips it, but
 * a word that is never used as a pattern keeps it.
 */
export const KEPT_BACKSLASH: string = marked("\\");

export const ANY_MARK = /[\u0100-\u01ff]/;

/** Up to this length, a loop is quicker than a regular expression. */
const SHORT_TEXT = 12;

export function hasMarks(text: string): boolean {
  if (text.length > SHORT_TEXT) return ANY_MARK.test(text);
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) >= MARK) return true;
  return false;
}

/** The plain text of a marked string. */
export function unmark(text: string): string {
  if (!hasMarks(text)) return text;
  const plain = new TextBuilder();
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== MARK) plain.add(String.fromCharCode(code & 0xff));
  }
  return plain.finish();
}

/** The text may have marks already: on a backslash, or on the dash of a range, as in `${~:-<$low->}`. */
const PATTERN_SYNTAX = /[\\\u015c][\\*?[\]()|<>^#~=!-]|<\d*[-\u012d]\d*>|[*?[\]()|^#~=!-]/g;
const MAY_BE_SYNTAX = /[\\*?[\]()|<^#~=!-]/;
const SH_ORDINARY = /^[(|)<]/;

/**
 * Makes the pattern characters in a value special, as GLOB_SUBST does. With `shGlob`, parentheses,
 * `|` and numeric ranges stay ordinary.
 */
export function markPattern(text: string, shGlob = false): string {
  if (!MAY_BE_SYNTAX.test(text)) return text;
  return replaceEach(text, PATTERN_SYNTAX, (syntax) => {
    if (syntax[0] === "\\" || syntax[0] === KEPT_BACKSLASH) return KEPT_BACKSLASH + syntax[1];
    if (shGlob && SH_ORDINARY.test(syntax)) return syntax;
    return syntax.length === 1 ? marked(syntax) : syntax.replace(/[<>-]/g, marked);
  });
}
