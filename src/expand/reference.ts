/** Parameters named by text at run time, such as `a[2]` given to `read`, `unset` or the `(P)` flag. */
import type { Element } from "../arith/environment.ts";
import { js, Variable } from "../codegen/code.ts";
import { inlinable, inlined } from "../codegen/inlining.ts";
import {
  assignArray,
  assignNumber,
  assignScalar,
  checkWritable,
  storeElement,
  unsetParameter,
  warnOfScope,
} from "../state/assignment.ts";
import type { Association } from "../state/association.ts";
import { fail } from "../state/diagnostics.ts";
import { currentDialect, isSet, Option } from "../state/options.ts";
import { type Parameter, Type } from "../state/parameter.ts";
import { type Binding, bindingOf, findParameter, resolve } from "../state/scope.ts";
import { joinWords, plainValue, rawText } from "../state/values.ts";
import { digitsEnd, isDigit, nameEnd } from "../text/identifier.ts";
import type { Integer } from "../text/number.ts";
import { Expansion, type Words } from "./expansion.ts";
import { fetchParameter } from "./parameter/subject.ts";
import {
  assignSubscripted,
  assignToPlace,
  type Place,
  placeIn,
  writableParameter,
} from "./subscript/assign.ts";
import { elementAt, substring, VALUES } from "./subscript/select.ts";
import { Subscript } from "./subscript/subscript.ts";
import { findOutermost } from "./syntax/extents.ts";
import { cachedByText } from "./text.ts";

export interface Reference {
  readonly name: string;
  readonly subscript?: string;
}

export const subscriptOf = cachedByText((text) => new Subscript(text));

