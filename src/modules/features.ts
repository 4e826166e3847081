/** The kinds of feature, and how each enters and leaves the shell's tables. A feature is named as in `b:zstyle`. */
import { toCommand } from "../builtins/invoke.ts";
import { builtins, infixConditions, type ModuleCondition, prefixConditions } from "../exec/builtin-table.ts";
import { warn } from "../state/diagnostics.ts";
import { mathFunctions } from "../state/functions.ts";
import { Attribute, Parameter, Type } from "../state/parameter.ts";
import { declaredParameter, setGlobalParameter } from "../state/scope.ts";
import type { Table } from "../state/table.ts";
import type { Module } from "./module.ts";

export interface FeatureKind {
  readonly noun: string;
  /** The part of a module that defines features of this kind. */
  readonly section: "builtins" | "conditions" | "infixConditions" | "mathFunctions" | "parameters";
  /** What now holds the name. */
  holder(name: string): "nothing" | "stand-in" | "definition";
  addStandIn(name: string, moduleName: string, load: () => void): void;
  add(name: string, moduleName: string, module: Module): void;
  remove(name: string): void;
}

const builtinKind: FeatureKind = {
  noun: "builtin",
  section: "builtins",
  holder(name) {
    const command = builtins.getEvenIfDisabled(name);
    return command === undefined ? "nothing" : command.load ? "stand-in" : "definition";
  },
  addStandIn(name, module, load) {
    builtins.set(name, {
      special: false,
      takesAssignments: false,
      module,
      load,
      invoke(words, declared) {
        load();
        return builtins.getEvenIfDisabled(name)!.invoke(words, declared);
      },
    });
  },
  add: (name, moduleName, module) => builtins.set(name, toCommand(module.builtins![name], moduleName)),
  remove: (name) => builtins.delete(name),
};

function conditionKind(
  table: Table<ModuleCondition>,
  section: "conditions" | "infixConditions",
): FeatureKind {
  return {
    noun: "condition",
    section,
    holder(name) {
      const condition = table.get(name);
      return condition === undefined ? "nothing" : condition.load ? "stand-in" : "definition";
    },
    addStandIn(name, module, load) {
      table.set(name, { minimumOperands: 0, maximumOperands: -1, module, load, test: () => false });
    },
    add: (name, moduleName, module) => table.set(name, { ...module[section]![name], module: moduleName }),
    remove: (name) => table.delete(name),
  };
}

const mathFunctionKind: FeatureKind = {
  noun: "math function",
  section: "mathFunctions",
  holder(name) {
    const kind = mathFunctions.get(name)?.kind;
    return kind === undefined ? "nothing" : kind === "autoload" ? "stand-in" : "definition";
  },
  addStandIn: (name, module, load) => mathFunctions.set(name, { kind: "autoload", module, load }),
  add: (name, _moduleName, module) => mathFunctions.set(name, module.mathFunctions![name]),
  remove: (name) => mathFunctions.delete(name),
};

const parameterKind: FeatureKind = {
  noun: "parameter",
  section: "parameters",
  holder(name) {
    const parameter = declaredParameter(name);
    if (parameter === undefined || (parameter.level === 0 && parameter.has(Attribute.Unset))) {
      return "nothing";
    }
    return parameter.has(Attribute.Autoload) ? "stand-in" : "definition";
  },
  addStandIn(name, module, load) {
    const standIn = new Parameter(name, Type.Scalar, module, Attribute.Autoload);
    standIn.autoload = { module, load };
    setGlobalParameter(name, standIn);
  },
  add(name, _moduleName, module) {
    const parameter = module.parameters![name](name);
    // A function's local of the same name is an ordinary one, and listings leave the value out.
    if (parameter.has(Attribute.Special) && parameter.tie === undefined) {
      parameter.attributes |= Attribute.Hide | Attribute.HideValue;
    }
    setGlobalParameter(name, parameter);
  },
  remove: (name) => setGlobalParameter(name, undefined),
};

/** By prefix, in the order of listings. */
export const FEATURE_KINDS: Readonly<Record<string, FeatureKind>> = {
  b: builtinKind,
  c: conditionKind(prefixConditions, "conditions"),
  C: conditionKind(infixConditions, "infixConditions"),
  f: mathFunctionKind,
  p: parameterKind,
};

export const kindOf = (feature: string): FeatureKind => FEATURE_KINDS[feature[0]];
export const nameOf = (feature: string): string => feature.slice(2);

export function featuresOf(module: Module): string[] {
  return Object.entries(FEATURE_KINDS).flatMap(([prefix, { section }]) =>
    Object.keys(module[section] ?? {}).map((name) => `${prefix}:${name}`)
  );
}

export function warnOfParameterClash(name: string): void {
  const reason = declaredParameter(name)?.level ? "local parameter exists" : "parameter already exists";
  warn(`Can't add module parameter \`${name}': ${reason}`);
}

/** Returns false, with a message, if the name is taken. */
export function addFeature(feature: string, moduleName: string, module: Module): boolean {
  const [kind, name] = [kindOf(feature), nameOf(feature)];
  if (kind.holder(name) !== "definition") {
    kind.add(name, moduleName, module);
    return true;
  }
  if (kind === parameterKind) warnOfParameterClash(name);
  warn(`${kind === parameterKind ? "error" : "name clash"} when adding ${kind.noun} \`${name}'`, moduleName);
  return false;
}
