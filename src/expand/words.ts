/** Compiles whole words, for each of the places where the grammar has one. */
import { js } from "../codegen/code.ts";
import { inlinable, inlined } from "../codegen/inlining.ts";
import { currentDialect, isSet, Option } from "../state/options.ts";
import { Dialect, type Word } from "../syntax/tree.ts";
import { ANY_MARK, EMPTY_QUOTES, marked, unmark } from "../text/marks.ts";
import { compileArithmeticValue } from "./arithmetic.ts";
import { expandBraces } from "./braces.ts";
import { expandFilename, type FilenameMode } from "./filename.ts";
import { mayGiveMarks } from "./modifiers.ts";
import { compileBareInteger } from "./parameter/integer-shortcuts.ts";
import { compileText, type TextSource } from "./substitutions.ts";
import { operandOf, type Parts, type WordPart } from "./syntax/parts.ts";
import { parseWord } from "./syntax/word-parser.ts";

const marks = (characters: string): string => [...characters].map(marked).join("");
const FILENAME_SYNTAX = new RegExp(`${marks("~")}|(^|[:${marks("=")}])${marks("=")}.`, "s");
/** Braces count, since a range in them can give any character. */
const GLOB_SYNTAX = new RegExp(`[${marks("*?[(|<^#{")}]`);
const ANY_SYNTAX = new RegExp(`${GLOB_SYNTAX.source}|${FILENAME_SYNTAX.source}`, "s");
const MAY_START_FILENAME = new RegExp(`^${EMPTY_QUOTES}*([${marks("~=")}]|$)`);
const QUOTED_PREFIX = new RegExp(`${marks("~")}(?=[^/:]*${EMPTY_QUOTES})`, "g");
const OPEN_BRACE = marked("{");
/** What a range gives depends on the locale. */
const MORE_THAN_BRACE_LISTS = new RegExp(`[${marks("*?[(|<^#~=")}]|\\.\\.`);

/** These options are read when a word is expanded, not when it is parsed. */
const LATE_DIALECT = Dialect.KshArrays | Dialect.PosixIdentifiers;

export function partsOf(word: Word): Parts {
  return parseWord(word.text, word.dialect & ~LATE_DIALECT | currentDialect() & LATE_DIALECT);
}

/** Whether the parts can give marks that match `syntax`, even without GLOB_SUBST. */
function mayHold(parts: Parts, syntax: RegExp): boolean {
  return parts.some((part, index) => {
    if (part.kind === "text") {
      return syntax.test(index + 1 < parts.length ? `${part.text}.` : part.text) &&
        (parts.length > 1 || part.text !== marked("["));
    }
    if (part.kind !== "parameter" || part.quoted) return false;
    const { globSubst, flags, subject, operation } = part.expansion;
    return globSubst || flags.join?.pattern || flags.has("e") ||
      (typeof subject !== "string" && mayHold([subject], syntax)) ||
      (operation !== undefined && "modifiers" in operation && mayGiveMarks(operation.modifiers)) ||
      mayHold(operandOf(part.expansion), syntax);
  });
}

const isUnquotedSubstitution = (part: WordPart): boolean =>
  (part.kind === "parameter" || part.kind === "command") && !part.quoted;

const globsSubstitutions = (parts: Parts): boolean =>
  isSet(Option.GlobSubst) && parts.some(isUnquotedSubstitution);

/** The word's text if nothing in it is ever expanded. */
export function constantText(parts: Parts): string | undefined {
  if (parts.length === 0) return "";
  return parts.length === 1 && parts[0].kind === "text" && !mayHold(parts, ANY_SYNTAX)
    ? unmark(parts[0].text)
    : undefined;
}

/** The marked text of a word in which nothing but lists in braces is ever expanded, as in `name.{c,h}`. */
export function braceListText(parts: Parts): string | undefined {
  const [part] = parts;
  const suits = parts.length === 1 && part.kind === "text" && part.text.includes(OPEN_BRACE) &&
    !MORE_THAN_BRACE_LISTS.test(part.text);
  return suits ? part.text : undefined;
}

