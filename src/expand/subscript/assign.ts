/** Assigning through a subscript. */
import {
  assignableParameter,
  checkWritable,
  createParameter,
  modifyArray,
  storeElement,
  storeText,
} from "../../state/assignment.ts";
import type { Association } from "../../state/association.ts";
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import type { Binding } from "../../state/scope.ts";
import { checkWordCount } from "../../state/size-limits.ts";
import { rawText } from "../../state/values.ts";
import { countCharacters, sliceCharacters } from "../../text/characters.ts";
import type { Words } from "../expansion.ts";
import { type Range, rangeAt, type Subscript } from "./subscript.ts";

/** What a subscript selects for assignment: a key, or a range. */
export type Place = string | Range;

/** The parameter to assign to through a subscript. One that does not exist becomes an array. */
export function writableParameter(binding: Binding): Parameter {
  const parameter = assignableParameter(binding) ?? createParameter(binding, Type.Array);
  checkWritable(parameter);
  return parameter;
}

export function placeIn(parameter: Parameter | undefined, subscript: Subscript): Place {
  if (parameter === undefined) return subscript.range([]);
  if (parameter.type !== Type.Association) {
    return subscript.range(parameter.type === Type.Array ? parameter.read() as Words : rawText(parameter));
  }
  return (subscript.selectsAll ? undefined : subscript.key()) ??
    fail(`${parameter.name}: attempt to set slice of associative array`);
}

export function assignToPlace(
  parameter: Parameter,
  place: Place,
  value: string | Words,
  append = false,
): void {
  if (typeof place === "string") {
    if (typeof value !== "string") fail(`${parameter.name}: attempt to set slice of associative array`);
    storeElement(
      parameter,
      place,
      append ? ((parameter.read() as Association).get(place) ?? "") + value : value,
    );
    return;
  }
  if (place.first === 0 && place.last === 0) fail(`${parameter.name}: assignment to invalid subscript range`);
  if (parameter.type === Type.Array) {
    if (typeof value === "string" && !append && !place.isSlice && isInPlace(parameter, place.first)) {
      return assignToPosition(parameter, place.first, value);
    }
    return modifyArray(parameter, (elements) => replaceElements(elements, place, value, append));
  }
  if (typeof value !== "string") fail(`${parameter.name}: attempt to assign array value to non-array`);
  if (append && parameter.type !== Type.Scalar) fail("attempt to add to slice of a numeric variable");
  const text = rawText(parameter);
  const [start, end] = bounds(place, countCharacters(text));
  storeText(parameter, sliceCharacters(text, 0, append ? end : start) + value + sliceCharacters(text, end));
}

/** Whether assigning to that position of an array is nothing more than storing. */
function isInPlace(parameter: Parameter, position: number): boolean {
  return !parameter.has(Attribute.AffectsWriting) && position > 0 &&
    position <= (parameter.value as string[]).length + 1;
}

/** For one element of a writable array. */
export function assignToPosition(parameter: Parameter, position: number, text: string): void {
  if (!isInPlace(parameter, position)) return assignToPlace(parameter, rangeAt(position), text);
  checkWordCount(position);
  parameter.willChange();
  (parameter.value as string[])[position - 1] = text;
}

export function assignSubscripted(
  binding: Binding,
  subscript: Subscript,
  value: string | Words,
  append = false,
): Parameter {
  const parameter = writableParameter(binding);
  assignToPlace(parameter, placeIn(parameter, subscript), value, append);
  return parameter;
}

/** As offsets for `slice`. */
function bounds({ first, last }: Range, length: number): [number, number] {
  return [
    Math.max(0, first < 0 ? first + length : first - 1),
    Math.max(0, last < 0 ? last + length + 1 : last),
  ];
}

function replaceElements(elements: string[], range: Range, value: string | Words, append: boolean): void {
  let [start, end] = bounds(range, elements.length);
  const isWhole = range.first === 1 && range.last === -1;
  // Text appended to the whole array is a new element, or in ksh joins the first. Otherwise it joins the last.
  const joinsLast = typeof value === "string" && (!isWhole || isSet(Option.KshArrays));
  if (append && joinsLast && isWhole) end = 1;
  if (append) start = joinsLast ? Math.max(0, end - 1) : end;
  checkWordCount(start + 1);
  const replacement = typeof value !== "string" ? value : [append ? (elements[start] ?? "") + value : value];
  while (elements.length < start) elements.push("");
  end = Math.max(start, end);
  if (replacement.length <= 1) elements.splice(start, end - start, ...replacement);
  else {
    const tail = elements.splice(start).slice(end - start);
    for (const element of [replacement, tail].flat()) elements.push(element);
  }
}
