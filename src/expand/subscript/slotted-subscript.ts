/** A subscript within arithmetic that has slots, as `$key` in `(( count[$key]++ ))` does. */
import { compileArithmetic } from "../../arith/evaluate.ts";
import { compileFilling, type Slots, slotsIn } from "../../arith/slots.ts";
import { HashTable } from "../../state/association.ts";
import { attemptQuietly } from "../../state/diagnostics.ts";
import type { Value } from "../../state/parameter.ts";
import type { ShellNumber } from "../../text/number.ts";
import { INERT_IN_SUBSCRIPT } from "../arithmetic-template.ts";
import { subscriptOf } from "../reference.ts";
import type { Place } from "./assign.ts";
import { rangeAt, singlePosition, type Subscript } from "./subscript.ts";

export class SlottedSubscript {
  private readonly text: () => string;
  private readonly indices: readonly number[];
  private readonly isKey: boolean;
  /** It is `null` once the template has proved to be no single expression. */
  private expression: (() => ShellNumber) | null | undefined;

  constructor(private readonly template: string, private readonly slots: Slots) {
    this.text = compileFilling(template, slots);
    this.indices = slotsIn(template);
    this.isKey = INERT_IN_SUBSCRIPT.test(template);
    this.expression = /^\(|[,$`\\"]/.test(template) ? null : undefined;
  }

  /** What it selects from an ordinary parameter's value, where that is quick to tell; otherwise its filled form. */
  locate(value: Value | undefined): Place | Subscript {
    const position = Array.isArray(value) ? this.position() : undefined;
    if (position !== undefined) return rangeAt(position);
    const text = this.text();
    return value instanceof HashTable && this.isKey && text !== "*" && text !== "@"
      ? text
      : subscriptOf(text);
  }

  private position(): number | undefined {
    const { slots, indices } = this;
    for (let place = 0; place < indices.length; place++) {
      const content = slots[indices[place]];
      if (typeof content !== "number" || content < 0) return undefined;
    }
    if (this.expression === undefined) {
      this.expression = attemptQuietly(() => compileArithmetic(this.template, slots))?.evaluate ?? null;
    }
    return this.expression === null ? undefined : singlePosition(this.expression());
  }
}
