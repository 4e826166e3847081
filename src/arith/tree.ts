/** The syntax tree of an arithmetic expression. */
import type { ShellNumber } from "../text/number.ts";

export type UnaryOperator = "+" | "-" | "!" | "~";

export type BinaryOperator =
  | "+"
  | "-"
  | "*"
  | "/"
  | "%"
  | "**"
  | "<<"
  | ">>"
  | "&"
  | "^"
  | "|"
  | "<"
  | "<="
  | ">"
  | ">="
  | "=="
  | "!="
  | "&&"
  | "||"
  | "^^";

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly subscript?: string;
}

export interface Link {
  readonly operator: BinaryOperator;
  readonly right: Expression;
}

export type Expression =
  | Variable
  | { readonly kind: "constant"; readonly value: ShellNumber }
  /** The number that a substitution gave; see `slots.ts`. */
  | { readonly kind: "slot"; readonly index: number }
  /** `##a`, which stays an integer under FORCE_FLOAT. */
  | { readonly kind: "character"; readonly code: number }
  /** `#name`. */
  | { readonly kind: "first-character"; readonly of: Variable }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  | { readonly kind: "step"; readonly by: 1 | -1; readonly yields: "old" | "new"; readonly target: Variable }
  | {
    readonly kind: "binary";
    readonly operator: BinaryOperator;
    readonly left: Expression;
    readonly right: Expression;
  }
  /** Very many binary operators, which apply from left to right, as in `$(( ${(j:+:)numbers} ))`. */
  | { readonly kind: "chain"; readonly first: Expression; readonly links: readonly Link[] }
  | {
    readonly kind: "assignment";
    readonly operator?: BinaryOperator;
    readonly target: Variable;
    readonly value: Expression;
    /** The base of the last constant so far that named one, or 0. */
    readonly inputBase: number;
  }
  | {
    readonly kind: "choice";
    readonly test: Expression;
    readonly ifTrue: Expression;
    readonly ifFalse: Expression;
  }
  | { readonly kind: "sequence"; readonly first: Expression; readonly second: Expression }
  /** The function decides whether its argument is a string or a list of expressions. */
  | { readonly kind: "call"; readonly name: string; readonly argument: string };

/** From `[#base_group]`. The base is negative for `[##base]`, and either is 0 where absent. */
export interface OutputFormat {
  readonly base: number;
  readonly groupSize: number;
}
