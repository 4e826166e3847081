/** Joins the parts of one word into fields, since an array in it may make several. */
import { checkTotalSize, checkWordCount } from "../state/size-limits.ts";
import { EMPTY_QUOTES } from "../text/marks.ts";
import type { Expansion, Words } from "./expansion.ts";

/** Until the end, "" is a field that will be dropped, and `EMPTY_QUOTES` one that will be kept. */
function join(left: string, right: string): string {
  if (right === "") return left;
  return left === "" || left === EMPTY_QUOTES ? right : right === EMPTY_QUOTES ? left : left + right;
}

/** An array under RC_EXPAND_PARAM, waiting for the fields of the rest of the word. */
interface Product {
  readonly heads: Words;
  readonly firstTail: number;
}

/** Each head takes the field that follows it, or all that an adjoining product made of that. Later fields come once. */
function multiply(fields: string[], products: readonly Product[]): void {
  let made = 0;
  for (let index = products.length - 1; index >= 0; index--) {
    const { heads, firstTail } = products[index];
    const rest = fields.splice(firstTail);
    const tails = rest.splice(0, products[index + 1]?.firstTail === firstTail ? made : 1);
    checkWordCount(fields.length + heads.length * tails.length);
    for (const head of heads) for (const tail of tails) fields.push(join(head, tail));
    for (const field of rest) fields.push(field);
    made = heads.length * tails.length;
  }
}

export class FieldBuilder {
  /** Some field may hold marks. */
  marked = false;
  /** The last substitution gave an array, even if of one element or none. */
  isArray = false;
  private readonly fields: string[] = [];
  private current = "";
  private products: Product[] | undefined;

  addText(text: string): void {
    this.current = join(this.current, text);
  }

  endField(): void {
    this.fields.push(this.current);
    this.current = "";
  }

  addExpansion(expansion: Expansion, quoted: boolean, rcExpand: boolean): void {
    const { value } = expansion;
    const keepsEmpty = expansion.keepsEmpty || (quoted && !expansion.fromSplit);
    this.marked ||= expansion.marked;
    this.isArray = typeof value !== "string";
    if (typeof value !== "string" && rcExpand) {
      const heads = value.map((word) =>
        join(this.current, word || (quoted || keepsEmpty ? EMPTY_QUOTES : ""))
      );
      if (expansion.openStart) heads.unshift(this.current);
      if (expansion.openEnd) heads.push(this.current);
      (this.products ??= []).push({ heads, firstTail: this.fields.length });
      this.current = "";
      return;
    }
    // The quotes cling to the first and last fields.
    const clings = quoted && (typeof value === "string" || value.length > 0 || !expansion.separate);
    if (clings) this.addText(EMPTY_QUOTES);
    if (expansion.openStart) this.endField();
    if (typeof value === "string") this.addText(value || (keepsEmpty ? EMPTY_QUOTES : ""));
    else {
      for (let index = 0; index < value.length; index++) {
        if (index > 0) this.endField();
        this.addText(value[index] || (keepsEmpty ? EMPTY_QUOTES : ""));
      }
    }
    if (expansion.openEnd) this.endField();
    if (clings) this.addText(EMPTY_QUOTES);
  }

  /** Whether white space stands before the first field. Call this and `endsOpen` before `finish`. */
  startsOpen(): boolean {
    return this.fields[0] === "";
  }

  endsOpen(): boolean {
    return this.fields.length > 0 && this.current === "";
  }

  finish(into: string[]): void {
    const fields = this.fields;
    fields.push(this.current);
    if (this.products !== undefined) multiply(fields, this.products);
    checkWordCount(into.length + fields.length);
    checkTotalSize(fields);
    for (const field of fields) if (field !== "") into.push(field === EMPTY_QUOTES ? "" : field);
  }
}

/** The fields of a word that holds nothing else. The usual cases need no builder. */
export function addLoneExpansion(
  into: string[],
  expansion: Expansion,
  quoted: boolean,
  rcExpand: boolean,
): void {
  const value = expansion.plain();
  if (
    quoted &&
    (expansion.fromSplit || expansion.openStart || expansion.openEnd ||
      (value.length === 0 && !expansion.separate))
  ) {
    const fields = new FieldBuilder();
    fields.addExpansion(expansion, quoted, rcExpand);
    return fields.finish(into);
  }
  const keepsEmpty = quoted || expansion.keepsEmpty;
  if (typeof value !== "string") {
    checkWordCount(into.length + value.length);
    for (let index = 0; index < value.length; index++) {
      if (keepsEmpty || value[index] !== "") into.push(value[index]);
    }
  } else if (keepsEmpty || value !== "") into.push(value);
}
