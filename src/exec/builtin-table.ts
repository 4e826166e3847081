/** Builtins and module conditions, as the executor knows them. Higher layers fill the tables. */
import type { ArrayItem } from "../expand/array-items.ts";
import { Table } from "../state/table.ts";

/** An argument of `typeset` or its kin, already expanded. */
export interface DeclaredOperand {
  /** With any subscript. */
  readonly name: string;
  readonly value?: string | ArrayItem[];
}

export interface BuiltinCommand {
  /** A special builtin of POSIX. */
  readonly special: boolean;
  /** Its arguments of the form `name=value` undergo filename expansion after the `=`. */
  readonly takesAssignments: boolean;
  /** The module that provides it; with `load`, that will provide it. */
  readonly module?: string;
  /** Present on a stand-in for a module's builtin, which it replaces, or else fails. */
  load?(): void;
  /** `words[0]` is the builtin's name. */
  invoke(words: readonly string[], declared?: readonly DeclaredOperand[]): number;
}

export const builtins = new Table<BuiltinCommand>();

export interface ModuleCondition {
  readonly minimumOperands: number;
  /** -1 where any number will do. */
  readonly maximumOperands: number;
  readonly module: string;
  /** Present on a stand-in for a module's condition, which it replaces, or else fails. */
  load?(): void;
  /** The operands are marked strings, so that they can serve as patterns. */
  test(operands: readonly string[]): boolean;
}

/** By name, without the dash. */
export const prefixConditions = new Table<ModuleCondition>();
export const infixConditions = new Table<ModuleCondition>();
