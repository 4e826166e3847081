/** Arithmetic as it is written in commands: substitutions first, then evaluation. */
import { lastEvaluation } from "../arith/environment.ts";
import {
  cachedArithmetic,
  compileArithmetic,
  type CompiledArithmetic,
  evaluateArithmetic,
} from "../arith/evaluate.ts";
import { ArithmeticParser } from "../arith/parser.ts";
import type { Slots } from "../arith/slots.ts";
import type { OutputFormat } from "../arith/tree.ts";
import { type Code, joinCode, js, Variable } from "../codegen/code.ts";
import { inlinable, inlined } from "../codegen/inlining.ts";
import { numberText } from "../state/assignment.ts";
import { attemptQuietly, fail } from "../state/diagnostics.ts";
import { currentDialect, optionState } from "../state/options.ts";
import { asText, type ShellNumber, toInteger } from "../text/number.ts";
import { contentFor, type Template, templateOf } from "./arithmetic-template.ts";
import { Effect, effectsOf } from "./effects.ts";
import { compileBareInteger } from "./parameter/integer-shortcuts.ts";
import { compileText, type TextSource } from "./substitutions.ts";
import { findInSubscript } from "./syntax/extents.ts";
import { parseQuoted } from "./syntax/word-parser.ts";

/** Characters that arithmetic has no use for. One of them ends a subscript, as a carriage return after a number. */
const MAY_BE_FOREIGN = /[^ -~]|[@'\\;{}`]/;

/** A substitution within an expression. */
interface Operand {
  /** Its place among the expression's parts. */
  readonly index: number;
  readonly asInteger: (() => number | undefined) | undefined;
}

/** An expression with substitutions. Where they give plain numbers or keys, it is not parsed again. */
export class Arithmetic {
  /** The `[#base]` of the expression last evaluated. */
  format: OutputFormat | undefined;
  private readonly constant: string | undefined;
  private readonly sources: readonly TextSource[];
  private readonly operands: readonly Operand[];
  private template: Template | undefined;
  private compiled: CompiledArithmetic | undefined;
  private readonly slots: Slots = [];

  /** Blank text counts as 0, except in a subscript. */
  constructor(expression: string, private readonly isSubscript = false) {
    const parts = /[$`\\]/.test(expression)
      ? parseQuoted(expression, currentDialect())
      : [{ kind: "text", text: expression } as const];
    this.sources = parts.map((part) => compileText([part]));
    this.operands = parts.flatMap((part, index) => {
      const asInteger = part.kind === "parameter" ? compileBareInteger(part.expansion) : undefined;
      return part.kind === "text" ? [] : { index, asInteger };
    });
    // A command substitution may come back to this very expression, and fill the slots anew.
    const mayReenter = this.operands.length > 1 && (effectsOf(parts) & Effect.RunsCommands) !== 0;
    this.template = this.operands.length === 0 || mayReenter ? undefined : templateOf(parts);
    this.constant = this.operands.length > 0 ? undefined : this.expand();
  }

  /** The text after substitution. */
  expand(): string {
    return this.sources.map((source) => source()).join("");
  }

  evaluate(): ShellNumber {
    let compiled = this.compiled;
    if (compiled?.key !== optionState.compilationKey) compiled = this.compile();
    if (this.constant === undefined) {
      compiled = compiled === undefined ? this.compileWhole(this.expand()) : this.fillSlots(compiled);
    }
    return this.evaluateAs(compiled!);
  }

  /** The `optionState.compilationKey` that `code` holds for. */
  get key(): number | undefined {
    return this.compiled?.key;
  }

  /** `evaluate` as code. */
  code(): Code {
    const { compiled } = this;
    if (compiled === undefined) return js`${this}.evaluate()`;
    const value = js`${lastEvaluation}.value = ${inlined(compiled.evaluate)}`;
    if (this.constant !== undefined) return js`(${value})`;
    const fills = this.operands.map(({ index, asInteger }, slot) => {
      const text = inlined(this.sources[index]);
      return js`${this}.fillSlot(${slot}, ${asInteger ? js`${inlined(asInteger)} ?? ${text}` : text})`;
    });
    const other = new Variable();
    return js`((${other} = ${joinCode(fills, "??")}) === undefined
  ? (${this}.format = ${compiled.format}, ${value}) : ${this}.evaluateAs(${other}))`;
  }

  private evaluateAs(compiled: CompiledArithmetic): ShellNumber {
    const value = lastEvaluation.value = compiled.evaluate();
    this.format = compiled.format;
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

  private compile(): CompiledArithmetic | undefined {
    const { constant, template } = this;
    if (constant !== undefined) return this.compiled = this.compileWhole(constant);
    // A syntax error must quote the substituted text, so it is left for that to find.
    this.compiled = template === undefined
      ? undefined
      : attemptQuietly(() => compileArithmetic(template.text, this.slots));
    if (this.compiled === undefined) this.template = undefined;
    return this.compiled;
  }

  private compileWhole(text: string): CompiledArithmetic {
    if (!this.isSubscript) return cachedArithmetic(text);
    if (text.trim() === "") {
      fail(`bad math expression: ${text === "" ? "empty string" : "operand expected at end of string"}`);
    }
    // A comma from a substitution makes no range of a subscript, but does end it.
    const comma = text.includes(",") ? findInSubscript(text, 0, ",", currentDialect()) : -1;
    if (comma >= 0) text = text.slice(0, comma);
    return cachedArithmetic(MAY_BE_FOREIGN.test(text) ? new ArithmeticParser(text).withoutTrailer() : text);
  }

  private fillSlots(compiled: CompiledArithmetic): CompiledArithmetic {
    for (let slot = 0; slot < this.operands.length; slot++) {
      const { index, asInteger } = this.operands[slot];
      const other = this.fillSlot(slot, asInteger?.() ?? this.sources[index]());
      if (other !== undefined) return other;
    }
    return compiled;
  }

  /** If the value does not suit the slot, the text decides after all, and this gives what that compiles to. */
  private fillSlot(slot: number, value: number | string): CompiledArithmetic | undefined {
    const content = typeof value === "number" && value >= 0
      ? value
      : contentFor(this.template!.roles[slot], value);
    if (content === undefined) return this.compileWhole(this.finishText(slot, `${value}`));
    this.slots[slot] = content;
    return undefined;
  }

  /** The whole text, given that of the operand in `slot` and the values of those before it. */
  private finishText(slot: number, text: string): string {
    const known = new Map([[this.operands[slot].index, text]]);
    for (let earlier = 0; earlier < slot; earlier++) {
      known.set(this.operands[earlier].index, `${this.slots[earlier]}`);
    }
    return this.sources.map((source, index) => known.get(index) ?? source()).join("");
  }
}

function substituted({ format }: Arithmetic, value: ShellNumber): string | number {
  return format === undefined && typeof value === "number"
    ? value
    : numberText(value, format?.base, format?.groupSize);
}

/** `$((expression))`, as a number where that is what its text would be. */
export function compileArithmeticValue(expression: string): () => string | number {
  const arithmetic = new Arithmetic(expression);
  return inlinable(
    () => substituted(arithmetic, arithmetic.evaluate()),
    () => js`${substituted}(${arithmetic}, ${arithmetic.code()})`,
  );
}

export function compileArithmeticExpansion(expression: string): TextSource {
  const source = compileArithmeticValue(expression);
  return inlinable(() => asText(source()), () => js`${asText}(${inlined(source)})`);
}
