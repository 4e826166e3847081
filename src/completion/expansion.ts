/** Expanding the word at the cursor in place. */
import { listWords } from "../editor/display/word-list.ts";
import { setSuffix } from "../editor/suffix.ts";
import { globWords } from "../expand/glob/glob.ts";
import { WordList } from "../expand/word-list.ts";
import { findCommand, hashDirectories, hashedCommands } from "../state/commands.ts";
import { attemptQuietly } from "../state/diagnostics.ts";
import { currentDialect, isSet, Option } from "../state/options.ts";
import { declaredParameters, findParameter } from "../state/scope.ts";
import { isPlainWord, quote } from "../text/quote.ts";
import { cursorOffset, replaceText } from "./buffer.ts";
import { closingOffset, readPieces } from "./context/pieces.ts";
import type { Word } from "./context/word.ts";
import { withNullGlob } from "./file-names.ts";

/** Completion could make nothing else of the name. */
function isFinal(name: string, names: () => readonly string[]): boolean {
  return isSet(Option.RecExact) || names().every((other) => other === name || !other.startsWith(name));
}

function namesOfCommands(): string[] {
  hashDirectories();
  return hashedCommands().names();
}

/** For a word with `$name` or `${...}` outside quotes: only one that is complete and ends at the cursor is. */
function isParameterWorthExpanding(beforeCursor: string): boolean {
  const brace = beforeCursor.lastIndexOf("${") + 1;
  if (brace > 0 && closingOffset(beforeCursor, brace) === beforeCursor.length - 1) return true;
  const name = /\$[\^=~]*[#+]?([\w\x80-\xff]+|[?*$!@-])$/.exec(beforeCursor)?.[1];
  if (name === undefined || /^\d/.test(name)) return name !== undefined;
  return findParameter(name) !== undefined &&
    isFinal(name, () => declaredParameters().map((parameter) => parameter.name));
}

function hasPatternOrBraces(active: string): boolean {
  const text = active.replace(/^%\?|^~\[.*?\]|\$\{.*?(?:\}|$)|\$[\^=~]*#?[*?$]?/gs, "");
  return /[*|?]|\[.*\]|<.*>|\(:.*\)/s.test(text) || (isSet(Option.ExtendedGlob) && /[#^]/.test(text)) ||
    (!isSet(Option.IgnoreBraces) && /\{.*\}/s.test(text));
}

/** Whether `expand-or-complete` tries expansion first. */
export function isWorthExpanding({ source, start }: Word): boolean {
  if (isPlainWord(source)) return false;
  const active = readPieces(source).pieces.map(({ text, quoted }) => quoted ? "_" : text).join("");
  if (!isSet(Option.GlobComplete) && hasPatternOrBraces(active)) return true;
  const command = source.slice(1);
  if (active[0] === "=" && findCommand(command) !== undefined && isFinal(command, namesOfCommands)) {
    return true;
  }
  const hasBareParameter = /^[^"`$]*\$(?![([])/.test(source) && active.includes("$");
  return hasBareParameter
    ? isParameterWorthExpanding(source.slice(0, cursorOffset() - start))
    : /[$`]/.test(active);
}

/** Nothing, if it fails, matches no file, or changes nothing but the quotes. */
function expansionOf({ source }: Word): readonly string[] {
  const { pieces, closer } = readPieces(source);
  const list = (): WordList => new WordList([{ text: source + closer, dialect: currentDialect() }]);
  const words = withNullGlob(() => attemptQuietly(() => globWords(list().substitute()))) ?? [];
  const isUnchanged = words.length === 1 && words[0] === pieces.map(({ text }) => text).join("");
  return isUnchanged || words[0] === "" ? [] : words;
}

export function expandWord(word: Word): boolean {
  const words = expansionOf(word).map((text) => quote(text, "backslash"));
  if (words.length === 0) return false;
  setSuffix(undefined);
  replaceText(word.start, word.end, words.join(" ") + (words.length > 1 ? " " : ""));
  return true;
}

export function listExpansion(word: Word): boolean {
  const words = expansionOf(word);
  if (words.length > 0) listWords(words);
  return words.length > 0;
}
