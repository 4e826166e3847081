/** Assigning to whole parameters, with zsh's rules for creating them and changing their type. */
import { countCharacters } from "../text/characters.ts";
import { isIdentifier } from "../text/identifier.ts";
import { uniqueWords } from "../text/lists.ts";
import { formatFloat } from "../text/number-format.ts";
import { Float, type ShellNumber, toDouble, toInteger } from "../text/number.ts";
import { type Association, HashTable } from "./association.ts";
import { fail, warn } from "./diagnostics.ts";
import { callStack, execution } from "./execution.ts";
import { journal, recordUndo, requireOwnProcess } from "./journal.ts";
import { isSet, Option } from "./options.ts";
import { Attribute, exportOrder, Parameter, Type, type Value } from "./parameter.ts";
import {
  type Binding,
  bindingOf,
  declaredParameter,
  rebind,
  replaceParameter,
  resolve,
  scope,
} from "./scope.ts";
import { integerText } from "./values.ts";

let evaluate: (expression: string) => ShellNumber;

/** Arithmetic notes here the base of the last constant that named one. */
export const lastConstant = { base: 0 };

/** Text assigned to a numeric parameter is an arithmetic expression. */
export function connectArithmetic(evaluator: typeof evaluate): void {
  evaluate = evaluator;
}

/** An unset parameter with one of these is still there: by TYPESET_TO_UNSET, POSIX_BUILTINS or RESTRICTED. */
const OUTLASTS_VALUE = Attribute.Declared | Attribute.Readonly | Attribute.Export | Attribute.Restricted;

export function emptyValue(type: Type): Value {
  if (type === Type.Scalar) return "";
  if (type === Type.Integer) return 0;
  return type === Type.Float ? new Float(0) : type === Type.Array ? [] : new HashTable();
}

export function checkWritable(parameter: Parameter): void {
  if (parameter.has(Attribute.Readonly)) fail(`read-only variable: ${parameter.name}`);
  if (parameter.has(Attribute.Restricted) && isSet(Option.Restricted)) fail(`${parameter.name}: restricted`);
}

/** The parameter that an assignment would change: a set one, or an unset one that keeps its nature. */
export function assignableParameter(binding: Binding): Parameter | undefined {
  const parameter = resolve(binding) ?? binding.parameter;
  const forgotten = parameter?.has(Attribute.Unset | Attribute.Autoload) &&
    !parameter.has(Attribute.Special | OUTLASTS_VALUE);
  return forgotten ? undefined : parameter;
}

/** A new, empty parameter: global, unless it takes the place of a local. */
export function createParameter(binding: Binding, type: Type): Parameter {
  if (!isIdentifier(binding.name, isSet(Option.PosixIdentifiers))) fail(`not an identifier: ${binding.name}`);
  if (binding.concealed && !binding.parameter) fail(`${binding.name}: can't change parameter attribute`);
  const attributes = isSet(Option.AllExport) ? Attribute.Export : Attribute.None;
  return replaceParameter(binding, new Parameter(binding.name, type, emptyValue(type), attributes));
}

/** Finds the parameter, creates it, or makes an ordinary one of a type that `suits` rejects anew. */
function target(binding: Binding, type: Type, suits: (parameter: Parameter) => boolean): Parameter {
  const parameter = assignableParameter(binding);
  if (parameter === undefined) return createParameter(binding, type);
  checkWritable(parameter);
  if (suits(parameter) || parameter.has(Attribute.Special) || parameter.tie !== undefined) return parameter;
  const replacement = createParameter(binding, type);
  if (type === Type.Array) replacement.attributes |= parameter.attributes & Attribute.Unique;
  return replacement;
}

const holdsOneValue = (parameter: Parameter): boolean =>
  parameter.type < Type.Array || isSet(Option.KshArrays);
const holdsMany = (parameter: Parameter): boolean => parameter.type >= Type.Array;

export function assignScalar(binding: Binding, text: string): Parameter {
  const parameter = target(binding, Type.Scalar, holdsOneValue);
  storeText(parameter, text);
  return parameter;
}

/** Stores text in a writable parameter of any type. */
export function storeText(parameter: Parameter, text: string): void {
  switch (parameter.type) {
    case Type.Scalar:
      parameter.write(text);
      break;
    case Type.Integer:
      lastConstant.base = 0;
      storeNumber(parameter, evaluate(text));
      adoptBase(parameter, lastConstant.base);
      break;
    case Type.Float:
      storeNumber(parameter, evaluate(text));
      break;
    case Type.Array:
      storeArray(
        parameter,
        isSet(Option.KshArrays) ? [text, ...(parameter.read() as string[]).slice(1)] : [text],
      );
      break;
    case Type.Association:
      fail(
        `${parameter.name}: attempt to set ${
          isSet(Option.KshArrays) ? "associative array to scalar" : "slice of associative array"
        }`,
      );
  }
  // A justified parameter with no width takes that of its first value.
  if (parameter.has(Attribute.Justified) && parameter.width === 0) parameter.width = countCharacters(text);
  exportIfAllExport(parameter);
}

/** An integer with no output base takes that of the first value to have one. */
export function adoptBase(parameter: Parameter, base: number): void {
  if (parameter.type !== Type.Integer || parameter.precision !== 0) return;
  parameter.willChange();
  parameter.precision = base;
}

function exportIfAllExport(parameter: Parameter): void {
  if (isSet(Option.AllExport) && parameter.type < Type.Array) parameter.setAttributes(Attribute.Export, true);
}

