/** `source` and `.`. */
import { sourceFile } from "../exec/source.ts";
import { errorText } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { searchLists } from "../state/specials/paths.ts";
import { isDirectory } from "../sys/file-status.ts";
import { canAccess } from "../sys/files.ts";
import { probing, searching } from "../sys/gate.ts";
import { setErrno } from "../sys/libc.ts";
import { Access, Errno } from "../sys/platform.ts";
import type { Builtin, Call } from "./builtin.ts";

/** `source` looks in the current directory before the path; `.` does so only for a name with a slash. */
function locate(name: string, command: string): string | undefined {
  const isFile = (path: string): boolean => canAccess(path, Access.F_OK) && !isDirectory(path);
  const hasSlash = name.includes("/");
  if ((hasSlash || command !== ".") && isFile(name)) return name;
  const searches = !hasSlash || (isSet(Option.PathDirs) && !/^\.{0,2}\//.test(name));
  const candidates = searches
    ? searchLists.PATH.elements.map((folder) => folder === "" || folder === "." ? name : `${folder}/${name}`)
    : [];
  return candidates.find(isFile) ?? (hasSlash ? name : undefined);
}

function source(call: Call): number {
  const [name, ...args] = call.operands;
  const { positional, argumentZero } = execution;
  const path = searching(() => locate(name, call.name));
  let status: number | undefined;
  if (args.length > 0) execution.positional = args;
  const setsArgumentZero = isSet(Option.FunctionArgzero);
  if (setsArgumentZero) execution.argumentZero = path ?? name;
  try {
    if (path === undefined) setErrno(Errno.ENOENT);
    else status = probing(() => isDirectory(path)) ? 0 : sourceFile(path);
  } finally {
    if (args.length > 0) execution.positional = positional;
    if (setsArgumentZero) execution.argumentZero = argumentZero;
  }
  if (status !== undefined) return status;
  const message = `${errorText()}: ${name}`;
  return isSet(Option.PosixBuiltins) ? call.fail(message) : call.refuse(message, 127);
}

const builtin: Builtin = { special: true, undoable: true, minimumOperands: 1, run: source };

export const sourceBuiltins: Readonly<Record<string, Builtin>> = { source: builtin, ".": builtin };
