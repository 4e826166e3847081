/** Compiles whole words, for each of the places where the grammar has one. */
import { compilePattern, type Pattern, patternSyntaxVersion } from "../pattern/pattern.ts";
import { currentDialect, isSet, Option } from "../state/options.ts";
import { Dialect, type Word } from "../syntax/tree.ts";
import { marked, unmark } from "../text/marks.ts";
import { expandBraces } from "./braces.ts";
import type { Substitution } from "./expansion.ts";
import { addLoneExpansion, FieldBuilder } from "./fields.ts";
import { expandFilename } from "./filename.ts";
import { globWords } from "./glob/glob.ts";
import { mayGiveMarks } from "./modifiers.ts";
import { compileBareParameter } from "./parameter/subject.ts";
import {
  compileEmitter,
  compileSubstitution,
  compileText,
  type Emitter,
  givesOneField,
  type TextSource,
} from "./substitutions.ts";
import { operandOf, type Parts, type WordPart } from "./syntax/parts.ts";
import { parseWord } from "./syntax/word-parser.ts";

export type FilenameMode = "word" | "assignment" | "argument";
/** Adds a word's fields to a list. They are marked strings if `mayGlob` says so. */
export type FieldSource = (into: string[], mode: FilenameMode) => void;

const marks = (characters: string): string => [...characters].map(marked).join("");
const FILENAME_SYNTAX = new RegExp(`${marks("~")}|(^|[:${marks("=")}])${marks("=")}.`, "s");
const ANY_SYNTAX = new RegExp(`[${marks("*?[(|<^#{")}]|${FILENAME_SYNTAX.source}`, "s");
const OPEN_BRACE = marked("{");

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
      (operation?.kind === "modifiers" && mayGiveMarks(operation.modifiers)) ||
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

/** Filename expansion of one stretch of a word's source, which under SH_FILE_EXPANSION comes first. */
function expandEarly(parts: Parts, index: number, text: string, mode: FilenameMode): string {
  // A NUL stands for the substitutions on either side, which no user or command is named with.
  const [before, after] = [index > 0 ? "\0" : "", index + 1 < parts.length ? "\0" : ""];
  const expanded = expandFilename(before + text + after, mode);
  return expanded.slice(before.length, expanded.length - after.length);
}

/** One word with no globbing. With `keepsMarks` it can serve as a pattern. */
export function compileSingle(parts: Parts, mode: FilenameMode, keepsMarks = false): TextSource {
  const finish = keepsMarks ? (text: string): string => text : unmark;
  const plain = compileText(parts, keepsMarks);
  const explicit = mayHold(parts, FILENAME_SYNTAX);
  if (isSet(Option.ShFileExpansion)) {
    if (!explicit) return plain;
    const sources = parts.map((part, index): TextSource => {
      if (part.kind === "text") return () => expandEarly(parts, index, part.text, mode);
      const source = compileText([part], true);
      return mayHold([part], FILENAME_SYNTAX) ? () => expandEarly(parts, index, source(), mode) : source;
    });
    return () => finish(sources.map((source) => source()).join(""));
  }
  if (!explicit && !globsSubstitutions(parts)) return plain;
  const withMarks = compileText(parts, true);
  return () => finish(expandFilename(withMarks(), mode));
}

export function compileScalar(word: Word, mode: FilenameMode = "word"): TextSource {
  return compileSingle(partsOf(word), mode);
}

/** A pattern is compiled again only when its text, or the syntax of patterns, has changed. */
export function compilePatternSource(source: TextSource, extended = false, errorStatus = 1): () => Pattern {
  let text: string | undefined, version = 0, pattern: Pattern;
  return () => {
    const current = source();
    if (current !== text || version !== patternSyntaxVersion()) {
      pattern = compilePattern(current, extended ? { extended } : undefined, errorStatus);
      text = current;
      version = patternSyntaxVersion();
    }
    return pattern;
  };
}

