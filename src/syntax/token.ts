/** Tokens, and the positions in which the parser can ask for one. */
import type { RedirectionOperator } from "./tree.ts";

export type Position =
  /** Reserved words, aliases, assignments and `(` count here. */
  | "command"
  | "argument"
  /** An argument of `typeset`, which may be an assignment. */
  | "declaration"
  /** Just after `for`, where `((` opens three expressions. */
  | "loop-header"
  /** Where `(` groups conditions. */
  | "condition"
  /** The right of a condition's operator, where `(` groups patterns. */
  | "condition-operand";

export type TokenKind =
  | "word"
  /** A word that the grammar knows in this position; `text` tells which. */
  | "reserved"
  /** `name=value`. */
  | "assignment"
  /** `name=(`, whose elements follow as tokens. */
  | "array-assignment"
  /** `((expression))`, whole. */
  | "arithmetic"
  | "redirection"
  /** `text` is one of `;` `\n` `&` `&|` `&&` `||` `|` `|&` `;;` `;&` `;|` `(` `)` `()` `((`. */
  | "operator"
  | "comment"
  | "end";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly line: number;
  /** In an assignment, the offset of its `=`. */
  readonly equals?: number;
}

export const REDIRECTION_SPELLINGS: Readonly<Record<string, RedirectionOperator>> = {
  "<<<": "<<<",
  "<<-": "<<-",
  "<<": "<<",
  "<>": "<>",
  "<&": "<&",
  "<": "<",
  ">>&|": "&>>|",
  ">>&!": "&>>|",
  ">>&": "&>>",
  ">>|": ">>|",
  ">>!": ">>|",
  ">>": ">>",
  ">&|": "&>|",
  ">&!": "&>|",
  ">&": ">&",
  ">|": ">|",
  ">!": ">|",
  ">": ">",
  "&>>|": "&>>|",
  "&>>!": "&>>|",
  "&>>": "&>>",
  "&>|": "&>|",
  "&>!": "&>|",
  "&>": "&>",
};
