/** Subscripted parameters within arithmetic, for `arith/environment.ts`. */
import type { Element } from "../../arith/environment.ts";
import { ANY_SLOT, type Slots } from "../../arith/slots.ts";
import { js, Variable } from "../../codegen/code.ts";
import { inlinable, inlined } from "../../codegen/inlining.ts";
import type { Association } from "../../state/association.ts";
import { isSet, Option } from "../../state/options.ts";
import { type Parameter, Type } from "../../state/parameter.ts";
import { type Binding, bindingOf, resolve } from "../../state/scope.ts";
import { joinWords, plainValue, rawText } from "../../state/values.ts";
import type { Words } from "../expansion.ts";
import { readReference } from "../reference.ts";
import { assignToPlace, type Place, placeIn, writableParameter } from "./assign.ts";
import { elementAt, substring } from "./select.ts";
import { SlottedSubscript } from "./slotted-subscript.ts";
import { Subscript } from "./subscript.ts";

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

const SEARCH_FLAG = /^\([rRiIkK]/;

/** In an association, it is no key. */
const selectsValues = ({ selectsAll, text }: Subscript): boolean =>
  selectsAll || (text[0] === "(" && SEARCH_FLAG.test(text));

/** Its subscript is evaluated once, when it is made. */
class LocatedElement implements Element {
  private readonly parameter: Parameter | undefined;
  /** It stays a subscript if there is no parameter yet, or if it is no key of an association. */
  private readonly place: Place | Subscript;

  constructor(private readonly binding: Binding, where: Place | Subscript) {
    const parameter = this.parameter = resolve(binding);
    const isPlaceable = where instanceof Subscript && parameter !== undefined &&
      !(parameter.type === Type.Association && selectsValues(where));
    this.place = isPlaceable ? placeIn(parameter, where) : where;
  }

  read(): string | undefined {
    const { parameter, place } = this;
    if (parameter === undefined) return undefined;
    return place instanceof Subscript
      ? [readReference(`${parameter.name}[${place.text}]`) ?? ""].flat().join(" ")
      : readPlace(parameter, place);
  }

  write(text: string): void {
    const parameter = writableParameter(this.binding), { place } = this;
    assignToPlace(parameter, place instanceof Subscript ? placeIn(parameter, place) : place, text);
  }
}

export function compileElement(name: string, text: string, slots: Slots): () => Element {
  const binding = bindingOf(name);
  if (ANY_SLOT.test(text)) {
    const slotted = new SlottedSubscript(text, slots);
    return () => new LocatedElement(binding, slotted.locate(plainValue(binding)));
  }
  const subscript = new Subscript(text);
  return () => new LocatedElement(binding, subscript);
}

export function compileElementText(name: string, text: string, slots: Slots): () => string | undefined {
  const binding = bindingOf(name), locate = compileElement(name, text, slots);
  const general = (): string | undefined => locate().read();
  const index = ANY_SLOT.test(text) ? undefined : new Subscript(text).single()?.index;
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