/** Filename expansion of one stretch of a word's source, which under SH_FILE_EXPANSION comes first. */
export function expandEarly(parts: Parts, index: number, text: string, mode: FilenameMode): string {
  // A NUL stands for the substitutions on either side, which no user or command is named with.
  const before = index > 0 ? "\0" : "";
  const after = index + 1 < parts.length ? "\0" : "";
  const expanded = expandFilename(before + text.replace(QUOTED_PREFIX, "~") + after, mode);
  return expanded.slice(before.length, expanded.length - after.length);
}

/** One word with no globbing. With `keepsMarks` it can serve as a pattern. */
export function compileSingle(parts: Parts, mode: FilenameMode, keepsMarks = false): TextSource {
  const finish = keepsMarks ? (text: string): string => text : unmark;
  const plain = compileText(parts, keepsMarks);
  const explicit = !(mode === "word" && startsPlainly(parts)) && mayExpandFilename(parts);
  if (isSet(Option.ShFileExpansion)) {
    if (!explicit) return plain;
    const sources = parts.map((part, index): TextSource => {
      if (part.kind === "text") return () => expandEarly(parts, index, part.text, mode);
      const source = compileText([part], true);
      return mayExpandFilename([part]) ? () => expandEarly(parts, index, source(), mode) : source;
    });
    return () => finish(sources.map((source) => source()).join(""));
  }
  if (!explicit && !globsSubstitutions(parts)) return plain;
  const withMarks = compileText(parts, true);
  return () => finish(expandFilename(withMarks(), mode));
}

/** One word with no splitting or globbing, as in an assignment. */
export function compileScalar(word: Word, mode: FilenameMode = "word"): TextSource {
  return compileSingle(partsOf(word), mode);
}

/** One word, as a number where it is the digits of one and that is at hand. */
export function compileNumberOrText(parts: Parts, mode: FilenameMode): () => string | number {
  const [part] = parts;
  if (parts.length === 1 && part.kind === "arithmetic") return compileArithmeticValue(part.expression);
  const text = compileSingle(parts, mode);
  const integer = parts.length === 1 && part.kind === "parameter"
    ? compileBareInteger(part.expansion, part.quoted)
    : undefined;
  return integer
    ? inlinable(() => integer() ?? text(), () => js`${inlined(integer)} ?? ${inlined(text)}`)
    : text;
}

/** Brace and filename expansion of one marked field. */
export function expandMarks(field: string, into: string[], mode: FilenameMode | undefined): void {
  const first = into.length;
  if (field.includes(OPEN_BRACE) && !isSet(Option.IgnoreBraces)) expandBraces(field, into);
  else into.push(field);
  if (mode !== undefined) {
    for (let index = first; index < into.length; index++) into[index] = expandFilename(into[index], mode);
  }
}

/** The same for several. */
export function expandEach(fields: readonly string[], mode: FilenameMode | undefined): string[] {
  const expanded: string[] = [];
  for (const field of fields) expandMarks(field, expanded, mode);
  return expanded;
}

/** Then a later sign, as in `*.c~main.c` or `o:=output`, is expanded only in an assignment or its like. */
export function startsPlainly([first]: Parts): boolean {
  return first?.kind === "text" && !MAY_START_FILENAME.test(first.text);
}

/** Whether the parts can give a `~` or `=` to expand. */
export function mayExpandFilename(parts: Parts): boolean {
  return mayHold(parts, FILENAME_SYNTAX);
}

/** Whether the parts can give anything for brace expansion, filename expansion or globbing to do. */
export function mayGiveSyntax(parts: Parts): boolean {
  return mayHold(parts, ANY_SYNTAX) || globsSubstitutions(parts);
}

/** Whether the parts can give a pattern for filename generation. */
export function mayGlob(parts: Parts): boolean {
  return (mayHold(parts, GLOB_SYNTAX) && braceListText(parts) === undefined) || globsSubstitutions(parts);
}

/** Whether the parts can give any mark at all. Without one, a pattern matches only its own text. */
export function mayBePattern(parts: Parts): boolean {
  return mayHold(parts, ANY_MARK) || globsSubstitutions(parts) ||
    parts.some((part) => part.kind === "text" && part.text === marked("["));
}
