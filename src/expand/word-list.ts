/** The words of a command, a loop or an array. */
import { type Code, joinCode, js, Variable } from "../codegen/code.ts";
import { inlinable, inlined } from "../codegen/inlining.ts";
import { isSet, Option } from "../state/options.ts";
import { checkWordCount } from "../state/size-limits.ts";
import type { Word } from "../syntax/tree.ts";
import { claimMemory, NODE_BYTES } from "../sys/memory-budget.ts";
import { unmark } from "../text/marks.ts";
import { isPlainWord } from "../text/quote.ts";
import type { Substitution, Words } from "./expansion.ts";
import { addLoneExpansion } from "./fields.ts";
import type { FilenameMode } from "./filename.ts";
import { globWords } from "./glob/glob.ts";
import { compileShortcut, compileWholeArray, type Shortcut } from "./parameter/shortcuts.ts";
import { hasSeparator } from "./split.ts";
import {
  compileEmitter,
  compileSubstitution,
  compileText,
  emitAll,
  type Emitter,
  givesOneField,
  type TextSource,
} from "./substitutions.ts";
import type { Parts, WordPart } from "./syntax/parts.ts";
import {
  braceListText,
  compileSingle,
  constantText,
  expandEach,
  expandEarly,
  expandMarks,
  mayExpandFilename,
  mayGiveSyntax,
  mayGlob,
  partsOf,
  startsPlainly,
} from "./words.ts";

/** Adds a word's fields to a list. They are marked strings if `mayGlob` says so. */
type FieldSource = (into: string[], mode: FilenameMode) => void;

const AS_WORD = { single: false, nested: false };

function compileMarkedFields(parts: Parts): FieldSource {
  const early = isSet(Option.ShFileExpansion);
  let earlyMode: FilenameMode;
  const emitters = parts.map((part, index): Emitter => {
    if (!early || part.kind !== "text" || !mayExpandFilename([part])) return compileEmitter(part, true);
    return (fields) =>
      compileEmitter({ kind: "text", text: expandEarly(parts, index, part.text, earlyMode) }, true)(fields);
  });
  return (into, mode) => {
    const fields: string[] = [];
    earlyMode = mode;
    emitAll(emitters, fields);
    for (const field of fields) expandMarks(field, into, early ? undefined : mode);
  };
}

/** Every expansion of a word whose parts are known only now. */
export function expandParts(parts: Parts): string[] {
  const fields: string[] = [];
  compileMarkedFields(parts)(fields, "word");
  return globWords(fields);
}

/** For a word with a `~` or `=` to expand, and no pattern. */
function withoutMarks(source: FieldSource): FieldSource {
  return (into, mode) => {
    const first = into.length;
    source(into, mode);
    for (let index = first; index < into.length; index++) into[index] = unmark(into[index]);
  };
}

const MOST_KEPT_FIELDS = 1000;

/** The fields are the same at every run, unless an option gives braces another meaning. */
function compileBraceLists(text: string): FieldSource {
  let kept: readonly string[] | undefined;
  return (into) => {
    const isUsual = !isSet(Option.IgnoreBraces) && !isSet(Option.BraceCcl);
    const fields = isUsual && kept || expandEach([text], undefined).map(unmark);
    if (isUsual && fields.length <= MOST_KEPT_FIELDS) kept = fields;
    checkWordCount(into.length + fields.length);
    for (let index = 0; index < fields.length; index++) into.push(fields[index]);
  };
}

function compileFields(parts: Parts): FieldSource {
  if (!mayGiveSyntax(parts)) return compilePlainFields(parts);
  const braceLists = braceListText(parts);
  if (braceLists !== undefined) return compileBraceLists(braceLists);
  if (mayGlob(parts)) return compileMarkedFields(parts);
  const general = withoutMarks(compileMarkedFields(parts));
  if (parts.length > 1 || !startsPlainly(parts)) return general;
  const text = compileText(parts);
  return (into, mode) => mode === "word" ? void into.push(text()) : general(into, mode);
}

function compilePlainFields(parts: Parts): FieldSource {
  const [first] = parts;
  if (parts.length === 1 && first.kind === "parameter") return compileLoneParameter(first);
  const emitters = parts.map((part) => compileEmitter(part, false));
  return (into) => emitAll(emitters, into);
}

