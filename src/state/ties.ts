/** A scalar and an array that show the same list, as `PATH` and `path` do. */
import { claimPieces } from "../sys/memory-budget.ts";
import { uniqueWords } from "../text/lists.ts";
import { setField } from "./journal.ts";
import { type Accessor, Attribute, type Parameter } from "./parameter.ts";
import { declaredParameter } from "./scope.ts";

export const DEFAULT_SEPARATOR = ":";

/** The other half of a pair, unless a local hides it. */
export function partnerOf(parameter: Parameter): Parameter | undefined {
  const partner = parameter.tie && declaredParameter(parameter.tie.partner);
  return partner?.tie?.partner === parameter.name ? partner : undefined;
}

const separatorOf = (parameter: Parameter): string => parameter.tie?.separator ?? DEFAULT_SEPARATOR;

export class TiedList {
  constructor(public elements: string[] = []) {}

  readonly scalar: Accessor<string> = {
    get: (parameter) => this.elements.join(separatorOf(parameter)),
    set: (text, parameter) => {
      claimPieces(text);
      const elements = text.split(separatorOf(parameter));
      this.store(parameter.has(Attribute.Unique) ? uniqueWords(elements) : elements, parameter);
    },
    unset: () => setField<TiedList, "elements">(this, "elements", []),
    journalled: true,
  };

  readonly array: Accessor<string[]> = {
    get: () => this.elements,
    set: (elements, parameter) => this.store(elements, parameter),
    unset: this.scalar.unset,
    journalled: true,
  };

  /** A value given to either half sets the other too. */
  private store(elements: string[], parameter: Parameter): void {
    setField<TiedList, "elements">(this, "elements", elements);
    partnerOf(parameter)?.setAttributes(Attribute.Unset | Attribute.Declared | Attribute.Unassigned, false);
  }
}
