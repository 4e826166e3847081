/** What the completion system knows: its tables, which are shell parameters, and its functions. */
import { builtins } from "../../exec/builtin-table.ts";
import { storeElement } from "../../state/assignment.ts";
import type { Association } from "../../state/association.ts";
import { fail } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { functions } from "../../state/functions.ts";
import { writeTo } from "../../state/output.ts";
import { type Parameter, Type } from "../../state/parameter.ts";
import { findParameter } from "../../state/scope.ts";

export const TABLE_NAMES = ["_comps", "_services", "_patcomps", "_postpatcomps", "_compautos"] as const;
export type TableName = (typeof TABLE_NAMES)[number];

class CompletionTable {
  private readonly parameter: Parameter;
  private readonly association: Association;

  constructor(name: TableName) {
    const parameter = findParameter(name);
    if (parameter?.type !== Type.Association) fail(`${name} is not an associative array: run compinit`);
    this.parameter = parameter;
    this.association = parameter.read() as Association;
  }

  get(key: string): string | undefined {
    return this.association.get(key);
  }

  /** With `undefined`, removes the key. */
  set(key: string, value: string | undefined): void {
    storeElement(this.parameter, key, value);
  }

  entries(): [string, string][] {
    return this.association.keys().map((key) => [key, this.get(key)!]);
  }
}

export type Tables = Readonly<Record<TableName, CompletionTable>>;

export const openTables = (): Tables =>
  Object.fromEntries(TABLE_NAMES.map((name) => [name, new CompletionTable(name)])) as Tables;

const LIKE_AUTOLOAD_UZ = { noAliases: true, style: "zsh" } as const;

export function markForLoading(name: string): void {
  if (functions.getEvenIfDisabled(name) !== undefined) return;
  functions.set(name, { name, line: 0, sticky: execution.sticky, autoload: LIKE_AUTOLOAD_UZ });
}

export function runBuiltin(...words: string[]): number {
  builtins.getEvenIfDisabled(words[0])?.load?.();
  return (builtins.getEvenIfDisabled(words[0]) ?? fail(`no such builtin: ${words[0]}`)).invoke(words);
}

/** Prints a message as a shell function would, without a place, and returns 1 to serve as a status. */
export function complain(message: string): 1 {
  writeTo(2, `${message}\n`);
  return 1;
}
