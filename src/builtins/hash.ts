/** `hash`, `rehash` and `unhash`. */
import { removeFunction } from "../exec/functions.ts";
import { aliases, suffixAliases } from "../state/aliases.ts";
import { forgetCommands, hashCommand, hashDirectories, hashedCommands } from "../state/commands.ts";
import { findNamedDirectory, nameAllHomeDirectories, namedDirectories } from "../state/directories.ts";
import { functions } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import type { Table } from "../state/table.ts";
import { nameEnd } from "../text/identifier.ts";
import { quote } from "../text/quote.ts";
import type { Builtin, Call } from "./builtin.ts";
import { changeEntries, showEntries, splitDefinition } from "./table-entries.ts";

const tableOf = (call: Call): Table<{ readonly path: string }> =>
  call.has("d") ? namedDirectories : hashedCommands();

function show(call: Call, name: string): void {
  const entry = tableOf(call).get(name);
  if (entry === undefined) return;
  const command = `hash ${call.has("d") ? "-d " : ""}${name[0] === "-" ? "-- " : ""}`;
  call.writeLine(
    `${call.has("L") ? command : ""}${quote(name, "readable")}=${quote(entry.path, "readable")}`,
  );
}

function rebuild(call: Call): number {
  if (call.operands.length > 0) return call.error("too many arguments");
  if (call.has("d")) {
    if (call.has("r")) namedDirectories.clear();
    if (call.has("f")) nameAllHomeDirectories();
  } else {
    if (call.has("r")) forgetCommands();
    if (call.has("f")) hashDirectories();
  }
  return 0;
}

function define(call: Call, name: string, path: string): number {
  if (isSet(Option.Restricted)) return call.error(`restricted: ${path}`);
  if (call.has("d") && nameEnd(name.replace(/[-.]/g, "_"), 0, false) < name.length) {
    return call.error(`invalid character in directory name: ${name}`);
  }
  if (call.has("d") || name[0] !== "/") tableOf(call).set(name, { path });
  return 0;
}

function lookUp(call: Call, name: string): number {
  if (call.has("d")) {
    return findNamedDirectory(name) === undefined ? call.error(`no such directory name: ${name}`) : 0;
  }
  return hashCommand(name) === undefined ? call.error(`no such command: ${name}`) : 0;
}

function hash(call: Call): number {
  if (call.hasAny("rf")) return rebuild(call);
  if (call.operands.length === 0 || call.has("m")) {
    return showEntries(call, tableOf(call).names(), (name) => show(call, name));
  }
  let status = 0;
  for (const operand of call.operands) {
    const [name, path] = splitDefinition(operand);
    status |= path === undefined ? lookUp(call, name) : define(call, name, path);
    if (call.has("v")) show(call, name);
  }
  return status;
}

function unhash(call: Call): number {
  if (call.has("f") && !call.has("d")) return changeEntries(call, () => functions.allNames(), removeFunction);
  const table = call.has("d") || !call.hasAny("as") ? tableOf(call) : call.has("s") ? suffixAliases : aliases;
  return changeEntries(call, () => table.allNames(), (name) => table.delete(name));
}

export const hashBuiltins: Record<string, Builtin> = {
  hash: { options: "Ldfmrv", takesAssignments: true, undoable: true, run: hash },
  rehash: { options: "df", impliedOptions: "r", maximumOperands: 0, undoable: true, run: hash },
  unhash: { options: "adfms", minimumOperands: 1, undoable: true, run: unhash },
};
