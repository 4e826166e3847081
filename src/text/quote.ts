/** Adding and removing a level of shell quoting. */
import { replaceEach, TextBuilder } from "./builder.ts";
import { characterSize, isMultibyteIn } from "./characters.ts";
import { decodeEscapes, DOLLAR_QUOTE } from "./escapes.ts";
import { isAsciiNameCharacter } from "./identifier.ts";
import { textSettings } from "./settings.ts";
import { makeVisible } from "./visible.ts";

/** The flags `(q)`, `(qq)`, `(qqq)`, `(qqqq)`, `(q-)`, `(q+)` and `(b)`. */
export type QuoteStyle = "backslash" | "single" | "double" | "dollar" | "minimal" | "readable" | "pattern";

const SPECIAL = /[#$^*()=|{}[\]`<>?~;&\0\n\t \\'"]/;
const ORDINARY_WORD = /^[\w./:@%+,-]*$/;

/** Like most words, it has no quotes and nothing that the shell would act on. It may be empty. */
export const isPlainWord = (text: string): boolean => ORDINARY_WORD.test(text);

const UNQUOTED_RUN = /[^'"\\`$]*/y;

function runEnd(run: RegExp, text: string, start: number): number {
  run.lastIndex = start;
  run.test(text);
  return run.lastIndex;
}

const QUOTERS: Readonly<Record<QuoteStyle, (text: string) => string>> = {
  backslash: quoteWithBackslashes,
  single: quoteInSingleQuotes,
  double: quoteInDoubleQuotes,
  dollar: quoteInDollarQuotes,
  minimal: quoteMinimally,
  readable: quoteReadably,
  pattern: (text) => replaceEach(text, /[#^*()|[\]<>?~\\]/g, (character) => `\\${character}`),
};

/** The result is complete with its outer quotes. */
export function quote(text: string, style: QuoteStyle): string {
  return QUOTERS[style](text);
}

function isActiveHistoryCharacter(character: string): boolean {
  return textSettings.expandsHistory() && character === textSettings.historyCharacter();
}

/** Whether the shell would act on the byte at `offset`, were it unquoted. */
function needsQuoting(text: string, offset: number): boolean {
  const character = text[offset];
  if (character !== "=" && character !== "~") {
    return character === " " || SPECIAL.test(character) || isActiveHistoryCharacter(character);
  }
  if (offset === 0 || (character === "~" && textSettings.isSet("ExtendedGlob"))) return true;
  return textSettings.isSet("MagicEqualSubst") && "=:".includes(text[offset - 1]);
}

function isPrintable(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code < 0x80 ? code >= 0x20 && code !== 0x7f : isMultibyteIn("print", text, offset);
}

/** The bytes from `start` to `end`, as escapes for `$'...'`. */
function escapeBytes(text: string, start: number, end: number): string {
  let escapes = "";
  for (let offset = start; offset < end; offset++) {
    const code = text.charCodeAt(offset);
    if (code >= 7 && code <= 13) escapes += `\\${"abtnvfr"[code - 7]}`;
    else if (code === 0 && !/[0-7]/.test(text.charAt(offset + 1))) escapes += "\\0";
    else escapes += `\\${code.toString(8).padStart(3, "0")}`;
  }
  return escapes;
}

function quoteWithBackslashes(text: string): string {
  if (isPlainWord(text)) return text || "''";
  const quoted = new TextBuilder();
  let copied = 0;
  for (let offset = 0, end; offset < text.length; offset = end) {
    end = offset + 1;
    if (isAsciiNameCharacter(text.charCodeAt(offset))) continue;
    end = offset + characterSize(text, offset);
    if (!isPrintable(text, offset)) {
      quoted.add(`${text.slice(copied, offset)}$'${escapeBytes(text, offset, copied = end)}'`);
    } else if (needsQuoting(text, offset)) quoted.add(`${text.slice(copied, copied = offset)}\\`);
  }
  return quoted.finish(text.slice(copied));
}

function quoteInSingleQuotes(text: string): string {
  const apostrophe = textSettings.isSet("RcQuotes") ? "''" : "'\\''";
  return `'${replaceEach(text, /'/g, () => apostrophe)}'`;
}

function quoteInDoubleQuotes(text: string): string {
  const quoted = new TextBuilder();
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    const isSpecial = '$`"\\'.includes(character) && !text.startsWith("$'", offset);
    quoted.add(isSpecial || isActiveHistoryCharacter(character) ? `\\${character}` : character);
  }
  return `"${quoted.finish()}"`;
}

function quoteInDollarQuotes(text: string): string {
  const escaped = `\\'${textSettings.historyCharacter()}`;
  const quoted = new TextBuilder();
  for (let offset = 0, end; offset < text.length; offset = end) {
    end = offset + characterSize(text, offset);
    if (!isPrintable(text, offset)) quoted.add(escapeBytes(text, offset, end));
    else quoted.add((escaped.includes(text[offset]) ? "\\" : "") + text.slice(offset, end));
  }
  return `$'${quoted.finish()}'`;
}

/** Each stretch between apostrophes is put in single quotes if anything in it needs them. */
function quoteMinimally(text: string): string {
  if (isPlainWord(text)) return text || "''";
  const doublesApostrophes = textSettings.isSet("RcQuotes");
  const quoted = new TextBuilder();
  let start = 0;
  let needed = false;
  const stretchTo = (end: number): string =>
    needed ? quoteInSingleQuotes(text.slice(start, end)) : text.slice(start, end);
  for (let offset = 0; offset < text.length; offset++) {
    if (text[offset] !== "'") {
      needed ||= needsQuoting(text, offset);
    } else if (!needed || !doublesApostrophes) {
      quoted.add(`${stretchTo(offset)}\\'`);
      start = offset + 1;
      needed = false;
    }
  }
  return quoted.finish(stretchTo(text.length));
}

/** What `typeset`, `alias` and traces print. */
function quoteReadably(text: string): string {
  if (isPlainWord(text)) return text || "''";
  if (makeVisible(text) !== text) return `$'${makeVisible(text, "\\C-")}'`;
  const bang = textSettings.historyCharacter();
  const hasHistoryCharacter = textSettings.expandsHistory() && bang !== "" && text.includes(bang);
  if (!SPECIAL.test(text) && !hasHistoryCharacter) return text;
  if (textSettings.isSet("RcQuotes")) return quoteInSingleQuotes(text);
  return replaceEach(text, /'|[^']+/g, (stretch) => stretch === "'" ? "\\'" : `'${stretch}'`);
}

/** The offset of the first `closer` from `start` that no backslash quotes, or -1. */
function findUnescaped(text: string, closer: string, start: number): number {
  for (let offset = start; offset < text.length; offset++) {
    if (text[offset] === closer) return offset;
    if (text[offset] === "\\") offset++;
  }
  return -1;
}

/** The offset just past the command substitution at `start`, or 0 if it has no end. */
function substitutionEnd(text: string, start: number): number {
  if (text[start] === "`") return findUnescaped(text, "`", start + 1) + 1;
  let depth = 0;
  for (let offset = start + 1; offset > 0 && offset < text.length; offset++) {
    const character = text[offset];
    if (character === "\\") offset++;
    else if (character === "'") offset = text.indexOf("'", offset + 1);
    else if (character === '"') offset = findUnescaped(text, '"', offset + 1);
    else if (character === "(") depth++;
    else if (character === ")" && --depth === 0) return offset + 1;
  }
  return 0;
}

/**
 * Removes one level of quotes, as the `(Q)` flag does. Command substitutions keep theirs. It gives `undefined`
 * where a quote is never closed.
 */
export function unquote(text: string): string | undefined {
  if (!/['"\\`]/.test(text)) return text;
  const plain = new TextBuilder();
  let inDoubleQuotes = false;
  for (let offset = 0, end; offset < text.length; offset = end) {
    const character = text[offset], next = text.charAt(offset + 1);
    end = offset + 1;
    if (character === '"') inDoubleQuotes = !inDoubleQuotes;
    else if (character === "\\" && (!inDoubleQuotes || '$`"\\\n'.includes(next))) {
      if (next !== "\n") plain.add(next);
      end++;
    } else if (character === "`" || (character === "$" && next === "(")) {
      end = substitutionEnd(text, offset);
      plain.add(text.slice(offset, end));
    } else if (character === "$" && next === "'" && !inDoubleQuotes) {
      end = findUnescaped(text, "'", offset + 2) + 1;
      plain.add(decodeEscapes(text.slice(offset + 2, end - 1), { ...DOLLAR_QUOTE, isLenient: true }));
    } else if (character === "'" && !inDoubleQuotes) {
      end = text.indexOf("'", end) + 1;
      const keepsApostrophe = text[end] === "'" && textSettings.isSet("RcQuotes");
      plain.add(text.slice(offset + 1, keepsApostrophe ? end : end - 1));
    } else plain.add(text.slice(offset, end = runEnd(UNQUOTED_RUN, text, end)));
    if (end === 0) return undefined;
  }
  return inDoubleQuotes ? undefined : plain.finish();
}
