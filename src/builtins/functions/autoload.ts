/** Marking functions for autoloading, and the flags that find or load them at once. */
import { findFunctionFile, loadFunction } from "../../exec/autoload.ts";
import { evalCommand } from "../../exec/evaluate.ts";
import { defineFunction } from "../../exec/functions.ts";
import { fail } from "../../state/diagnostics.ts";
import { callStack, execution } from "../../state/execution.ts";
import { type AutoloadOptions, functions, type ShellFunction } from "../../state/functions.ts";
import { canAccess, realPath } from "../../sys/files.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { Access } from "../../sys/platform.ts";
import { lastComponent } from "../../text/path.ts";
import { quote } from "../../text/quote.ts";
import type { Call } from "../builtin.ts";
import { withFlags } from "./flags.ts";

const directoryOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";

function runningFunctionName(): string | undefined {
  return callStack.findLast((frame) => frame.kind === "function")?.name;
}

function unloaded(call: Call, name: string, autoload: AutoloadOptions): ShellFunction {
  return withFlags(call, { name, line: 0, sticky: execution.sticky, autoload });
}

/** A function that was loaded by its absolute path finds the functions that lie beside it. */
function placeBesideCaller(name: string): AutoloadOptions {
  const caller = runningFunctionName();
  const { directory, byAbsolutePath } = (caller !== undefined && functions.get(caller)?.autoload) || {};
  return byAbsolutePath && canAccess(`${directory}/${name}`, Access.R_OK)
    ? { directory, byAbsolutePath }
    : {};
}

/** `operand` is a name that no function has, or an absolute path. */
export function markForAutoloading(call: Call, operand: string): number {
  const isPath = operand[0] === "/" && !operand.endsWith("/");
  const name = isPath ? lastComponent(operand) : operand;
  const place = isPath ? { directory: directoryOf(operand), byAbsolutePath: true } : placeBesideCaller(name);
  const existing = functions.get(name);
  if (existing?.body !== undefined) return changeFunction(call, existing);
  if (existing !== undefined) {
    return changeFunction(call, { ...existing, autoload: { ...existing.autoload, ...place } });
  }
  const fn = unloaded(call, name, place);
  defineFunction(fn);
  return findOrLoad(call, fn);
}

export function changeFunction(call: Call, fn: ShellFunction): number {
  const changed = withFlags(call, fn);
  functions.set(fn.name, changed);
  return findOrLoad(call, changed);
}

function findOrLoad(call: Call, fn: ShellFunction): number {
  if (call.hasPlus("X")) return fn.body === undefined && loadFunction(fn) !== undefined ? 0 : 1;
  if (fn.body === undefined && call.hasAny("rR")) rememberDirectory(call, fn);
  return 0;
}

/** `-r` and `-R`. */
function rememberDirectory(call: Call, fn: ShellFunction): void {
  const path = findFunctionFile(fn.name, fn.autoload)?.path;
  if (path === undefined) {
    if (call.hasAny("R")) fail(`${fn.name}: function definition file not found`);
    return;
  }
  const found = path.slice(0, -fn.name.length - 1) || (path[0] === "/" ? "/" : ".");
  const directory = found[0] === "/" ? found : realPath(found) ?? found;
  functions.set(fn.name, { ...fn, autoload: { ...fn.autoload, directory } });
}

/** `-X`: the running function is replaced by the one in its file, which then runs in its place. */
export function reloadRunningFunction(call: Call): number {
  if (call.operands.length > 1) return call.error("-X: too many arguments");
  const name = runningFunctionName() ?? call.fail("bad autoload");
  const fn = unloaded(call, name, { directory: call.operands.at(0) });
  functions.set(name, { ...fn, sticky: functions.get(name)?.sticky });
  return evalCommand(`${quote(name, "single")} "$@"`);
}

/** `-w`. */
export function markCompiledFunctions(call: Call, operand: string): number {
  const file = loadNow(import.meta, () => import("../zcompile.ts")).openCompiled(call, operand);
  if (file === undefined) return 1;
  let status = 0;
  for (const entry of file.entries) {
    const fn = unloaded(call, lastComponent(entry.name), {});
    defineFunction(fn);
    status |= findOrLoad(call, fn);
  }
  return status;
}
