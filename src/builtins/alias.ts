/** `alias` and `unalias`. */
import { aliases, suffixAliases } from "../state/aliases.ts";
import { warn } from "../state/diagnostics.ts";
import type { Table } from "../state/table.ts";
import type { Alias } from "../syntax/vocabulary.ts";
import { quote } from "../text/quote.ts";
import type { Builtin, Call } from "./builtin.ts";
import { changeEntries, showEntries, splitDefinition } from "./table-entries.ts";

export function aliasDefinition(name: string, { text }: Alias): string {
  return `${quote(name, "readable")}=${quote(text, "readable")}`;
}

/** The command that recreates an alias. */
export function aliasCommand(name: string, alias: Alias, suffix: boolean): string {
  const kind = suffix ? "-s " : alias.global ? "-g " : "";
  return `alias ${kind}${name[0] === "-" || name[0] === "+" ? "-- " : ""}${aliasDefinition(name, alias)}`;
}

const tableOf = (call: Call): Table<Alias> => call.hasAny("s") ? suffixAliases : aliases;

function show(call: Call, name: string): void {
  const alias = tableOf(call).get(name)!;
  if (call.hasAny(alias.global ? "r" : "g")) return;
  if (!call.hasAny("L")) call.writeLine(call.off === "" ? aliasDefinition(name, alias) : name);
  else if (name.includes("=")) warn(`invalid alias '${name}' encountered while printing aliases`);
  else call.writeLine(aliasCommand(name, alias, call.hasAny("s")));
}

function alias(call: Call): number {
  if (call.hasAny("grs") && [..."grs"].filter((letter) => call.hasAny(letter)).length > 1) {
    return call.error("illegal combination of options");
  }
  const table = tableOf(call);
  if (call.operands.length === 0 || call.hasAny("m")) {
    return showEntries(call, table.names(), (name) => show(call, name));
  }
  let status = 0;
  for (const operand of call.operands) {
    const [name, text] = splitDefinition(operand);
    if (text !== undefined && !call.hasAny("L")) table.set(name, { text, global: call.hasAny("g") });
    else if (table.get(name) === undefined) status = 1;
    else show(call, name);
  }
  return status;
}

function unalias(call: Call): number {
  const table = tableOf(call);
  if (call.has("a")) {
    if (call.operands.length > 0) return call.error("-a: too many arguments");
    table.clear();
    return 0;
  }
  if (call.operands.length === 0) return call.error("not enough arguments");
  return changeEntries(call, () => table.allNames(), (name) => table.delete(name));
}

export const aliasBuiltins: Record<string, Builtin> = {
  alias: { options: "Lgmrs", plusOptions: true, takesAssignments: true, undoable: true, run: alias },
  unalias: { options: "ams", undoable: true, run: unalias },
};
