/** The completion functions that run at nearly every Tab. The shell functions of these names only call them. */
import type { Call } from "../../../builtins/builtin.ts";
import { execution } from "../../../state/execution.ts";
import { requireCompletion } from "../../complete/guard.ts";
import { runAction } from "./actions.ts";
import { completeArguments } from "./arguments/arguments.ts";
import { completeWithSynonyms } from "./arguments/synonyms.ts";
import { tryCompleters } from "./completers.ts";
import { description } from "./description.ts";
import { complete, dispatch, normal, setCommand } from "./dispatch.ts";
import { files } from "./files/files.ts";
import { pathFiles } from "./files/path-files.ts";
import { allLabels, nextLabel } from "./labels.ts";
import { mainComplete } from "./main-complete.ts";
import { setup } from "./setup.ts";
import { Unwound, type Words } from "./shell.ts";
import { enterSurroundings } from "./surroundings.ts";
import { requested, tags, wanted } from "./tags.ts";

/** Each gives its status, or whether it succeeded. */
const FUNCTIONS = new Map<string, (args: Words) => number | boolean>(Object.entries({
  _all_labels: allLabels,
  _arguments: completeArguments,
  _complete: complete,
  _compsys_arguments: completeWithSynonyms,
  _compsys_try_completers: tryCompleters,
  _description: description,
  _dispatch: dispatch,
  _files: files,
  _main_complete: mainComplete,
  _next_label: nextLabel,
  _normal: normal,
  _path_files: pathFiles,
  _requested: requested,
  _set_command: setCommand,
  _setup: setup,
  _tags: tags,
  _wanted: wanted,
  // This one has no function, since it must run at the level of its caller.
  action: runAction,
}));

/** `compsys NAME argument...`. */
export function runFunction(call: Call): number {
  const name = call.operands[0];
  if (name === "surround") return Number(!enterSurroundings());
  const body = FUNCTIONS.get(name) ?? call.refuse(`unknown operation: ${name}`);
  requireCompletion(call);
  try {
    const result = body(call.operands.slice(1));
    return typeof result === "number" ? result : Number(!result);
  } catch (thrown) {
    if (thrown instanceof Unwound) return execution.status;
    throw thrown;
  }
}