/** `base` is the output base that the expression asked for, or 0. */
export function assignNumber(binding: Binding, value: ShellNumber, base = 0): Parameter {
  const earlier = binding.parameter;
  const parameter = target(binding, value instanceof Float ? Type.Float : Type.Integer, holdsOneValue);
  if (parameter !== earlier && parameter.accessor === undefined) {
    if (value instanceof Float) parameter.attributes |= Attribute.FixedPoint;
    else parameter.precision = base;
  }
  storeNumber(parameter, value, base);
  exportIfAllExport(parameter);
  return parameter;
}

function storeNumber(parameter: Parameter, value: ShellNumber, base = 0): void {
  if (parameter.type === Type.Integer) parameter.write(toInteger(value));
  else if (parameter.type === Type.Float) parameter.write(new Float(toDouble(value)));
  else storeText(parameter, numberText(value, base));
}

/** A number as arithmetic expansion prints it. */
export function numberText(value: ShellNumber, base = 0, groupSize = 0): string {
  if (!(value instanceof Float)) return integerText(value, base, groupSize);
  return base === 0
    ? formatFloat(value.value, "general", 0, groupSize)
    : integerText(toInteger(value), base, groupSize);
}

/** The array now belongs to the parameter. An association takes it as keys and values in turn. */
export function assignArray(binding: Binding, elements: string[]): Parameter {
  const parameter = target(binding, Type.Array, holdsMany);
  storeArray(parameter, elements);
  return parameter;
}

export function storeArray(parameter: Parameter, elements: string[]): void {
  if (parameter.type === Type.Array) {
    parameter.write(parameter.has(Attribute.Unique) ? uniqueWords(elements) : elements);
  } else if (parameter.type === Type.Association) {
    checkPairs(elements);
    parameter.write(HashTable.fromPairs(elements));
  } else fail(`${parameter.name}: attempt to assign array value to non-array`);
}

export function checkPairs(elements: readonly string[]): void {
  if (elements.length % 2 !== 0) fail("bad set of key/value pairs for associative array");
}

/** Sets, or with `undefined` removes, one element of a writable association. */
export function storeElement(parameter: Parameter, key: string, value: string | undefined): void {
  const association = parameter.read() as Association;
  if (journal.epoch !== 0) {
    if (association instanceof HashTable) {
      const earlier = association.get(key);
      recordUndo(() => earlier === undefined ? association.delete(key) : association.set(key, earlier));
    } else requireOwnProcess();
  }
  if (parameter.has(Attribute.Unset)) parameter.setAttributes(Attribute.Unset | Attribute.Declared, false);
  if (value === undefined) association.delete(key);
  else association.set(key, value);
}

/** Lets `change` alter the elements of a writable array: in place, where nothing needs to be told. */
export function modifyArray(parameter: Parameter, change: (elements: string[]) => void): void {
  if (parameter.has(Attribute.AffectsWriting)) {
    const elements = parameter.has(Attribute.Unset) ? [] : (parameter.read() as string[]).slice();
    change(elements);
    storeArray(parameter, elements);
  } else {
    parameter.willChange();
    change(parameter.value as string[]);
  }
}

/** Removes the innermost parameter of a name, and the other half of a tied pair. */
export function unsetParameter(name: string): void {
  const parameter = declaredParameter(name);
  if (parameter === undefined) return;
  if (parameter.has(Attribute.Unset) && !parameter.has(OUTLASTS_VALUE)) return;
  checkWritable(parameter);
  const partner = parameter.tie && declaredParameter(parameter.tie.partner);
  discard(parameter);
  if (partner?.tie?.partner === name) discard(partner);
}

function discard(parameter: Parameter): void {
  if (parameter.accessor?.unset && !parameter.accessor.journalled) requireOwnProcess();
  if (journal.epoch === 0) exportOrder.delete(parameter.name);
  parameter.willChange();
  // A special that was exported is so again when it next gets a value.
  parameter.attributes = parameter.attributes & ~Attribute.Declared | Attribute.Unset;
  parameter.value = emptyValue(parameter.type);
  parameter.accessor?.unset?.(parameter);
  if (parameter.has(Attribute.Special) && !parameter.has(Attribute.Removable)) return;
  const binding = bindingOf(parameter.name);
  if (parameter.level === 0) rebind(binding, undefined);
  else replaceParameter(binding, new Parameter(parameter.name, Type.Scalar, "", Attribute.Unset));
}

/** WARN_CREATE_GLOBAL and WARN_NESTED_VAR. `earlier` is what the name stood for before the assignment. */
export function warnOfScope(parameter: Parameter, earlier: Parameter | undefined, noun?: string): void {
  if (
    scope.level <= execution.subshellLevel || parameter.level === scope.level ||
    parameter.has(Attribute.Special)
  ) return;
  const created = earlier === undefined;
  if (created && parameter.level > 0) return;
  if (!isSet(created ? Option.WarnCreateGlobal : Option.WarnNestedVar)) return;
  const caller = callStack.findLast((frame) => frame.kind === "function");
  if (caller === undefined) return;
  noun ??= parameter.type >= Type.Array ? "array" : parameter.type === Type.Scalar ? "scalar" : "numeric";
  const deed = created ? "created globally" : "set in enclosing scope";
  warn(`${noun} parameter ${parameter.name} ${deed} in function ${caller.name}`);
}

// For builtins and modules. A name from the user, which may have a subscript, goes to `expand/reference.ts`.

export const setScalar = (name: string, text: string): Parameter => assignScalar(bindingOf(name), text);
export const setNumber = (name: string, value: ShellNumber): Parameter =>
  assignNumber(bindingOf(name), value);
export const setArray = (name: string, elements: string[]): Parameter =>
  assignArray(bindingOf(name), elements);

export function setAssociation(name: string, pairs: string[]): Parameter {
  const parameter = target(bindingOf(name), Type.Association, ({ type }) => type === Type.Association);
  storeArray(parameter, pairs);
  return parameter;
}