/** The reference at the start of `text`, and where it ends. */
export function leadingReference(text: string): Reference & { readonly end: number } {
  const end = isDigit(text.charCodeAt(0))
    ? digitsEnd(text, 0)
    : /^[*@#?$!-]/.test(text)
    ? 1
    : nameEnd(text, 0, isSet(Option.PosixIdentifiers));
  const name = text.slice(0, end);
  const close = text[end] === "[" ? findOutermost(text, end + 1, "]", currentDialect()) : -1;
  return close < 0 ? { name, end } : { name, subscript: text.slice(end + 1, close), end: close + 1 };
}

/** Gives `undefined` unless all of `text` is a variable or positional parameter, with at most a subscript. */
export function splitReference(text: string): Reference | undefined {
  const reference = leadingReference(text);
  return reference.end === text.length && /^[^*@#?$![-]/.test(text) ? reference : undefined;
}

/** Where an assignment goes. A positional parameter is an element of `argv`. */
export class Target {
  readonly binding: Binding;
  readonly subscript: Subscript | undefined;
  /** The number of a positional parameter, or 0. */
  private readonly position: number;
  /** The subscript of a positional parameter, which picks characters within the element. */
  private readonly characters: Subscript | undefined;

  constructor({ name, subscript }: Reference) {
    const positional = /^0*[1-9]\d*$/.test(name);
    const compiled = subscript === undefined ? undefined : subscriptOf(subscript);
    this.binding = bindingOf(positional ? "@" : name);
    this.position = positional ? Number(name) : 0;
    this.subscript = positional ? undefined : compiled;
    this.characters = positional ? compiled : undefined;
  }

  /** Whether it is all of an ordinary parameter. */
  get isWhole(): boolean {
    return this.subscript === undefined && this.position === 0;
  }

  /** An array now belongs to the parameter. Only part of a parameter can be appended to here. */
  assign(value: string | string[], append = false): void {
    const { binding, subscript } = this;
    if (this.position > 0) return this.assignPositional(value, append);
    const earlier = resolve(binding);
    const parameter = subscript !== undefined
      ? assignSubscripted(binding, subscript, value, append)
      : typeof value === "string"
      ? assignScalar(binding, value)
      : assignArray(binding, value);
    if (subscript === undefined || earlier === undefined) warnOfScope(parameter, earlier);
  }

  private assignPositional(value: string | string[], append: boolean): void {
    const parameter = this.binding.parameter!;
    if (this.characters !== undefined && typeof value === "string") {
      const text = (parameter.read() as Words)[this.position - 1] ?? "";
      const range = this.characters.range(text);
      const head = range.first === 1 ? "" : substring(text, { ...range, first: 1, last: range.first - 1 });
      value = head + value +
        (range.last === -1 ? "" : substring(text, { ...range, first: range.last + 1, last: -1 }));
    }
    assignToPlace(
      parameter,
      { first: this.position, last: this.position, isSlice: false, givesPosition: false },
      value,
      append,
    );
  }
}

const targetOf = cachedByText((text) =>
  new Target(splitReference(text) ?? fail(`not an identifier: ${text}`))
);

export function assignReference(text: string, value: string | string[]): void {
  targetOf(text).assign(value);
}

/** A parameter that this creates is an integer. */
export function assignInteger(text: string, value: Integer): void {
  const target = targetOf(text);
  if (!target.isWhole) return target.assign(`${value}`);
  const earlier = resolve(target.binding);
  warnOfScope(assignNumber(target.binding, value), earlier);
}

export function readReference(text: string, wanted = VALUES): string | Words | undefined {
  const { name, subscript, end } = leadingReference(text);
  if (end !== text.length) return undefined;
  const expansion = new Expansion();
  fetchParameter(expansion, name, subscript === undefined ? undefined : subscriptOf(subscript), wanted);
  return expansion.unset ? undefined : expansion.value;
}

export function isReferenceSet(text: string): boolean {
  const { name, subscript } = leadingReference(text);
  const value = readReference(text);
  const parameter = findParameter(name);
  if (value === undefined || subscript === undefined || parameter === undefined) return value !== undefined;
  if (parameter.type === Type.Association) return typeof value === "string" || value.length > 0;
  if (parameter.type !== Type.Array) return false;
  const elements = parameter.read() as Words;
  const { first, isSlice } = subscriptOf(subscript).range(elements);
  return isSlice || (first !== 0 && Math.abs(first) <= elements.length);
}

/** An element of an ordinary array is emptied, and keeps its place. */
export function unsetReference(text: string): void {
  const { name, subscript } = splitReference(text) ?? fail(`${text}: invalid parameter name`);
  if (subscript === undefined) return unsetParameter(name);
  const parameter = findParameter(name);
  if (parameter === undefined) return;
  checkWritable(parameter);
  if (parameter.type === Type.Association) {
    return storeElement(parameter, subscript.replace(/\\([[\](){}\\])/g, "$1"), undefined);
  }
  const range = subscriptOf(subscript).range(
    parameter.type === Type.Array ? parameter.read() as Words : rawText(parameter),
  );
  if (parameter.type !== Type.Array || range.first <= (parameter.read() as Words).length) {
    assignToPlace(parameter, range, "");
  }
}

function readPlace(parameter: Parameter, place: Place): string | undefined {
  if (typeof place === "string") return (parameter.read() as Association).get(place) ?? "";
  if (place.givesPosition) {
    return `${place.first > 0 && isSet(Option.KshArrays) ? place.first - 1 : place.first}`;
  }
  if (parameter.type !== Type.Array) return substring(rawText(parameter), place);
  const elements = parameter.read() as Words;
  const start = place.first < 0 ? place.first + elements.length : place.first - 1;
  return place.isSlice
    ? joinWords(elements.slice(start, place.last === -1 ? undefined : place.last + (place.last < 0 ? 1 : 0)))
    : elements[start] ?? "";
}

/** An element within arithmetic. Its subscript is evaluated once, when it is made. */
class LocatedElement implements Element {
  private readonly parameter: Parameter | undefined;
  private readonly place: Place | undefined;

  constructor(private readonly binding: Binding, private readonly subscript: Subscript) {
    const parameter = this.parameter = resolve(binding);
    const searches = parameter?.type === Type.Association && subscript.text[0] === "(" &&
      /^\([rRiIkK]/.test(subscript.text);
    this.place = parameter === undefined || searches ? undefined : placeIn(parameter, subscript);
  }

  read(): string | undefined {
    const { parameter, place } = this;
    if (parameter === undefined) return undefined;
    return place === undefined
      ? [readReference(`${parameter.name}[${this.subscript.text}]`) ?? ""].flat().join(" ")
      : readPlace(parameter, place);
  }

  write(text: string): void {
    const parameter = writableParameter(this.binding);
    assignToPlace(parameter, this.place ?? placeIn(parameter, this.subscript), text);
  }
}

export function compileElement(name: string, text: string): () => Element {
  const binding = bindingOf(name), subscript = new Subscript(text);
  return () => new LocatedElement(binding, subscript);
}

export function compileElementText(name: string, text: string): () => string | undefined {
  const binding = bindingOf(name), subscript = new Subscript(text);
  const general = (): string | undefined => new LocatedElement(binding, subscript).read();
  const index = subscript.single()?.index;
  if (index === undefined) return general;
  return inlinable(() => {
    const value = plainValue(binding);
    return Array.isArray(value) ? elementAt(value, index()) ?? "" : general();
  }, () => {
    const value = new Variable();
    return js`${Array.isArray}(${value} = ${plainValue}(${binding})) ? ${elementAt}(${value}, ${
      inlined(index)
    }) ?? "" : ${general}()`;
  });
}
