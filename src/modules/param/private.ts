/**
 * zsh/param/private: locals that the functions called from their own cannot see. A private parameter is
 * an ordinary local, which steps out of its binding for the length of each such call.
 */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { toCommand } from "../../builtins/invoke.ts";
import { flagsOf } from "../../builtins/parameters/attributes.ts";
import { Declaration } from "../../builtins/parameters/declaration.ts";
import { operandsOf, typesetBuiltins } from "../../builtins/parameters/typeset.ts";
import { builtins } from "../../exec/builtin-table.ts";
import { reservedWords } from "../../state/aliases.ts";
import { warn } from "../../state/diagnostics.ts";
import { addFunctionWrapper, type FunctionWrapper, removeFunctionWrapper } from "../../state/functions.ts";
import { isSet, Option } from "../../state/options.ts";
import { Attribute, type Parameter } from "../../state/parameter.ts";
import { bindingOf, declaredParameter, rebind, scope } from "../../state/scope.ts";
import type { Module } from "../module.ts";

const { local } = typesetBuiltins;

/** By function depth. Those of functions that have returned linger until the depth is used again. */
const privates: Parameter[][] = [];

function currentPrivates(): Parameter[] {
  const live = (parameter: Parameter): boolean => declaredParameter(parameter.name) === parameter;
  return privates[scope.level] = privates[scope.level]?.filter(live) ?? [];
}

/** Returns the function that brings it back. */
function conceal(parameter: Parameter): () => void {
  const binding = bindingOf(parameter.name);
  const earlier = binding.concealed;
  binding.concealed = parameter;
  rebind(binding, parameter.outer);
  return () => {
    binding.concealed = earlier;
    // The call may have replaced or unset the outer parameter.
    parameter.willChange();
    parameter.outer = binding.parameter;
    rebind(binding, parameter);
  };
}

const concealPrivates: FunctionWrapper = (_name, run) => {
  const restorers = currentPrivates().map(conceal);
  try {
    return run();
  } finally {
    for (const restore of restorers) restore();
  }
};

function canBecomePrivate(call: Call, existing: Parameter | undefined): boolean {
  if (existing === undefined) return true;
  if (existing.level === scope.level) return false;
  return !existing.has(Attribute.Special) || call.has("h") ||
    (existing.has(Attribute.Hide) && !call.hasPlus("h"));
}

function declarePrivately(call: Call): number {
  const declaration = new Declaration(call, flagsOf(call), true);
  let status = 0;
  for (const { name, value } of operandsOf(call)) {
    if (!canBecomePrivate(call, declaredParameter(name))) {
      warn(`can't change scope of existing param: ${name}`, "private");
      status = 1;
      continue;
    }
    declaration.declare(name, value);
    const parameter = declaredParameter(name);
    // As a special it keeps its type, even through `unset`.
    parameter?.setAttributes(Attribute.Special | Attribute.Hide | Attribute.Unrestorable, true);
    if (parameter !== undefined) currentPrivates().push(parameter);
  }
  return status;
}

const localWithPrivates: Builtin = {
  ...local,
  options: `${local.options}P`,
  run(call) {
    if (!call.has("P")) return local.run(call);
    if (call.has("T")) return call.error("bad option: -T");
    if (scope.level === 0 && isSet(Option.WarnCreateGlobal)) call.error("invalid local scope, using globals");
    const declares = scope.level > 0 && !call.hasAny("pm+") &&
      call.operands.length + call.declared.length > 0;
    return declares ? declarePrivately(call) : local.run(call);
  },
};

function replaceLocal(builtin: Builtin): void {
  builtins.set("local", toCommand(builtin), builtins.isDisabled("local"));
}

export const privateParameters: Module = {
  builtins: {
    private: { ...localWithPrivates, options: `${localWithPrivates.options}m`, impliedOptions: "P" },
  },
  setUp() {
    replaceLocal(localWithPrivates);
    reservedWords.set("private", true);
    addFunctionWrapper(concealPrivates);
  },
  tearDown() {
    replaceLocal(local);
    reservedWords.delete("private");
    removeFunctionWrapper(concealPrivates);
  },
};
