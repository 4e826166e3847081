/** The stages that join an array or split a scalar, and `(A)`, which makes an array of either. */
import { isSet, Option } from "../../state/options.ts";
import { findParameter } from "../../state/scope.ts";
import { fieldSeparators, joinWords } from "../../state/values.ts";
import { joinWith } from "../../text/lists.ts";
import { markPattern } from "../../text/marks.ts";
import type { Context, Expansion, Stage, Words } from "../expansion.ts";
import { splitAt } from "../split.ts";
import { NO_FLAGS } from "../syntax/flags.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";
import { compileFlagArgument } from "./flag-argument.ts";

/** Joins with the `(j)` string, or else by `IFS`. */
function compileJoin(
  { flags: { join } }: ParameterExpansion,
  context: Context,
): (expansion: Expansion, words: Words) => void {
  if (join === undefined) return (expansion, words) => expansion.value = joinWords(words);
  const separator = compileFlagArgument(join);
  const marks = join.pattern && !context.quoted;
  return (expansion, words) => {
    expansion.value = joinWith(words, marks ? markPattern(separator()) : separator());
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
  const apart = flags.has("@");
  const join = compileJoin(node, context);
  if (context.single) {
    // Whoever wants the one word joins it; only the stages in between need it done now.
    if (flags === NO_FLAGS) return undefined;
    return (expansion) => {
      if (typeof expansion.value !== "string" && (!apart || flags.join)) join(expansion, expansion.value);
    };
  }
  const splitsFields = splitsByIfs(node, context);
  if (!splitsFields && !flags.split && !flags.join) return undefined;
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
  };
}

function split(expansion: Expansion, separator: string | undefined, apart: boolean): void {
  const text = expansion.value as string;
  if (separator === undefined) {
    expansion.splitFields(text);
    if (expansion.openStart || expansion.openEnd) makeEndsElements(expansion);
  } else {
    expansion.value = splitAt(text, separator);
    expansion.keepsEmpty = false;
  }
  expansion.fromSplit = !apart;
  // One field is a scalar again, as `${#${(f)text}}` shows.
  if (expansion.value.length <= 1 && !expansion.openStart && !expansion.openEnd) {
    expansion.value = expansion.value[0] ?? "";
  }
}

/**
 * White space at an end leaves an empty element, which later flags quote, pad or sort like any other, and
 * which is dropped if it is still empty. Among empty fields that must be kept, it could not be told apart.
 */
function makeEndsElements(expansion: Expansion): void {
  const fields = expansion.words();
  if (fields.includes("")) return;
  expansion.value = (expansion.openStart ? [""] : []).concat(fields, expansion.openEnd ? [""] : []);
  expansion.openStart = expansion.openEnd = expansion.keepsEmpty = false;
}

/** `(A)`. An empty scalar gives no word even in quotes, except under `^`. */
export function compileArrayFlag(
  { flags, rcExpand }: ParameterExpansion,
  { single }: Context,
): Stage | undefined {
  if (single || !flags.has("A")) return undefined;
  const keepsEmpty = rcExpand ?? isSet(Option.RcExpandParam);
  return (expansion) => {
    if (typeof expansion.value !== "string") return;
    expansion.separate = true;
    expansion.value = expansion.value !== "" || keepsEmpty ? [expansion.value] : [];
  };
}
