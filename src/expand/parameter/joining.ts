/** The stages that join an array, split a scalar, or count either. */
import { isSet, Option } from "../../state/options.ts";
import { vocabulary } from "../../state/parsing.ts";
import { findParameter } from "../../state/scope.ts";
import { fieldSeparators, getScalar, joinWords } from "../../state/values.ts";
import { REDIRECTION_SPELLINGS } from "../../syntax/token.ts";
import { tokenize } from "../../syntax/tokenize.ts";
import { DECLARATION_WORDS, type Vocabulary } from "../../syntax/vocabulary.ts";
import { decodeEscapes, PRINT } from "../../text/escapes.ts";
import { markPattern } from "../../text/marks.ts";
import type { Context, Expansion, Stage, Words } from "../expansion.ts";
import { separatorAt, splitAt, splitFields } from "../split.ts";
import type { TextSource } from "../substitutions.ts";
import { type FlagArgument, NO_FLAGS } from "../syntax/flags.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";
import { measurer } from "./padding.ts";

export function compileFlagArgument({ text, escapes }: FlagArgument): TextSource {
  const decoded = escapes ? decodeEscapes(text, PRINT) : text;
  return escapes && /^\$\w+$/.test(text) ? () => getScalar(text.slice(1)) ?? decoded : () => decoded;
}

/** Joins with the `(j)` string, or else by `IFS`. */
function compileJoin(
  { flags: { join } }: ParameterExpansion,
  context: Context,
): (expansion: Expansion, words: Words) => void {
  if (join === undefined) return (expansion, words) => expansion.value = joinWords(words);
  const separator = compileFlagArgument(join);
  const marks = join.pattern && !context.quoted;
  return (expansion, words) => {
    expansion.value = words.join(marks ? markPattern(separator()) : separator());
    expansion.marked ||= marks;
  };
}

/** An offset counts elements even in double quotes, so there the join comes after it. */
export function compileJoinBeforeOperation(node: ParameterExpansion, context: Context): Stage | undefined {
  return node.operation?.kind === "slice" ? undefined : compileQuotedJoin(node, context);
}

export function compileJoinAfterOperation(node: ParameterExpansion, context: Context): Stage | undefined {
  return node.operation?.kind === "slice" ? compileQuotedJoin(node, context) : undefined;
}

function compileQuotedJoin(node: ParameterExpansion, context: Context): Stage | undefined {
  if (node.flags.has("@")) return (expansion) => void (expansion.separate = true);
  if (!context.quoted || node.length) return undefined;
  const join = compileJoin(node, context);
  return (expansion) => {
    if (typeof expansion.value !== "string" && !expansion.separate) {
      join(expansion, expansion.value);
    }
  };
}

/** Whether the value is split by `IFS`, for want of a flag that says otherwise. */
export function splitsByIfs(node: ParameterExpansion, context: Context): boolean {
  return node.split ??
    (!context.quoted && !context.single && (context.wordSplit ?? isSet(Option.ShWordSplit)));
}

export function compileJoinAndSplit(node: ParameterExpansion, context: Context): Stage | undefined {
  const { flags } = node;
  const apart = flags.has("@"), makesArray = flags.has("A");
  const join = compileJoin(node, context);
  if (context.single) {
    // Whoever wants the one word joins it; only the stages in between need it done now.
    if (flags === NO_FLAGS) return undefined;
    return (expansion) => {
      if (typeof expansion.value !== "string" && (!apart || flags.join)) join(expansion, expansion.value);
    };
  }
  const splitsFields = splitsByIfs(node, context);
  if (!splitsFields && !flags.split && !flags.join && !makesArray) return undefined;
  const separator = flags.split && compileFlagArgument(flags.split);
  return (expansion) => {
    const splits = separator !== undefined || (!expansion.literal && splitsFields);
    if (typeof expansion.value !== "string") {
      if (flags.join) join(expansion, expansion.value);
      else if (!splits) return;
      // With `(@)` each element is split, as joining them with the separator itself achieves.
      else if (separator !== undefined) {
        expansion.value = apart ? expansion.value.join(separator()) : joinWords(expansion.value);
      } else if (fieldSeparators() !== "" || findParameter("IFS") === undefined) {
        join(expansion, expansion.value);
      } else return;
    }
    if (splits) split(expansion, separator?.(), apart);
    if (makesArray && typeof expansion.value === "string") {
      expansion.separate = true;
      expansion.value = expansion.value === "" ? [] : [expansion.value];
    }
  };
}

function split(expansion: Expansion, separator: string | undefined, apart: boolean): void {
  const text = expansion.value as string;
  if (separator === undefined) expansion.splitFields(text);
  else {
    expansion.value = splitAt(text, separator);
    expansion.keepsEmpty = false;
  }
  expansion.fromSplit = !apart;
  // One field is a scalar again, as `${#${(f)text}}` shows.
  if (expansion.value.length <= 1 && !expansion.openStart && !expansion.openEnd) {
    expansion.value = expansion.value[0] ?? "";
  }
}

function countWords(text: string, separator: string | undefined, countsEmpty: boolean): number {
  if (separator !== undefined) {
    const words = splitAt(text, separator);
    // What follows the last separator counts even if it is empty.
    return countsEmpty
      ? words.length
      : words.filter((word, index) => word !== "" || index === words.length - 1).length;
  }
  if (!countsEmpty) return splitFields(text).length;
  let count = text === "" ? 0 : 1;
  for (let offset = 0; offset < text.length; offset++) if (separatorAt(text, offset)) count++;
  return count;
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

const usualSpelling = (operator: string): string => REDIRECTION_SPELLINGS[operator].replace("&>>", ">>&");

/** Words like these need no lexer, whatever the options. */
const SIMPLE_WORD = /(?:[\w./:@%+,=-]|'[^'\n]*'|"[^"\n$`\\]*")+/g;
const ONLY_SIMPLE_WORDS = /^(?:[\w./:@%+,= -]|'[^'\n]*'|"[^"\n$`\\]*"){0,1000}$/;

/** `(z)` and `(Z)`. */
export function compileShellSplit({ flags }: ParameterExpansion): Stage | undefined {
  const options = flags.shellSplit;
  if (options === undefined) return undefined;
  // Here `typeset` and its kin are ordinary commands, so `name=(a b)` after them is one word.
  const known: Vocabulary = {
    ...vocabulary,
    isReserved: (word) => vocabulary.isReserved(word) && !DECLARATION_WORDS.includes(word),
  };
  const splitWords = (text: string): string[] =>
    ONLY_SIMPLE_WORDS.test(text)
      ? text.match(SIMPLE_WORD) ?? []
      : tokenize(text, known, /[cC]/.test(options)).flatMap(({ kind, text }) => {
        if (kind === "redirection") return text.replace(/\D+/, usualSpelling);
        if (kind === "comment") return options.includes("c") ? text : [];
        return text !== "\n" ? text : options.includes("n") ? [] : ";";
      });
  return (expansion) => {
    expansion.plain();
    const words = typeof expansion.value === "string"
      ? splitWords(expansion.value)
      : expansion.value.flatMap(splitWords);
    expansion.value = words.length > 1 ? words : words[0] ?? "";
    expansion.fromSplit = !flags.has("@");
  };
}
