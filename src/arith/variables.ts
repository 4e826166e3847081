/** Reading and assigning parameters by name within arithmetic. */
import { type Code, js, Variable } from "../codegen/code.ts";
import {
  assignNumber,
  assignScalar,
  checkWritable,
  numberText,
  storeText,
  warnOfScope,
} from "../state/assignment.ts";
import { fail } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { Attribute, Type } from "../state/parameter.ts";
import { fetchingCode, plainParameter, storingCode } from "../state/plain-access.ts";
import { type Binding, resolve } from "../state/scope.ts";
import { elementsOf, rawText } from "../state/values.ts";
import { type Float, parseSmallInteger, type ShellNumber } from "../text/number.ts";
import { evaluateArithmetic } from "./evaluate.ts";

/** A parameter's text is itself an expression. */
export function valueOfText(text: string | undefined, name: string): ShellNumber {
  if (text === undefined) return isSet(Option.Unset) ? 0 : fail(`${name}: parameter not set`);
  return text === "" ? 0 : parseSmallInteger(text) ?? evaluateArithmetic(text);
}

export function readVariable(binding: Binding): ShellNumber {
  const parameter = binding.parameter;
  if (parameter !== undefined && (parameter.attributes & Attribute.AffectsReading) === 0) {
    const value = parameter.value;
    if (typeof value === "number") return value;
    if (typeof value === "string") return valueOfText(value, binding.name);
    if (parameter.type === Type.Float) return value as Float;
  }
  return readAnyVariable(binding);
}

export function readingCode(binding: Binding): Code {
  const general = js`${readVariable}(${binding})`;
  return typeof binding.parameter?.value === "number" ? fetchingCode(binding, general) : general;
}

function readAnyVariable(binding: Binding): ShellNumber {
  const parameter = resolve(binding);
  if (parameter?.type === Type.Integer || parameter?.type === Type.Float) {
    return parameter.read() as ShellNumber;
  }
  if (parameter?.type === Type.Array && isSet(Option.KshArrays)) {
    return valueOfText(elementsOf(parameter)[0] ?? "", binding.name);
  }
  return valueOfText(parameter && rawText(parameter), binding.name);
}

/**
 * Returns the value as the parameter's type holds it. An update, such as `++` or `+=`, returns it unconverted, and
 * WARN_NESTED_VAR passes over it.
 */
export function writeVariable(
  binding: Binding,
  value: ShellNumber,
  base: number,
  isUpdate: boolean,
): ShellNumber {
  const parameter = base === 0 ? plainParameter(binding) : undefined;
  const fits = parameter !== undefined &&
    (typeof value === "number"
      ? parameter.type <= Type.Integer
      : typeof value === "object" && parameter.type === Type.Float);
  return fits ? parameter.value = value : writeAnyVariable(binding, value, base, isUpdate);
}

export function writingCode(binding: Binding, source: Code, base: number, isUpdate: boolean): Code {
  const type = binding.parameter?.type ?? Type.Scalar;
  if (base !== 0 || type > Type.Float) {
    return js`${writeVariable}(${binding}, ${source}, ${base}, ${isUpdate})`;
  }
  const value = new Variable(), general = js`${writeVariable}(${binding}, ${value}, 0, ${isUpdate})`;
  const fits = type === Type.Float ? js`typeof ${value} === "object"` : js`typeof ${value} === "number"`;
  return js`(${value} = ${source}, ${fits} ? ${storingCode(binding, type, value, general)} : ${general})`;
}

function writeAnyVariable(
  binding: Binding,
  value: ShellNumber,
  base: number,
  isUpdate: boolean,
): ShellNumber {
  const earlier = resolve(binding);
  // An update keeps an array, with the result as its one element.
  if (isUpdate && earlier?.type === Type.Array) {
    checkWritable(earlier);
    storeText(earlier, numberText(value, base));
    return value;
  }
  const makesScalar = earlier === undefined && isSet(Option.PosixIdentifiers);
  const assigned = makesScalar
    ? assignScalar(binding, numberText(value, base))
    : assignNumber(binding, value, base);
  if (!isUpdate || earlier === undefined) warnOfScope(assigned, earlier, "numeric");
  return !isUpdate && (assigned.type === Type.Integer || assigned.type === Type.Float)
    ? assigned.value as ShellNumber
    : value;
}
