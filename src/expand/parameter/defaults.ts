/** The operators that ask whether a parameter is set: `-`, `+`, `=` and `?`. */
import { Abort, warn } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { joinWords } from "../../state/values.ts";
import { EMPTY_QUOTES, hasMarks, unmark } from "../../text/marks.ts";
import { type Context, Expansion, type Stage } from "../expansion.ts";
import { FieldBuilder } from "../fields.ts";
import type { FilenameMode } from "../filename.ts";
import { assignAssociation, assignReference, readReference } from "../reference.ts";
import { separatorAt, splitAt } from "../split.ts";
import {
  compileEmitter,
  compileText,
  emitAll,
  type Emitter,
  givesOneField,
  type TextSource,
} from "../substitutions.ts";
import {
  operandOf,
  type Operation,
  type ParameterExpansion,
  type Parts,
  type WordPart,
} from "../syntax/parts.ts";
import { compileSingle, expandEach, mayExpandFilename, mayGiveSyntax } from "../words.ts";
import { compileFlagArgument } from "./flag-argument.ts";
import { splitsByIfs } from "./joining.ts";
import { nameOf } from "./pipeline.ts";

type DefaultOperation = Extract<Operation, { orEmpty: boolean }>;

export function isDefaultOperation(operation: Operation | undefined): operation is DefaultOperation {
  return operation !== undefined && "orEmpty" in operation;
}

export function compileDefaults(node: ParameterExpansion, context: Context): Stage | undefined {
  const { operation } = node;
  if (!isDefaultOperation(operation)) return undefined;
  const { orEmpty } = operation;
  const isMissing = (expansion: Expansion): boolean =>
    expansion.unset || (orEmpty && expansion.value.length === 0);
  if (operation.kind === "require") {
    return (expansion) => {
      if (!isMissing(expansion)) return;
      warn(`${nameOf(node, expansion)}: ${operation.message || "parameter not set"}`);
      throw new Abort("required");
    };
  }
  const substitute = operation.kind === "assign"
    ? compileAssignment(node, operation.word, context)
    : compileWord(node, operation.word, context);
  if (operation.kind === "alternative") {
    return (expansion) => {
      if (!isMissing(expansion)) substitute(expansion);
      else expansion.value = "";
    };
  }
  const always = operation.kind === "assign" && operation.always;
  return (expansion) => {
    if (always || isMissing(expansion)) substitute(expansion);
  };
}

/** Under word splitting, the unquoted text of the word is split too. */
function compileSplitEmitter(part: WordPart): Emitter {
  if (part.kind !== "text" || part.quoted) return compileEmitter(part, true, true);
  return (fields) => {
    const expansion = new Expansion();
    expansion.splitFields(
      part.text.replace(/[\u0101-\u01ff]/g, (mark) => separatorAt(unmark(mark), 0) ? unmark(mark) : mark),
    );
    expansion.marked = true;
    fields.addExpansion(expansion, false, false);
    fields.isArray = false;
  };
}

/** Only white space that is written at an end of the word parts it from its neighbours; that of a value does not. */
function isWritten(part: WordPart | undefined): boolean {
  return part?.kind === "text" || (part?.kind === "parameter" && operandOf(part.expansion).length > 0);
}

/** Under SH_FILE_EXPANSION, only a tilde that is written in the word counts. */
function filenameModeOf(word: Parts): FilenameMode | undefined {
  return !isSet(Option.ShFileExpansion) || mayExpandFilename(word) ? "word" : undefined;
}

/** The word is one of its own: its braces and `~` are expanded before any flag or neighbour sees it. */
function compileWord(node: ParameterExpansion, word: Parts, context: Context): Stage {
  const splits = splitsByIfs(node, context);
  const filenameMode = filenameModeOf(word);
  const joins = node.flags.has("P") && !context.nested && node.operation?.kind !== "assign";
  const mayOpenStart = splits && isWritten(word.at(0)), mayOpenEnd = splits && isWritten(word.at(-1));
  let emitters: Emitter[] | undefined;
  const isQuotedScalar = context.quoted && !node.split && word.every(givesOneField);
  const isPlainText = !splits && word.length === 1 && word[0].kind === "text" && !hasMarks(word[0].text);
  const scalar = isQuotedScalar || isPlainText ? compileText(word, false, false) : undefined;
  return (expansion) => {
    expansion.unset = expansion.fromSplit = false;
    expansion.literal = true;
    if (scalar) return void (expansion.value = scalar());
    emitters ??= word.map((part) => splits ? compileSplitEmitter(part) : compileEmitter(part, true, false));
    const fields = new FieldBuilder();
    for (const emit of emitters) emit(fields);
    expansion.openStart = mayOpenStart && fields.startsOpen();
    expansion.openEnd = mayOpenEnd && fields.endsOpen();
    let words: string[] = [];
    fields.finish(words);
    expansion.keepsEmpty = words.includes("");
    // Here an empty alternative in braces is no word of its own.
    if (fields.marked) words = expandEach(words, filenameMode).map((one) => one === EMPTY_QUOTES ? "" : one);
    expansion.marked = fields.marked;
    expansion.value = words.length > 1 || fields.isArray ? words : words[0] ?? "";
    expansion.separate = words.length > 0;
    if (joins) expansion.value = expansion.text();
  };
}

/**
 * The word is expanded as words, which are then joined, so `${name:=$(command)}` loses its line breaks. Where the
 * result is to be split, it is one word instead, as POSIX asks.
 */
function compileAssignedText(node: ParameterExpansion, word: Parts, context: Context): TextSource {
  const isOneWord = context.quoted || splitsByIfs(node, context) ||
    (word.every(givesOneField) && !mayGiveSyntax(word));
  if (isOneWord) return compileSingle(word, "word");
  const emitters = word.map((part) => compileEmitter(part, true, false));
  const filenameMode = filenameModeOf(word);
  return () => {
    const fields: string[] = [];
    emitAll(emitters, fields);
    return joinWords(expandEach(fields, filenameMode).map(unmark));
  };
}

function compileAssignment(node: ParameterExpansion, word: Parts, context: Context): Stage {
  const { flags } = node;
  const scalar = compileAssignedText(node, word, context);
  const separator = flags.split && compileFlagArgument(flags.split);
  const asWords = compileWord(node, word, context);
  const elements = (): string[] => {
    if (separator) return splitAt(scalar(), separator());
    const expansion = new Expansion();
    asWords(expansion);
    expansion.plain();
    const words = expansion.words();
    return flags.count("A") > 1 && words.length === 1 && words[0] === "" ? [] : [...words];
  };
  return (expansion) => {
    const name = nameOf(node, expansion);
    const assigned = flags.has("A") ? elements() : scalar();
    if (flags.count("A") > 1) assignAssociation(name, assigned as string[]);
    else assignReference(name, assigned);
    // A scalar is substituted as it was given, before the parameter's type and attributes have their effect.
    const value = typeof assigned === "string"
      ? assigned
      : readReference(isSet(Option.KshArrays) && !name.includes("[") ? `${name}[*]` : name) ?? "";
    expansion.unset = expansion.marked = false;
    expansion.literal = flags.has("A");
    expansion.value =
      typeof value !== "string" && context.quoted && !flags.has("@") && !node.split && !separator &&
        !node.length
        ? joinWords(value)
        : value;
  };
}
