/** `zmodload`: loading and unloading, aliases and dependencies. */
import type { Call } from "../../builtins/builtin.ts";
import { quote } from "../../text/quote.ts";
import {
  findRecord,
  forgetIfIdle,
  isLoaded,
  isModuleName,
  loadModule,
  moduleAliases,
  moduleRecords,
  Outcome,
  recordOf,
  unloadModule,
} from "../loader.ts";
import { changeAutoloadsByKind } from "./autoloads.ts";
import { manageFeatures } from "./features.ts";
import { moduleArgument, sortedRecords } from "./listing.ts";

function conflictIn(call: Call): string | undefined {
  if (call.hasAny("bcfp") && !call.hasAny("au")) return "-b, -c, -f, and -p must be combined with -a or -u";
  if (call.has("F") && call.hasAny("bcfpu")) return "-b, -c, -f, -p and -u cannot be combined with -F";
  if (call.hasAny("AR") && call.hasAny(call.has("R") ? "adeu" : "adu")) {
    return "illegal flags combined with -A or -R";
  }
  if (call.has("d") && call.has("a")) return "-d cannot be combined with -a";
  if (call.has("u") && call.operands.length === 0) return "what do you want to unload?";
  if (call.has("e") && call.hasAny(call.has("F") ? "ILdiu" : "ILadiu")) {
    return "-e cannot be combined with other options";
  }
  if (call.hasAny("lP") && !call.has("F")) return `-${call.has("l") ? "l" : "P"} is only allowed with -F`;
}

export function zmodload(call: Call): number {
  const conflict = conflictIn(call);
  if (conflict !== undefined) call.refuse(conflict);
  if (call.hasAny("AR") && !call.has("e")) return manageAliases(call);
  if (call.has("F")) return manageFeatures(call);
  if (call.has("e")) return testLoaded(call);
  if (call.has("d")) return manageDependencies(call);
  if (call.hasAny("abcfp")) return changeAutoloadsByKind(call);
  if (call.has("u")) return Math.max(...call.operands.map((name) => unload(call, name)));
  if (call.operands.length === 0) return listLoaded(call);
  const outcomes = call.operands.map((name) => loadModule(name, undefined, call.has("s")));
  return outcomes.includes(Outcome.Failed) ? Outcome.Failed : Math.max(...outcomes);
}

function listLoaded(call: Call): number {
  for (const { name, module } of sortedRecords()) {
    if (module) call.writeLine(call.has("L") ? `zmodload ${moduleArgument(name)}` : name);
  }
  return 0;
}

function testLoaded(call: Call): number {
  if (call.operands.length > 0) return call.operands.every(isLoaded) ? 0 : 1;
  const names = [...moduleRecords.keys(), ...call.has("A") ? moduleAliases.keys() : []];
  for (const name of names.filter(isLoaded).sort()) call.writeLine(name);
  return 0;
}

function unload(call: Call, name: string): number {
  const record = findRecord(name);
  if (record === undefined) return call.has("i") ? 0 : call.error(`no such module ${name}`);
  if (moduleRecords.values().some((other) => other.module && other.dependencies.has(record.name))) {
    return call.error(`module ${record.name} is in use by another module and cannot be unloaded`);
  }
  unloadModule(record);
  return 0;
}

function manageDependencies(call: Call): number {
  const [name, ...needed] = call.operands;
  if (!call.has("u") && needed.length === 0) return listDependencies(call, name);
  const record = recordOf(name);
  if (needed.length === 0) record.dependencies.clear();
  for (const other of needed) record.dependencies[call.has("u") ? "delete" : "add"](other);
  forgetIfIdle(record);
  return 0;
}

function listDependencies(call: Call, only: string | undefined): number {
  for (const { name, dependencies } of sortedRecords()) {
    if (dependencies.size === 0 || (only !== undefined && name !== only)) continue;
    const line = call.has("L")
      ? [
        "zmodload -d",
        moduleArgument(name),
        ...dependencies.values().map((other) => quote(other, "readable")),
      ]
      : [`${name}:`, ...dependencies];
    call.writeLine(line.join(" "));
  }
  return 0;
}

function manageAliases(call: Call): number {
  if (call.operands.length === 0 && call.has("R")) return call.error("no module alias to remove");
  for (const operand of call.operands.length > 0 ? call.operands : [...moduleAliases.keys()].sort()) {
    const [alias, target] = operand.split(/=(.*)/s) as [string, string?];
    if (!isModuleName(alias)) call.refuse(`invalid module name \`${alias}'`);
    if (call.has("R") && target !== undefined) call.refuse(`bad syntax for removing module alias: ${alias}`);
    if (target !== undefined) checkAliasTarget(call, alias, target);
    if (moduleRecords.has(alias)) call.refuse(`module is not an alias: ${alias}`);
    if (target !== undefined) moduleAliases.set(alias, target);
    else if (!moduleAliases.has(alias)) call.refuse(`no such module alias: ${alias}`);
    else if (call.has("R")) moduleAliases.delete(alias);
    else showAlias(call, alias);
  }
  return 0;
}

function showAlias(call: Call, alias: string): void {
  const target = moduleAliases.get(alias);
  call.writeLine(call.has("L") ? `zmodload -A ${alias}=${target}` : `${alias} -> ${target}`);
}

function checkAliasTarget(call: Call, alias: string, target: string): void {
  if (!isModuleName(target)) call.refuse(`invalid module name \`${target}'`);
  for (let step: string | undefined = target; step !== undefined; step = moduleAliases.get(step)) {
    if (step === alias) call.refuse(`module alias would refer to itself: ${alias}`);
  }
}
