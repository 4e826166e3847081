/** `unset`. */
import { splitReference, unsetReference } from "../../expand/reference.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { checkWritable, storeElement, unsetParameter } from "../../state/assignment.ts";
import { attempt } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { Attribute, Type } from "../../state/parameter.ts";
import { declaredParameter, declaredParameters, findParameter } from "../../state/scope.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { isIdentifier } from "../../text/identifier.ts";
import type { Builtin, Call } from "../builtin.ts";

function unsetMatching(call: Call): number {
  let status = 0;
  let matched = false;
  for (const text of call.operands) {
    const pattern = patternFromText(text);
    if (pattern === undefined) status = call.error(`bad pattern : ${text}`);
    for (const parameter of declaredParameters()) {
      if (parameter.has(Attribute.Restricted) && isSet(Option.Restricted)) continue;
      if (!pattern?.matches(parameter.name)) continue;
      unsetParameter(parameter.name);
      matched = true;
    }
  }
  return matched ? status : 1;
}

/** An association's key is all that lies between the brackets, whatever brackets it holds itself. */
function unsetElement(call: Call, name: string, reference: string): number {
  const parameter = findParameter(name);
  if (parameter === undefined) return 0;
  if (parameter.type === Type.Association) {
    checkWritable(parameter);
    storeElement(parameter, reference.slice(name.length + 1, -1), undefined);
    return 0;
  }
  if (parameter.type === Type.Integer || parameter.type === Type.Float) {
    call.fail(`${name}: invalid element for unset`);
  }
  if (splitReference(reference) === undefined) call.fail(`${reference}: invalid parameter name`);
  return attempt(() => (unsetReference(reference), 0)) ?? 1;
}

function unsetNamed(call: Call, reference: string): number {
  const bracket = reference.indexOf("[");
  const name = bracket < 0 ? reference : reference.slice(0, bracket);
  if (!isIdentifier(name, isSet(Option.PosixIdentifiers)) || (bracket >= 0 && !reference.endsWith("]"))) {
    call.fail(`${reference}: invalid parameter name`);
  }
  if (isSet(Option.Restricted) && declaredParameter(name)?.has(Attribute.Restricted)) {
    call.fail(`${name}: restricted`);
  }
  if (bracket >= 0) return unsetElement(call, name, reference);
  unsetParameter(name);
  return 0;
}

export const unsetBuiltins: Record<string, Builtin> = {
  unset: {
    options: "fmv",
    minimumOperands: 1,
    special: true,
    undoable: true,
    run(call) {
      if (call.has("f")) {
        return loadNow(import.meta, () => import("../functions/functions.ts")).removeFunctions(call);
      }
      if (call.has("m")) return unsetMatching(call);
      let status = 0;
      for (const reference of call.operands) status |= unsetNamed(call, reference);
      return status;
    },
  },
};
