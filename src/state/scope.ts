/**
 * Which parameter each name stands for. Scoping is dynamic: a name's binding points at the innermost
 * parameter, which points at the one it hides. Compiled code keeps the binding, and never looks a name up.
 */
import { journal, recordUndo, requireOwnProcess } from "./journal.ts";
import { Attribute, type Parameter } from "./parameter.ts";

export interface Binding {
  readonly name: string;
  /** The innermost parameter, which may be unset or not yet loaded. */
  parameter: Parameter | undefined;
  /** A private parameter of a calling function, which cannot be seen from here. */
  concealed: Parameter | undefined;
  /** The name has proved to be one that any options allow a declaration to create. */
  isDeclarable: boolean;
}

export const scope = {
  /** The depth of function calls. */
  level: 0,
  /** Runs when a function has returned, while its locals still exist. */
  afterLeaving: undefined as (() => void) | undefined,
};

const bindings = new Map<string, Binding>();
/** The bindings that gained a local, in order. */
const locals: Binding[] = [];

export function bindingOf(name: string): Binding {
  let binding = bindings.get(name);
  if (binding === undefined) {
    bindings.set(name, binding = { name, parameter: undefined, concealed: undefined, isDeclarable: false });
  }
  return binding;
}

/** The innermost parameter of that name, even if it is unset or not yet loaded. */
export function declaredParameter(name: string): Parameter | undefined {
  return bindings.get(name)?.parameter;
}

/** The innermost parameter of every name, set or not, in no order. */
export function declaredParameters(): Parameter[] {
  const parameters: Parameter[] = [];
  for (const { parameter } of bindings.values()) if (parameter !== undefined) parameters.push(parameter);
  return parameters;
}

/** The binding's parameter if it is set, loading its module if need be. */
export function resolve(binding: Binding): Parameter | undefined {
  let parameter = binding.parameter;
  if (parameter === undefined || !parameter.has(Attribute.Unset | Attribute.Autoload)) return parameter;
  parameter.autoload?.load();
  parameter = binding.parameter;
  return parameter?.has(Attribute.Unset | Attribute.Autoload) ? undefined : parameter;
}

/** The parameter of that name, if it is set. */
export function findParameter(name: string): Parameter | undefined {
  const binding = bindings.get(name);
  return binding && resolve(binding);
}

export function rebind(binding: Binding, parameter: Parameter | undefined): void {
  if (journal.epoch !== 0) {
    const earlier = binding.parameter;
    recordUndo(() => binding.parameter = earlier);
  }
  binding.parameter = parameter;
}

/** Puts `parameter` in the place of the innermost one of its name, at that one's level. */
export function replaceParameter(binding: Binding, parameter: Parameter): Parameter {
  parameter.level = binding.parameter?.level ?? 0;
  parameter.outer = binding.parameter?.outer;
  rebind(binding, parameter);
  return parameter;
}

/** Sets or removes the global parameter of a name, beneath any locals. */
export function setGlobalParameter(name: string, parameter: Parameter | undefined): void {
  const binding = bindingOf(name);
  let local = binding.parameter;
  if (local === undefined || local.level === 0) return rebind(binding, parameter);
  while (local.outer !== undefined && local.outer.level > 0) local = local.outer;
  local.willChange();
  local.outer = parameter;
}

function isUndoable(accessor: Parameter["accessor"]): boolean {
  return !accessor?.set || Boolean(accessor.journalled || accessor.reversible);
}

/**
 * Makes `parameter` local to the current function. One that shares the accessor of the parameter it
 * hides is a local special: the outer value is saved now, and assigned again when the scope ends.
 */
export function declareLocal(binding: Binding, parameter: Parameter): Parameter {
  const outer = binding.parameter;
  // A fork as the scope ends would cut short all else that the function's return puts back.
  if (outer?.accessor === parameter.accessor && !isUndoable(parameter.accessor)) requireOwnProcess();
  if (outer?.accessor?.get && outer.accessor === parameter.accessor && !outer.has(Attribute.Unset)) {
    const value = outer.read();
    outer.willChange();
    outer.value = Array.isArray(value) ? value.slice() : value;
  }
  parameter.level = scope.level;
  parameter.outer = outer;
  rebind(binding, parameter);
  if (scope.level > 0) locals.push(binding);
  return parameter;
}

/** Returns what `leaveScope` needs. */
export function enterScope(): number {
  scope.level++;
  return locals.length;
}

export function leaveScope(mark: number): void {
  scope.level--;
  scope.afterLeaving?.();
  while (locals.length > mark) {
    const binding = locals.pop()!;
    const local = binding.parameter;
    if (local === undefined || local.level <= scope.level) continue;
    rebind(binding, local.outer);
    if (local.accessor !== undefined && local.accessor === local.outer?.accessor) restoreSpecial(local.outer);
    else local.accessor?.expire?.();
  }
}

function restoreSpecial(outer: Parameter): void {
  if (outer.has(Attribute.Unset)) outer.accessor?.unset?.(outer);
  else if (!outer.has(Attribute.Readonly)) outer.write(outer.value);
}
