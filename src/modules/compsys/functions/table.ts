/** The completion functions that run at nearly every Tab. The shell functions of these names only call them. */
import type { Call } from "../../../builtins/builtin.ts";
import { requireCompletion } from "../../complete/guard.ts";
import { runAction } from "./actions.ts";
import { completeArguments } from "./arguments/arguments.ts";
import { completeWithSynonyms } from "./arguments/synonyms.ts";
import { tryCompleters } from "./completers.ts";
import { description } from "./description.ts";
import { complete, dispatch, normal, setCommand } from "./dispatch.ts";
import { files } from "./files/files.ts";
import { listFiles } from "./files/list-files.ts";
import { pathFiles } from "./files/path-files.ts";
import { allLabels, nextLabel } from "./labels.ts";
import { mainComplete } from "./main-complete.ts";
import { setup } from "./setup.ts";
import { type Body, lightFunctions, runBody } from "./shell.ts";
import { enterSurroundings } from "./surroundings.ts";
import { requested, tags, wanted } from "./tags.ts";

const LIGHT: Record<string, Body> = {
  _description: description,
  _list_files: listFiles,
  _next_label: nextLabel,
  _requested: requested,
  _set_command: setCommand,
  _setup: setup,
  _tags: tags,
};
for (const name in LIGHT) lightFunctions.set(name, LIGHT[name]);

const FUNCTIONS = new Map<string, Body>(Object.entries({
  ...LIGHT,
  _all_labels: allLabels,
  _arguments: completeArguments,
  _complete: complete,
  _compsys_arguments: completeWithSynonyms,
  _compsys_try_completers: tryCompleters,
  _dispatch: dispatch,
  _files: files,
  _main_complete: mainComplete,
  _normal: normal,
  _path_files: pathFiles,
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
  return runBody(body, call.operands.slice(1));
}
