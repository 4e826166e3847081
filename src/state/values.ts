/** Reading parameters. */
import { lowerCase, upperCase } from "../text/case.ts";
import { characterSize } from "../text/characters.ts";
import { justify } from "../text/justify.ts";
import { joinWith } from "../text/lists.ts";
import { formatFloat, formatInteger } from "../text/number-format.ts";
import { type Float, type Integer, toDouble } from "../text/number.ts";
import { type Association, listedValue } from "./association.ts";
import { isSet, Option } from "./options.ts";
import { Attribute, type Parameter, Type, type Value } from "./parameter.ts";
import { type Binding, bindingOf, findParameter, resolve } from "./scope.ts";

const ifsBinding = bindingOf("IFS");
export const DEFAULT_IFS = " \t\n\0";

/** An integer in `base`, with the prefix that C_BASES and OCTAL_ZEROES ask for. */
export function integerText(value: Integer, base: number, groupSize = 0): string {
  if ((base === 0 || base === 10) && groupSize === 0) return `${value}`;
  return formatInteger(value, base, {
    cBases: isSet(Option.CBases),
    octalZeroes: isSet(Option.OctalZeroes),
    groupSize,
  });
}

/** The stored value, if nothing about the parameter changes how it reads. */
export function plainValue({ parameter }: Binding): Value | undefined {
  const isPlain = parameter !== undefined && (parameter.attributes & Attribute.AffectsReading) === 0 &&
    parameter.precision === 0;
  return isPlain ? parameter.value : undefined;
}

/** The elements of an array or the values of an association; a scalar is one element. */
export function elementsOf(parameter: Parameter): readonly string[] {
  if (parameter.type === Type.Array) return parameter.read() as string[];
  if (parameter.type !== Type.Association) return [rawText(parameter)];
  const association = parameter.read() as Association;
  return association.keys().map((key) => listedValue(association, key));
}

/** The value as one string, before padding and changes of case. */
export function rawText(parameter: Parameter): string {
  switch (parameter.type) {
    case Type.Scalar:
      return `${parameter.read() as string | number}`;
    case Type.Integer:
      return integerText(parameter.read() as Integer, parameter.precision);
    case Type.Float:
      return formatFloat(
        (parameter.read() as Float).value,
        parameter.has(Attribute.FixedPoint) ? "fixed" : "exponent",
        parameter.precision,
      );
    default:
      return joinWords(elementsOf(parameter));
  }
}

/** Applies the padding and case that `typeset` gave the parameter. */
function applyFormat(parameter: Parameter, text: string): string {
  if (parameter.has(Attribute.Justified)) {
    text = justify(text, parameter.width, {
      left: parameter.has(Attribute.Left),
      zeros: parameter.has(Attribute.RightZeros),
      numeric: parameter.type === Type.Integer || parameter.type === Type.Float,
    });
  }
  return parameter.has(Attribute.Lower)
    ? lowerCase(text)
    : parameter.has(Attribute.Upper)
    ? upperCase(text)
    : text;
}

/** The value as `"$name"` gives it. */
export function textOf(parameter: Parameter): string {
  const text = rawText(parameter);
  return parameter.has(Attribute.Formatted) && parameter.type < Type.Array
    ? applyFormat(parameter, text)
    : text;
}

export function getScalar(name: string): string | undefined {
  const parameter = findParameter(name);
  return parameter && rawText(parameter);
}

/** The elements, if `name` is an ordinary array. */
export function getArray(name: string): readonly string[] | undefined {
  const parameter = findParameter(name);
  return parameter?.type === Type.Array ? parameter.read() as string[] : undefined;
}

export function getAssociation(name: string): Association | undefined {
  const parameter = findParameter(name);
  return parameter?.type === Type.Association ? parameter.read() as Association : undefined;
}

/** A setting such as `COLUMNS` or `KEYTIMEOUT`. Text that is no number counts as 0. */
export function getNumber(name: string): number | undefined {
  const parameter = findParameter(name);
  if (parameter?.type === Type.Integer || parameter?.type === Type.Float) {
    return toDouble(parameter.read() as Integer | Float);
  }
  return parameter && (parseFloat(rawText(parameter)) || 0);
}

export function fieldSeparators(): string {
  const parameter = resolve(ifsBinding);
  return parameter === undefined || parameter.type >= Type.Array ? DEFAULT_IFS : rawText(parameter);
}

/** Joins with the first character of `IFS`. */
export function joinWords(words: readonly string[]): string {
  if (words.length === 1) return words[0];
  const separators = fieldSeparators();
  return joinWith(words, separators.slice(0, characterSize(separators, 0)));
}

const TYPE_NAMES = ["scalar", "integer", "float", "array", "association"];

/** In the order of the `(t)` flag, where `tied` comes before `export`. */
const QUALITIES = ([
  ["left", Attribute.Left],
  ["right_blanks", Attribute.RightBlanks],
  ["right_zeros", Attribute.RightZeros],
  ["lower", Attribute.Lower],
  ["upper", Attribute.Upper],
  ["readonly", Attribute.Readonly],
  ["tag", Attribute.Tagged],
  ["export", Attribute.Export],
  ["unique", Attribute.Unique],
  ["hide", Attribute.Hide],
  ["hideval", Attribute.HideValue],
  ["special", Attribute.Special],
] as const).map(([name, attribute]) => ({ name, attribute }));

/** As the `(t)` flag gives it. */
export function describeType(parameter: Parameter): string {
  let text = TYPE_NAMES[parameter.type] + (parameter.level > 0 ? "-local" : "");
  for (const { name, attribute } of QUALITIES) {
    if (attribute === Attribute.Export && parameter.tie !== undefined) text += "-tied";
    if (parameter.has(attribute)) text += `-${name}`;
  }
  return text;
}
