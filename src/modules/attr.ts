/** zsh/attr: extended attributes of files. */
import type { Builtin, Call } from "../builtins/builtin.ts";
import { assignReference, unsetReference } from "../expand/reference.ts";
import { errorText } from "../state/diagnostics.ts";
import { ExtendedAttributes } from "../sys/extended-attributes.ts";
import type { Module } from "./module.ts";

/** `act` gets the operands after the file's name, and returns false for a failed system call. */
function onFile(
  minimumOperands: number,
  maximumOperands: number,
  act: (attributes: ExtendedAttributes, operands: string[], call: Call) => boolean,
): Builtin {
  return {
    options: "h",
    minimumOperands,
    maximumOperands,
    run(call) {
      const [path, ...operands] = call.operands;
      return act(new ExtendedAttributes(path, call.has("h")), operands, call)
        ? 0
        : call.error(`${path}: ${errorText()}`);
    },
  };
}

/** An empty result prints nothing, or unsets the parameter. */
function deliver(call: Call, result: string | string[] | undefined, target: string | undefined): boolean {
  if (result === undefined) return false;
  if (target === undefined) {
    if (result.length > 0) call.writeLine([result].flat().join("\n"));
  } else if (result.length > 0) assignReference(target, result);
  else unsetReference(target);
  return true;
}

export const attr: Module = {
  builtins: {
    zgetattr: onFile(2, 3, (attributes, [name, target], call) => deliver(call, attributes.get(name), target)),
    zsetattr: onFile(3, 3, (attributes, [name, value]) => attributes.set(name, value)),
    zdelattr: onFile(2, Infinity, (attributes, names) => names.every((name) => attributes.remove(name))),
    zlistattr: onFile(1, 2, (attributes, [target], call) => deliver(call, attributes.names(), target)),
  },
};
