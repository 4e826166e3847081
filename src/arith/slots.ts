/**
 * An expression is parsed after its substitutions, and so would be parsed anew for each of their values.
 * Instead it is compiled once with a slot for each, for all the values that cannot change how it parses.
 */
import { Float, type ShellNumber } from "../text/number.ts";

/** This code unit plus `n`, which no byte string holds, stands for the `n`th substitution. */
export const FIRST_SLOT = 0x200;

export const ANY_SLOT = /[\u0200-\uffff]/;

/** What each substitution gave: a small integer, or else text. Outside a subscript, that is a float's. */
export type Slots = (number | string)[];

export function valueOfSlot(content: number | string): ShellNumber {
  return typeof content === "number" ? content : new Float(Number(content));
}

/** Gives the text that the template stands for just now. */
export function compileFilling(template: string, slots: Slots): () => string {
  const [head, ...tails] = template.split(ANY_SLOT), indices = slotsIn(template);
  return () => {
    let text = head;
    for (let place = 0; place < indices.length; place++) text += slots[indices[place]] + tails[place];
    return text;
  };
}

export function slotsIn(template: string): number[] {
  return [...template].map((unit) => unit.charCodeAt(0) - FIRST_SLOT).filter((index) => index >= 0);
}
