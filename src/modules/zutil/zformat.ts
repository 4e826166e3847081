/** `zformat`: filling in `%` sequences, and aligning pairs of strings. */
import { evaluateIndex } from "../../arith/evaluate.ts";
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { assignReference } from "../../expand/reference.ts";
import { isDigit } from "../../text/identifier.ts";
import { textWidth } from "../../text/visible.ts";

export const zformat: Builtin = {
  undoable: true,
  minimumOperands: 3,
  run(call) {
    const [option, target, text, ...specs] = call.operands;
    if (option === "-a") assignReference(target, align(specs, text));
    else if (option === "-f" || option === "-F") {
      assignReference(target, new Formatter(text, parseSpecs(call, specs), option === "-F").format());
    } else if (option.length === 2 && option[0] === "-") return call.error(`invalid option: ${option}`);
    else return call.error(`invalid argument: ${option}`);
    return 0;
  },
};

function parseSpecs(call: Call, specs: readonly string[]): Map<string, string> {
  const values = new Map<string, string>().set("%", "%").set(")", ")");
  for (const spec of specs) {
    if (spec[1] !== ":" || spec[0] === "-" || spec[0] === "." || isDigit(spec.charCodeAt(0))) {
      call.refuse(`invalid argument: ${spec}`);
    }
    values.set(spec[0], spec.slice(2));
  }
  return values;
}

/** What follows a `%`, up to the specifier: `-5.10`, `3(` or `(-3`. */
const MODIFIERS = /(-?)(\d*)(?:(\()(-?)(\d*)|\.(\d*))?/y;

class Formatter {
  private offset = 0;

  /** With `testsPresence`, a ternary expression tests the width of a value rather than the number in it. */
  constructor(
    private readonly text: string,
    private readonly values: ReadonlyMap<string, string>,
    private readonly testsPresence: boolean,
  ) {}

  /** Formats up to `terminator`, and steps past it. */
  format(terminator?: string): string {
    let result = "";
    while (this.offset < this.text.length) {
      const character = this.text[this.offset++];
      if (character === terminator) break;
      result += character === "%" ? this.sequence() : character;
    }
    return result;
  }

  private sequence(): string {
    const start = this.offset - 1;
    MODIFIERS.lastIndex = this.offset;
    const [modifiers, sign, minimum, ternary, innerSign, innerNumber, maximum] = MODIFIERS.exec(this.text)!;
    this.offset += modifiers.length;
    const specifier = this.text[this.offset++];
    const value = this.values.get(specifier);
    if (ternary && specifier !== undefined) {
      return this.choose(this.holds(value ?? "", Number(minimum || innerNumber), Boolean(sign || innerSign)));
    }
    if (value === undefined) return this.text.slice(start, this.offset);
    // zsh counts these widths in bytes.
    const field = maximum ? value.slice(0, Number(maximum)) : value;
    return sign ? field.padStart(Number(minimum)) : field.padEnd(Number(minimum));
  }

  private holds(value: string, number: number, negative: boolean): boolean {
    if (this.testsPresence) return textWidth(value) > number !== negative;
    return (value === "" ? 0 : evaluateIndex(value)) === (negative ? -number : number);
  }

  private choose(truth: boolean): string {
    const ifTrue = this.format(this.text[this.offset++]);
    const ifFalse = this.format(")");
    return truth ? ifTrue : ifFalse;
  }
}

function splitPair(spec: string): { left: string; right: string } {
  let left = "";
  let offset = 0;
  for (; offset < spec.length && spec[offset] !== ":"; offset++) {
    if (spec[offset] === "\\" && offset + 1 < spec.length) offset++;
    left += spec[offset];
  }
  return { left, right: spec.slice(offset + 1) };
}

function align(specs: readonly string[], separator: string): string[] {
  const pairs = specs.map(splitPair);
  const widest = pairs.reduce(
    (width, { left, right }) => right ? Math.max(width, textWidth(left)) : width,
    0,
  );
  return pairs.map(({ left, right }) =>
    right ? left + " ".repeat(widest - textWidth(left)) + separator + right : left
  );
}
