/** Parameters named by text at run time, such as `a[2]` given to `read`, `unset` or the `(P)` flag. */
import {
  assignArray,
  assignNumber,
  assignScalar,
  checkWritable,
  setAssociation,
  storeElement,
  unsetParameter,
  warnOfScope,
} from "../state/assignment.ts";
import type { Association } from "../state/association.ts";
import { fail } from "../state/diagnostics.ts";
import { currentDialect, isSet, Option } from "../state/options.ts";
import { Type } from "../state/parameter.ts";
import { type Binding, bindingOf, findParameter, resolve } from "../state/scope.ts";
import { rawText } from "../state/values.ts";
import { identifierEnd } from "../text/identifier.ts";
import type { Integer } from "../text/number.ts";
import { cachedByText } from "./cached-by-text.ts";
import { Expansion, type Words } from "./expansion.ts";
import { fetchParameter } from "./parameter/subject.ts";
import { assignSubscripted, assignToPlace } from "./subscript/assign.ts";
import { VALUES } from "./subscript/select.ts";
import { rangeAt, Subscript } from "./subscript/subscript.ts";
import { findInSubscript } from "./syntax/extents.ts";

export interface Reference {
  readonly name: string;
  readonly subscript?: string;
}

export const subscriptOf = cachedByText((text) => new Subscript(text));

/** The reference at the start of `text`, and where it ends. */
export function leadingReference(text: string): Reference & { readonly end: number } {
  const end = /^[*@#?$!-]/.test(text) ? 1 : identifierEnd(text, 0, isSet(Option.PosixIdentifiers));
  const name = text.slice(0, end);
  const close = text[end] === "[" ? findInSubscript(text, end + 1, "]", currentDialect()) : -1;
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

  constructor({ name, subscript }: Reference) {
    const positional = /^0*[1-9]\d*$/.test(name);
    if (positional && subscript !== undefined) fail(`not an identifier: ${name}[${subscript}]`);
    this.binding = bindingOf(positional ? "@" : name);
    this.position = positional ? Number(name) : 0;
    this.subscript = subscript === undefined ? undefined : subscriptOf(subscript);
  }

  /** Whether it is all of an ordinary parameter. */
  get isWhole(): boolean {
    return this.subscript === undefined && this.position === 0;
  }

  /** An array now belongs to the parameter. Only part of a parameter can be appended to here. */
  assign(value: string | string[], append = false): void {
    const { binding, subscript } = this;
    if (this.position > 0) return assignToPlace(binding.parameter!, rangeAt(this.position), value, append);
    const earlier = resolve(binding);
    if (subscript === undefined) {
      warnOfScope(
        typeof value === "string" ? assignScalar(binding, value) : assignArray(binding, value),
        earlier,
      );
    } else {
      const parameter = assignSubscripted(binding, subscript, value, append);
      if (earlier === undefined) warnOfScope(parameter, earlier);
    }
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

/** From keys and values in turn. */
export function assignAssociation(name: string, pairs: string[]): void {
  const earlier = findParameter(name);
  warnOfScope(setAssociation(name, pairs), earlier, "associative array");
}

/** Gives `undefined` for what is unset, and for text that is no reference. */
export function readReference(text: string, wanted = VALUES): string | Words | undefined {
  const { name, subscript, end } = leadingReference(text);
  if (end !== text.length) return undefined;
  const expansion = new Expansion();
  fetchParameter(expansion, name, subscript === undefined ? undefined : subscriptOf(subscript), wanted);
  return expansion.unset ? undefined : expansion.value;
}

/** As `[[ -v text ]]` asks. */
export function isReferenceSet(text: string): boolean {
  const { name, subscript } = leadingReference(text);
  const value = readReference(text);
  const parameter = findParameter(name);
  if (value === undefined || subscript === undefined || parameter === undefined) return value !== undefined;
  if (subscript === "@" && parameter.type >= Type.Array) return false;
  if (parameter.type === Type.Association) {
    if (typeof value !== "string") return value.length > 0;
    // A search for one element gives an empty word when it fails, too.
    const search = subscriptOf(subscript);
    return !search.isSearch || search.searchKeys(parameter.read() as Association).keys.length > 0;
  }
  if (parameter.type !== Type.Array) return false;
  const elements = parameter.read() as Words;
  const { first, last, isSlice } = subscriptOf(subscript).range(elements);
  return (isSlice && first === 1 && last === -1) || (last !== 0 && Math.abs(last) <= elements.length);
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
  if (parameter.type !== Type.Array || Math.abs(range.first) <= (parameter.read() as Words).length) {
    assignToPlace(parameter, range, "");
  }
}
