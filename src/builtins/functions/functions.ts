/** `functions`, `autoload` and `unfunction`; also `typeset -f` and `unset -f`. */
import { loadFunction } from "../../exec/autoload.ts";
import { defineFunction, removeFunction } from "../../exec/functions.ts";
import { functions, type ShellFunction } from "../../state/functions.ts";
import { isSet, Option } from "../../state/options.ts";
import type { Builtin, Call } from "../builtin.ts";
import { changeEntries, matchingNames } from "../table-entries.ts";
import {
  changeFunction,
  markCompiledFunctions,
  markForAutoloading,
  reloadRunningFunction,
} from "./autoload.ts";
import { printFunction, tabWidthOption } from "./definition.ts";
import { FUNCTION_FLAGS, hasGivenFlag } from "./flags.ts";
import { runMathFunctions } from "./math.ts";

function hasConflict(call: Call): boolean {
  return call.hasPlus("u") ||
    (call.hasAny("k") && call.hasAny("z")) ||
    (call.hasAny("x") && call.value("x") === undefined) ||
    (call.has("X") && call.hasAny("m")) ||
    (call.hasAny("c") && call.hasAny("xm")) ||
    (call.hasAny("M") && call.hasAny(`${FUNCTION_FLAGS}+`));
}

function show(call: Call, fn: ShellFunction): 0 {
  const namesOnly = [...call.off].some((letter) => "f+UtTWkzd".includes(letter));
  call.write(namesOnly ? `${fn.name}\n` : printFunction(fn, tabWidthOption(call)));
  return 0;
}

/** `-c`. */
function copy(call: Call): number {
  if (call.operands.length !== 2) return call.error("-c: requires two arguments");
  const [source, name] = call.operands;
  const fn = functions.get(source) ?? call.refuse(`no such function: ${source}`);
  const loaded = fn.body === undefined ? loadFunction(fn) : fn;
  if (loaded === undefined) return 1;
  defineFunction({ ...loaded, name });
  return 0;
}

function applyToPattern(call: Call, pattern: string): number {
  const names = matchingNames(call, pattern, functions.names());
  // A pattern cannot mark anything for autoloading, so -u alone asks for no change.
  const action = call.hasAny(FUNCTION_FLAGS.replace("u", "")) ? changeFunction : show;
  return names?.reduce((status, name) => status | action(call, functions.get(name)!), 0) ?? 1;
}

function applyToName(call: Call, name: string): number {
  const fn = functions.get(name);
  if (fn !== undefined) return call.hasAny(FUNCTION_FLAGS) ? changeFunction(call, fn) : show(call, fn);
  return call.has("u") || call.has("U") ? markForAutoloading(call, name) : 1;
}

function listFunctions(call: Call): 0 {
  for (const name of functions.names().sort()) {
    const fn = functions.get(name)!;
    if (hasGivenFlag(call, fn)) show(call, fn);
  }
  return 0;
}

export function runFunctions(call: Call): number {
  if (hasConflict(call)) return call.error("invalid option(s)");
  // A bad width is refused even where no function is printed.
  tabWidthOption(call);
  if (call.hasAny("c")) return copy(call);
  if (call.hasAny("M")) return runMathFunctions(call);
  if (call.has("X")) return reloadRunningFunction(call);
  const words = call.operands.concat(call.declared.map(({ name }) => name));
  if (words.length === 0) return listFunctions(call);
  const action = call.hasAny("m") ? applyToPattern : call.hasAny("w") ? markCompiledFunctions : applyToName;
  return words.reduce((status, word) => status | action(call, word), 0);
}

export function removeFunctions(call: Call): number {
  // POSIX holds it no error for `unset` to find nothing.
  const isLenient = call.name === "unset" && isSet(Option.PosixBuiltins);
  return changeEntries(call, () => functions.allNames(), (name) => removeFunction(name) || isLenient);
}

export const functionBuiltins: Record<string, Builtin> = {
  autoload: {
    options: "RTUWXdkmrtwz",
    impliedOptions: "u",
    plusOptions: true,
    undoable: true,
    run: runFunctions,
  },
  functions: { options: "MTUWckmstux:z", plusOptions: true, undoable: true, run: runFunctions },
  unfunction: { options: "m", minimumOperands: 1, undoable: true, run: removeFunctions },
};