/** A word that is one substitution has nothing to join its fields to. */
function compileLoneParameter(part: WordPart & { kind: "parameter" }): FieldSource {
  const rcExpand = part.expansion.rcExpand ?? isSet(Option.RcExpandParam);
  const substitute: Substitution = compileSubstitution(part, AS_WORD);
  const array = compileWholeArray(part);
  return (into) => {
    const elements = array?.();
    if (elements === undefined) return addLoneExpansion(into, substitute(), part.quoted, rcExpand);
    checkWordCount(into.length + elements.length);
    for (let index = 0; index < elements.length; index++) {
      if (part.quoted || elements[index] !== "") into.push(elements[index]);
    }
  };
}

/** Reading it changes nothing, so a shortcut after it may still give up. */
function hasNoEffect(part: WordPart): boolean {
  return part.kind === "text" ||
    (part.kind === "parameter" && typeof part.expansion.subject === "string" &&
      part.expansion.subscripts.length === 0 && part.expansion.operation === undefined);
}

/** Text and scalars, as in `$folder/$name`, just run together. */
function compileRunTogether(parts: Parts): Shortcut | undefined {
  if (parts.length === 1) return compileShortcut(parts[0], AS_WORD);
  const lastDoubtful = parts.findLastIndex((part) => !givesOneField(part));
  if (!parts.slice(0, lastDoubtful).every(hasNoEffect)) return undefined;
  if (!parts.some((part) => part.kind === "text")) return undefined;
  const pieces = parts.map((part, index) =>
    part.kind === "text" || index > lastDoubtful
      ? compileText([part], false, false)
      : compileShortcut(part, AS_WORD)
  );
  if (pieces.includes(undefined)) return undefined;
  return inlinable(() => {
    let text = "";
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index]!();
      if (piece === undefined) return undefined;
      text += piece;
    }
    return text;
  }, () => {
    const texts = pieces.map(() => new Variable());
    const failures = pieces.map((piece, index) => js`(${texts[index]} = ${inlined(piece!)}) === undefined`);
    return js`${joinCode(failures, "||")} ? undefined : ${joinCode(texts, "+")}`;
  });
}

/** Under SH_WORD_SPLIT and GLOB_SUBST, an unquoted `$name` mostly has nothing in it to split or to glob. */
function compileInertValue(parts: Parts): Shortcut | undefined {
  const [part] = parts;
  if (parts.length !== 1 || part.kind !== "parameter" || !hasNoEffect(part)) return undefined;
  const value = compileShortcut(part, { ...AS_WORD, wordSplit: false });
  const inert = (text: string | undefined): string | undefined =>
    text !== undefined && isPlainWord(text) && !hasSeparator(text) ? text : undefined;
  return value && inlinable(() => inert(value()), () => js`${inert}(${inlined(value)})`);
}

function compileWordShortcut(parts: Parts, isOneField: boolean): Shortcut | undefined {
  if (mayGiveSyntax(parts)) return compileInertValue(parts);
  if (isOneField) return compileText(parts, false, false);
  return compileRunTogether(parts) ?? compileInertValue(parts);
}

/** A word that is not constant. */
class CompiledWord {
  /** The word as one field, where it is certain to be one or that is the usual case. */
  readonly shortcut: Shortcut | undefined;
  /** It is a field even when it is empty. */
  readonly keepsEmpty: boolean;
  private fields: FieldSource | undefined = undefined;
  /** Under KSH_TYPESET, an argument that looks like an assignment is not split. */
  private readonly looksLikeAssignment: boolean;
  private assignment: TextSource | undefined = undefined;

  constructor({ text }: Word, readonly parts: Parts) {
    const isOneField = parts.every(givesOneField);
    this.keepsEmpty = isOneField || parts.length > 1;
    this.shortcut = compileWordShortcut(parts, isOneField);
    this.looksLikeAssignment = /^\w+=/.test(text);
  }

