/** Reading and assigning, for a parameter that does nothing but hold its value. */
import { type Code, js, Variable } from "../codegen/code.ts";
import { journal } from "./journal.ts";
import { optionState } from "./options.ts";
import { Attribute, type Parameter, type Type } from "./parameter.ts";
import type { Binding } from "./scope.ts";

/** The parameter, ready to be changed, if assigning to it is nothing more than storing. */
export function plainParameter({ parameter }: Binding): Parameter | undefined {
  if (parameter === undefined || parameter.has(Attribute.AffectsWriting) || optionState.watchesAssignments) {
    return undefined;
  }
  if (journal.epoch !== 0) parameter.willChange();
  return parameter;
}

/** Code that stores `value` in such a parameter of that type, or else evaluates `otherwise`. */
export function storingCode(binding: Binding, type: Type, value: Variable, otherwise: Code): Code {
  const parameter = new Variable();
  return js`((${parameter} = ${binding}.parameter) !== undefined && ${parameter}.type === ${type} &&
    (${parameter}.attributes & ${Attribute.AffectsWriting} | ${journal}.epoch) === 0 &&
    ${optionState}.watchesAssignments === false ? ${parameter}.value = ${value} : ${otherwise})`;
}

/** Code for the value of such a parameter if that is a small integer, and else for `otherwise`. */
export function fetchingCode(binding: Binding, otherwise: Code): Code {
  const parameter = new Variable(), value = new Variable();
  return js`((${parameter} = ${binding}.parameter) !== undefined && typeof (${value} = ${parameter}.value) === "number" &&
    (${parameter}.attributes & ${Attribute.AffectsReading}) === 0 ? ${value} : ${otherwise})`;
}
