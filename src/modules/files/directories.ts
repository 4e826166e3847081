/** `mkdir` and `rmdir`. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { errorText } from "../../state/diagnostics.ts";
import { makeDirectory, Place } from "../../sys/file-changes.ts";
import { isDirectory } from "../../sys/file-status.ts";
import { swapUmask } from "../../sys/files.ts";
import { errno } from "../../sys/libc.ts";
import { parseMode } from "./permissions.ts";

/** What the owner needs in order to make the next directory inside. */
const WRITE_AND_SEARCH = 0o300;

function make(call: Call, path: string, mode: number): boolean {
  if (makeDirectory(path, mode)) return true;
  const reason = errno();
  if (call.has("p") && isDirectory(path)) return true;
  call.error(`cannot make directory \`${path}': ${errorText(reason)}`);
  return false;
}

function makeWithParents(call: Call, path: string, mode: number): boolean {
  const parents = call.has("p") ? [...path.matchAll(/(?<=[^/])\//g)] : [];
  return parents.every(({ index }) => make(call, path.slice(0, index), mode | WRITE_AND_SEARCH)) &&
    make(call, path, mode);
}

export const mkdir: Builtin = {
  options: "pm:",
  minimumOperands: 1,
  run(call) {
    const mask = swapUmask(0);
    try {
      const mode = call.has("m") ? parseMode(call, call.value("m")!) : 0o777 & ~mask;
      const results = call.operands.map((path) =>
        makeWithParents(call, path.replace(/(?<=.)\/+$/s, ""), mode)
      );
      return results.includes(false) ? 1 : 0;
    } finally {
      swapUmask(mask);
    }
  },
};

export const rmdir: Builtin = {
  minimumOperands: 1,
  run(call) {
    let status = 0;
    for (const path of call.operands) {
      if (!new Place(path).remove("directory")) {
        status = call.error(`cannot remove directory \`${path}': ${errorText()}`);
      }
    }
    return status;
  },
};