  /** `text` is what the shortcut gave. */
  addTo(into: string[], text: string | undefined, mode: FilenameMode): void {
    if (text !== undefined) {
      if (text !== "" || this.keepsEmpty) into.push(text);
    } else if (this.looksLikeAssignment && mode === "argument" && isSet(Option.KshTypeset)) {
      into.push((this.assignment ??= compileSingle(this.parts, mode))());
    } else {
      (this.fields ??= compileFields(this.parts))(into, mode);
    }
  }
}

/** Names, options, and the likes of `'text'` and `name='text'`, which need not be taken apart. */
const PLAINLY_CONSTANT = /^[\w./:@%+-]+$/;
const SINGLE_QUOTED = /^(?:[\w-]+=)?'[^'\n]*'$/;

/** Gives the text of a word in which nothing is ever expanded. */
function compileWord(word: Word): string | CompiledWord {
  claimMemory(NODE_BYTES);
  const { text } = word;
  if (PLAINLY_CONSTANT.test(text)) return text;
  if (text.endsWith("'") && SINGLE_QUOTED.test(text)) return text.replaceAll("'", "");
  const parts = partsOf(word);
  return constantText(parts) ?? new CompiledWord(word, parts);
}

const MOST_INLINED_WORDS = 12;

export class WordList {
  /** For each word, its text if nothing in it is ever expanded. */
  readonly constants: readonly (string | undefined)[];
  /** Whether `substitute` may give marked strings. */
  readonly mayGlob: boolean;
  private readonly words: readonly (string | CompiledWord)[];

  /** For a list that is nothing but `"$@"` or `"${name[@]}"`. */
  private readonly wholeArray: (() => Words | undefined) | undefined;

  constructor(words: readonly Word[]) {
    const compiled = this.words = words.map(compileWord);
    this.constants = compiled.map((word) => typeof word === "string" ? word : undefined);
    this.mayGlob = compiled.some((word) => typeof word !== "string" && mayGlob(word.parts));
    const parts = compiled.length === 1 && typeof compiled[0] !== "string" ? compiled[0].parts : undefined;
    const lone = parts?.length === 1 ? parts[0] : undefined;
    this.wholeArray = lone?.kind === "parameter" && lone.quoted ? compileWholeArray(lone) : undefined;
  }

  /** Every expansion but globbing. */
  substitute(mode: FilenameMode = "word"): string[] {
    return this.substituteFrom(0, [], mode);
  }

  expand(mode: FilenameMode = "word"): string[] {
    const elements = this.wholeArray?.();
    if (elements !== undefined) return elements.slice();
    const fields = this.substitute(mode);
    return this.mayGlob ? globWords(fields) : fields;
  }

  /** `expand` as code, which makes the array in one go for as long as each word gives one field. */
  code(mode: Code): Code {
    if (this.wholeArray || this.words.length > MOST_INLINED_WORDS) return js`${this}.expand(${mode})`;
    const globbed = (fields: Code): Code => this.mayGlob ? js`${globWords}(${fields})` : fields;
    const from = (index: number, fields: readonly unknown[]): Code => {
      const word = this.words.at(index), array = js`[${joinCode(fields, ",")}]`;
      if (word === undefined) return array;
      if (typeof word === "string") return from(index + 1, [...fields, word]);
      if (word.shortcut === undefined) {
        return globbed(js`${this}.substituteFrom(${index}, ${array}, ${mode})`);
      }
      const text = new Variable();
      return js`((${text} = ${inlined(word.shortcut)}) !== undefined && (${word.keepsEmpty} || ${text} !== "")
        ? ${from(index + 1, [...fields, text])} : ${
        globbed(js`${this}.resume(${index}, ${array}, ${text}, ${mode})`)
      })`;
    };
    return from(0, []);
  }

  private substituteFrom(first: number, fields: string[], mode: FilenameMode): string[] {
    for (let index = first; index < this.words.length; index++) {
      const word = this.words[index];
      if (typeof word === "string") fields.push(word);
      else word.addTo(fields, word.shortcut?.(), mode);
    }
    return fields;
  }

  /** Goes on from a word whose shortcut gave `text`. Only generated code calls this. */
  resume(index: number, fields: string[], text: string | undefined, mode: FilenameMode): string[] {
    (this.words[index] as CompiledWord).addTo(fields, text, mode);
    return this.substituteFrom(index + 1, fields, mode);
  }
}
