/** Assignments before a command, which end with it. */
import { checkWritable } from "../state/assignment.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { Attribute, Parameter, Type } from "../state/parameter.ts";
import { rebind, replaceParameter, resolve } from "../state/scope.ts";
import { elementsOf } from "../state/values.ts";
import type { CompiledAssignment } from "./assignments.ts";

function withoutScopeWarnings(action: () => void): void {
  if (!isSet(Option.WarnCreateGlobal) && !isSet(Option.WarnNestedVar)) return action();
  const options = [Option.WarnCreateGlobal, Option.WarnNestedVar].filter(isSet);
  for (const option of options) setOption(option, false);
  try {
    action();
  } finally {
    for (const option of options) setOption(option, true);
  }
}

/** A function or program finds the parameter in its environment. A builtin, even `eval` or `source`, does not. */
export function exportAssigned({ binding: { parameter } }: CompiledAssignment): void {
  if (parameter !== undefined && parameter.type < Type.Array) parameter.setAttributes(Attribute.Export, true);
}

export class TemporaryAssignments {
  private readonly undo: (() => void)[] = [];

  /** The parameter is swapped for a copy, so that the original comes back whatever the command does. */
  apply(assignment: CompiledAssignment, trace?: (text: string) => void): void {
    const { binding } = assignment;
    const original = resolve(binding) ?? binding.parameter;
    const wasSet = original !== undefined && !original.has(Attribute.Unset);
    const value = wasSet ? original.read() : undefined;
    if (original !== undefined) {
      checkWritable(original);
      rebind(binding, original.copy());
    }
    this.undo.push(() => {
      rebind(binding, original);
      if (original?.accessor === undefined) return;
      if (value !== undefined) original.write(value);
      else original.accessor.unset?.(original);
    });
    withoutScopeWarnings(() => assignment.run(trace));
    const assigned = binding.parameter;
    // KSH_ARRAYS has put the word in the first element, but the command must see a scalar.
    if (
      assignment.isScalar && assigned?.type === Type.Array && assigned.accessor === undefined &&
      isSet(Option.KshArrays)
    ) {
      replaceParameter(binding, new Parameter(binding.name, Type.Scalar, elementsOf(assigned)[0]));
    }
  }

  restore(): void {
    while (this.undo.length > 0) this.undo.pop()!();
  }
}
