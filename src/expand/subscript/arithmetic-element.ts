/** Subscripted parameters within arithmetic, for `arith/environment.ts`. */
import type { Element } from "../../arith/environment.ts";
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

/** Its subscript is evaluated once, when it is made. */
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
