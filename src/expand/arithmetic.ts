/** Arithmetic as it is written in commands: substitutions first, then evaluation. */
import { lastEvaluation } from "../arith/environment.ts";
import {
  arithmeticDialect,
  cachedArithmetic,
  compileArithmetic,
  type CompiledArithmetic,
  evaluateArithmetic,
} from "../arith/evaluate.ts";
import { OPERAND_SLOT } from "../arith/tree.ts";
import { numberText } from "../state/assignment.ts";
import { attemptQuietly } from "../state/diagnostics.ts";
import { currentDialect } from "../state/options.ts";
import { parseSmallInteger, type ShellNumber, toInteger } from "../text/number.ts";
import { compileText, type TextSource } from "./substitutions.ts";
import type { Parts } from "./syntax/parts.ts";
import { parseQuoted } from "./syntax/word-parser.ts";

const ENDS_BEFORE_OPERAND = /(^|[\s(+*/%<>=&|^!~?:,-])$/;
const STARTS_AFTER_OPERAND = /^($|[\s)+*/%<>=&|^!?:,-])/;

/**
 * The expression with a slot for each substitution, if each stands alone as an operand. Within a
 * subscript or a call it may be part of a string, so there the text decides.
 */
function withSlots(parts: Parts): string | undefined {
  let template = "";
  let slots = 0;
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1];
    if (part.kind === "text") template += part.text;
    else if (
      ENDS_BEFORE_OPERAND.test(template) &&
      (next === undefined || (next.kind === "text" && STARTS_AFTER_OPERAND.test(next.text)))
    ) {
      template += String.fromCharCode(OPERAND_SLOT + slots++);
    } else return undefined;
  }
  return /(\w\(|\[[^\]]*[\u0200-\uffff]|#).*/s.exec(template)?.[0].match(/[\u0200-\uffff]/)
    ? undefined
    : template;
}

export class Arithmetic {
  /** The expression last evaluated. */
  current: CompiledArithmetic | undefined;
  private readonly constant: string | undefined;
  private readonly sources: readonly TextSource[];
  private readonly isSubstitution: readonly boolean[];
  private template: string | undefined;
  private compiled: CompiledArithmetic | undefined;
  private readonly slots: number[] = [];

  constructor(expression: string) {
    const parts = parseQuoted(expression, currentDialect());
    this.isSubstitution = parts.map(({ kind }) => kind !== "text");
    this.sources = parts.map((part) => compileText([part]));
    if (this.isSubstitution.includes(true)) this.template = withSlots(parts);
    else this.constant = this.expand();
  }

  /** The text after substitution. */
  expand(): string {
    return this.sources.map((source) => source()).join("");
  }

  evaluate(): ShellNumber {
    let compiled = this.compiled;
    if (this.constant === undefined) compiled = this.substitute();
    else if (compiled?.dialect !== arithmeticDialect()) {
      compiled = this.compiled = cachedArithmetic(this.constant);
    }
    const value = lastEvaluation.value = compiled.evaluate();
    this.current = compiled;
    return value;
  }

  /** Shows the substituted text to `see` before it is evaluated. */
  evaluateSeen(see: (text: string) => void): ShellNumber {
    const text = this.expand();
    see(text);
    return evaluateArithmetic(text);
  }

  evaluateIndex(): number {
    const value = this.evaluate();
    return typeof value === "number" ? value : Number(toInteger(value));
  }

  private substitute(): CompiledArithmetic {
    const texts = this.sources.map((source) => source());
    if (this.template !== undefined && this.compiled?.dialect !== arithmeticDialect()) {
      // A syntax error must quote the substituted text.
      this.compiled = attemptQuietly(() => compileArithmetic(this.template!, this.slots));
      if (this.compiled === undefined) this.template = undefined;
    }
    return this.compiled !== undefined && this.fillSlots(texts)
      ? this.compiled
      : cachedArithmetic(texts.join(""));
  }

  private fillSlots(texts: readonly string[]): boolean {
    for (let index = 0, slot = 0; index < texts.length; index++) {
      if (!this.isSubstitution[index]) continue;
      const value = parseSmallInteger(texts[index]);
      // A second minus sign would make a decrement.
      if (value === undefined || (value < 0 && texts[index - 1]?.endsWith("-"))) return false;
      this.slots[slot++] = value;
    }
    return true;
  }
}

/** `$((expression))`. */
export function compileArithmeticExpansion(expression: string): TextSource {
  const arithmetic = new Arithmetic(expression);
  return () => {
    const value = arithmetic.evaluate();
    const format = arithmetic.current!.format;
    return format === undefined && typeof value === "number"
      ? `${value}`
      : numberText(value, format?.base, format?.groupSize);
  };
}