function emitAll(emitters: readonly Emitter[], into: string[]): FieldBuilder {
  const fields = new FieldBuilder();
  for (let index = 0; index < emitters.length; index++) emitters[index](fields);
  fields.finish(into);
  return fields;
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

function compileMarkedFields(parts: Parts): FieldSource {
  const early = isSet(Option.ShFileExpansion);
  let earlyMode: FilenameMode;
  const emitters = parts.map((part, index): Emitter => {
    if (!early || part.kind !== "text" || !FILENAME_SYNTAX.test(part.text)) return compileEmitter(part, true);
    return (fields) =>
      compileEmitter({ kind: "text", text: expandEarly(parts, index, part.text, earlyMode) }, true)(fields);
  });
  // In `${name:-~}` the tilde is part of the source too, wherever the expansion comes.
  const late = !early ||
    parts.some((part) => part.kind === "parameter" && mayHold(operandOf(part.expansion), FILENAME_SYNTAX));
  return (into, mode) => {
    const fields: string[] = [];
    earlyMode = mode;
    emitAll(emitters, fields);
    for (const field of fields) expandMarks(field, into, late ? mode : undefined);
  };
}

function compilePlainFields(parts: Parts): FieldSource {
  if (parts.every(givesOneField)) {
    const source = compileText(parts, false, false);
    return (into) => void into.push(source());
  }
  const [first] = parts;
  if (parts.length === 1 && first.kind === "parameter") return compileLoneParameter(first);
  const emitters = parts.map((part) => compileEmitter(part, false));
  const general: FieldSource = (into) => void emitAll(emitters, into);
  // Text and bare scalars, as in `$folder/$name`, just run together.
  const pieces = parts.map((part) =>
    part.kind === "text"
      ? compileText([part])
      : part.kind === "parameter" && !part.quoted
      ? compileUnsplit(part)
      : undefined
  );
  if (pieces.includes(undefined)) return general;
  const keepsEmpty = parts.some(({ kind }) => kind === "text");
  return (into, mode) => {
    let text = "";
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index]!();
      if (piece === undefined) return general(into, mode);
      text += piece;
    }
    if (keepsEmpty || text !== "") into.push(text);
  };
}

function compileUnsplit(
  { expansion }: WordPart & { kind: "parameter" },
): (() => string | undefined) | undefined {
  return isSet(Option.ShWordSplit) ? undefined : compileBareParameter(expansion);
}

/** A word that is one substitution has nothing to join its fields to. */
function compileLoneParameter(part: WordPart & { kind: "parameter" }): FieldSource {
  const { quoted } = part;
  const bare = quoted ? undefined : compileUnsplit(part);
  const rcExpand = part.expansion.rcExpand ?? isSet(Option.RcExpandParam);
  let substitute: Substitution | undefined;
  return (into) => {
    const text = bare?.();
    if (text === undefined) {
      addLoneExpansion(
        into,
        (substitute ??= compileSubstitution(part, { single: false, nested: false }))(),
        quoted,
        rcExpand,
      );
    } else if (text !== "") into.push(text);
  };
}

/** The words of a command, a loop or an array. */
export class WordList {
  /** For each word, its text if nothing in it is ever expanded. */
  readonly constants: readonly (string | undefined)[];
  private readonly sources: readonly (FieldSource | undefined)[];
  /** Whether `substitute` may give marked strings. */
  readonly mayGlob: boolean;

  constructor(words: readonly Word[]) {
    const allParts = words.map(partsOf);
    this.constants = allParts.map(constantText);
    this.sources = allParts.map((parts, index) =>
      this.constants[index] === undefined ? compileArgument(words[index], parts) : undefined
    );
    this.mayGlob = allParts.some(mayGiveSyntax);
  }

  /** Every expansion but globbing. */
  substitute(mode: FilenameMode = "word"): string[] {
    const { constants, sources } = this;
    const fields: string[] = [];
    for (let index = 0; index < constants.length; index++) {
      const constant = constants[index];
      if (constant === undefined) sources[index]!(fields, mode);
      else fields.push(constant);
    }
    return fields;
  }

  expand(mode: FilenameMode = "word"): string[] {
    const fields = this.substitute(mode);
    return this.mayGlob ? globWords(fields) : fields;
  }
}

/** Under KSH_TYPESET, an argument that looks like an assignment is not split. */
function compileArgument(word: Word, parts: Parts): FieldSource {
  const fields = compileFields(parts);
  if (!/^\w+=/.test(word.text)) return fields;
  let single: TextSource | undefined;
  return (into, mode) => {
    if (mode === "argument" && isSet(Option.KshTypeset)) into.push((single ??= compileSingle(parts, mode))());
    else fields(into, mode);
  };
}

function compileFields(parts: Parts): FieldSource {
  return mayGiveSyntax(parts) ? compileMarkedFields(parts) : compilePlainFields(parts);
}

function mayGiveSyntax(parts: Parts): boolean {
  return mayHold(parts, ANY_SYNTAX) || globsSubstitutions(parts);
}
