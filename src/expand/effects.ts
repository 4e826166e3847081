/** What expanding a word may do besides giving text, as far as can be told from how it is written. */
import { currentDialect } from "../state/options.ts";
import type { Word } from "../syntax/tree.ts";
import { unmark } from "../text/marks.ts";
import type { Operation, ParameterExpansion, Parts, WordPart } from "./syntax/parts.ts";
import { parseQuoted, parseWord } from "./syntax/word-parser.ts";

export enum Effect {
  None = 0,
  /** A command or process substitution. */
  RunsCommands = 1 << 0,
  /** Through a math function, a flag such as `(e)`, a special parameter, a dynamic directory name or a glob qualifier. */
  MayRunCode = 1 << 1,
  Assigns = 1 << 2,
}

const ASSIGNING_OPERATOR = /\+\+|--|(<<|>>|[^=!<>])=(?!=)/;

function union<Item>(items: readonly Item[], effectsOfItem: (item: Item) => Effect): Effect {
  return items.reduce((effects: Effect, item) => effects | effectsOfItem(item), Effect.None);
}

export function effectsOfWords(words: readonly Word[]): Effect {
  return union(
    words,
    ({ text, dialect }) => /[$`~(]/.test(text) ? effectsOf(parseWord(text, dialect)) : Effect.None,
  );
}

/** For text that is expanded as within double quotes. */
export function effectsOfQuoted(text: string): Effect {
  return /[$`]/.test(text) ? effectsOf(parseQuoted(text, currentDialect())) : Effect.None;
}

/** For arithmetic, and for a subscript, which may be that. */
export function effectsOfExpression(text = ""): Effect {
  return effectsOfQuoted(text) | (/\w\(/.test(text) ? Effect.MayRunCode : Effect.None) |
    (ASSIGNING_OPERATOR.test(text) ? Effect.Assigns : Effect.None);
}

export function effectsOf(parts: Parts): Effect {
  return union(parts, effectsOfPart);
}

function effectsOfPart(part: WordPart): Effect {
  switch (part.kind) {
    case "text":
      return /~\[|\(#q/.test(unmark(part.text)) ? Effect.MayRunCode : Effect.None;
    case "command":
    case "process":
      return Effect.RunsCommands;
    case "arithmetic":
      return effectsOfExpression(part.expression);
    case "parameter":
      return effectsOfExpansion(part.expansion);
    default:
      return Effect.None;
  }
}

function effectsOfExpansion(
  { flags, globSubst, subject, subscripts, operation }: ParameterExpansion,
): Effect {
  return (globSubst || flags.hasAny("e%PD#") ? Effect.MayRunCode : Effect.None) |
    (typeof subject === "string" ? Effect.None : effectsOfPart(subject)) |
    union([...subscripts, flags.left?.width, flags.right?.width, flags.matchIndex], effectsOfExpression) |
    (operation === undefined ? Effect.None : effectsOfOperation(operation));
}

function effectsOfOperation(operation: Operation): Effect {
  let effects = operation.kind === "assign" ? Effect.Assigns | Effect.MayRunCode : Effect.None;
  if ("word" in operation) effects |= effectsOf(operation.word);
  if ("pattern" in operation) effects |= effectsOf(operation.pattern);
  if (operation.kind === "replace") effects |= effectsOf(operation.replacement);
  if (operation.kind === "slice") effects |= union([operation.offset, operation.length], effectsOfExpression);
  if ("modifiers" in operation) {
    effects |= union(
      operation.modifiers,
      ({ repetitions, substitution }) =>
        effectsOfExpression(repetitions) | effectsOfQuoted(substitution?.source ?? ""),
    );
  }
  return effects;
}
