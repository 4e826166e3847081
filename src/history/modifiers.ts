/** Modifiers as history references take them: on the whole text, and failing where they have nothing to work on. */
import { SIMPLE_MODIFIERS } from "../expand/modifiers.ts";
import { extensionStart } from "../expand/path-modifiers.ts";
import { lastSubstitution, rememberSubstitution, substitute } from "../expand/substitution-modifier.ts";
import { findCommand } from "../state/commands.ts";
import { fail } from "../state/diagnostics.ts";
import { unmark } from "../text/marks.ts";
import type { Cursor } from "./cursor.ts";

const hasExtension = (text: string): boolean => extensionStart(text) >= 0;

const PRECONDITIONS: Readonly<Record<string, (text: string, count: number) => boolean>> = {
  c: (text) => findCommand(text) !== undefined,
  e: hasExtension,
  r: hasExtension,
  h: (text, count) => (count > 0 ? /[^/]/ : /\/[^/]/).test(text),
  t: (text) => /\/[^/]/.test(text),
};

/** Each word goes in single quotes. `:q` takes a quoted or escaped blank as part of its word, and `:x` does not. */
function quoteWords(text: string, respectsQuotes: boolean): string {
  let isQuoted = false;
  const inner = text.replace(/['\t\n ]/g, (character, offset: number) => {
    if (character !== "'") {
      return respectsQuotes && (isQuoted || text[offset - 1] === "\\") ? character : `'${character}'`;
    }
    isQuoted = !isQuoted;
    return "'\\''";
  });
  return `'${inner}'`;
}

/** Up to the delimiter, or the end of the line. */
function readOperand(cursor: Cursor, delimiter: string): string {
  let operand = "";
  while (cursor.peek() !== "\n" && cursor.peek() !== "" && !cursor.accept(delimiter)) {
    cursor.accept("\\");
    operand += cursor.next();
  }
  return operand;
}

/** What `!?text` looked for, while there has been no substitution to take it as its left side. */
let searchedText = "";

export function rememberSearch(text: string): void {
  const last = lastSubstitution();
  if (last === undefined) searchedText = text;
  else rememberSubstitution({ ...last, left: text });
}

function repeatSubstitution(text: string, everywhere: boolean): string {
  const substitution = lastSubstitution() ?? fail("no previous substitution");
  return unmark(substitute(text, substitution, everywhere) ?? fail("substitution failed"));
}

/** The cursor is at the first delimiter. */
export function applySubstitution(cursor: Cursor, text: string, everywhere: boolean): string {
  const delimiter = cursor.take(/[\xc2-\xf4][\x80-\xbf]+|[^\n]/y);
  const left = readOperand(cursor, delimiter) || (lastSubstitution()?.left ?? searchedText);
  rememberSubstitution({ left, right: readOperand(cursor, delimiter) });
  return repeatSubstitution(text, cursor.accept(":G") || everywhere);
}

/** The cursor is after the colon. `p` is the caller's. */
export function applyModifier(cursor: Cursor, text: string): string {
  const everywhere = cursor.accept("g");
  const letter = cursor.next();
  if (letter === "s") return applySubstitution(cursor, text, everywhere);
  if (letter === "&") return repeatSubstitution(text, everywhere);
  if (everywhere) fail("'s' or '&' modifier expected after 'g'");
  if (letter === "q" || letter === "x") return quoteWords(text, letter === "q");
  if (!Object.hasOwn(SIMPLE_MODIFIERS, letter)) fail(`illegal modifier: ${letter}`);
  const count = letter === "h" || letter === "t" ? Number(cursor.take(/\d+/y)) : 0;
  if (PRECONDITIONS[letter]?.(text, count) === false) fail(`modifier failed: ${letter}`);
  return SIMPLE_MODIFIERS[letter](text, count);
}
