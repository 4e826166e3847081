/** Applies a format to arguments, again and again until they are used up. */
import { lastEvaluation } from "../../arith/environment.ts";
import { evaluateArithmetic, evaluateInteger } from "../../arith/evaluate.ts";
import { assignReference } from "../../expand/reference.ts";
import { setNumber } from "../../state/assignment.ts";
import { attempt } from "../../state/diagnostics.ts";
import { parseDouble } from "../../sys/doubles.ts";
import { characterCode } from "../../text/characters.ts";
import { BINDKEY, ECHO, EscapeReader } from "../../text/escapes.ts";
import { isIdentifier } from "../../text/identifier.ts";
import { type Integer, parseSmallInteger, toDouble, wrapInteger } from "../../text/number.ts";
import { quote } from "../../text/quote.ts";
import type { Call } from "../builtin.ts";
import { convertFloat, convertInteger, convertString, pad } from "./conversions.ts";
import { type Amount, type Directive, type Format, parseFormat } from "./format.ts";

function assignCount(name: string, count: number): void {
  if (isIdentifier(name, false)) setNumber(name, count);
  else assignReference(name, `${count}`);
}

/** Ends the formatting, and keeps the output so far. */
class FormatError {
  constructor(readonly message: string) {}
}

/** `'a` and `"a` stand for the code of `a`. */
function quotedCode(argument: string): number | undefined {
  if (argument[0] !== "'" && argument[0] !== '"') return undefined;
  return argument.length > 1 ? characterCode(argument, 1) : 0;
}

export function applyFormat(call: Call, format: string, operands: readonly string[]): Formatter {
  return new Formatter(call, operands).run(parseFormat(format, call.has("b")));
}

class Formatter {
  /** The output of each use of the format. */
  readonly rounds: string[] = [];
  /** 1 once an argument has failed to evaluate. */
  status = 0;
  /** Why the format could not be finished. */
  problem: string | undefined;

  private output = "";
  private stopped = false;
  /** Indices of `operands`: where this round began, the next in turn, and the one past all that were used. */
  private first = 0;
  private next = 0;
  private end = 0;

  constructor(private readonly call: Call, private readonly operands: readonly string[]) {}

  run({ parts, stopped }: Format): this {
    do {
      this.first = this.next = this.end;
      this.round(parts);
      this.rounds.push(this.output);
      this.output = "";
    } while (
      this.end > this.first && this.end < this.operands.length && !stopped && !this.stopped &&
      !this.call.has("r")
    );
    return this;
  }

  private round(parts: Format["parts"]): void {
    try {
      for (let index = 0; index < parts.length && !this.stopped; index++) {
        const part = parts[index];
        const text = typeof part === "string" ? part : this.convert(part);
        this.output += text;
      }
    } catch (thrown) {
      if (!(thrown instanceof FormatError)) throw thrown;
      this.problem = thrown.message;
      this.stopped = true;
    }
  }

  private takeNext(): string | undefined {
    if (this.next >= this.operands.length) return undefined;
    this.end = Math.max(this.end, this.next + 1);
    return this.operands[this.next++];
  }

  private indexOf(number: number): number {
    const index = this.first + number - 1;
    if (number < 1 || index >= this.operands.length) {
      throw new FormatError(`${number}: argument specifier out of range`);
    }
    this.end = Math.max(this.end, index + 1);
    return index;
  }

  private amount(amount: Amount, fallback: number): number {
    if (typeof amount === "number") return amount;
    if (amount.argument !== undefined) this.next = this.indexOf(amount.argument);
    const argument = this.takeNext();
    return argument === undefined ? fallback : Number(this.evaluate(evaluateInteger, argument)) | 0;
  }

  private convert(directive: Directive): string {
    const numbered = directive.argument === undefined
      ? undefined
      : this.operands[this.indexOf(directive.argument)];
    const given = this.amount(directive.width, 0);
    const width = directive.left && given > 0 ? -given : given;
    const precision = this.amount(directive.precision, -1);
    const argument = numbered ?? this.takeNext();
    switch (directive.conversion) {
      case "s":
        return convertString(argument ?? "", width, precision);
      case "d":
      case "i":
        return convertInteger(this.integer(argument ?? "0"), directive, width, precision);
      case "o":
      case "u":
      case "x":
      case "X":
        return convertInteger(this.unsigned(argument ?? "0"), directive, width, precision);
      case "e":
      case "E":
      case "f":
      case "g":
      case "G":
        return convertFloat(this.float(argument ?? "0"), directive, width, precision);
      case "b":
        return convertString(this.decode(argument ?? ""), width, precision);
      case "c":
        return pad(argument?.[0] ?? "\0", width);
      case "q": {
        const quoted = argument === undefined ? "" : quote(argument, "backslash");
        return pad(precision < 0 ? quoted : quoted.slice(0, precision), width);
      }
      case "n":
        if (argument !== undefined) assignCount(argument, this.output.length);
        return "";
      default:
        throw new FormatError(`${directive.source.replace("\0", "")}: invalid directive`);
    }
  }

  private decode(argument: string): string {
    const reader = new EscapeReader(argument, this.call.has("b") ? BINDKEY : ECHO);
    const decoded = reader.readToEnd();
    this.stopped = reader.stopped;
    return decoded;
  }

  /** An error in an expression is not fatal here: the value is then 0. */
  private evaluate<T>(evaluator: (expression: string) => T, expression: string): T | 0 {
    const value = attempt(() => evaluator(expression));
    if (value === undefined) this.status = 1;
    return value ?? 0;
  }

  private integer(argument: string): Integer {
    const plain = parseSmallInteger(argument);
    if (plain !== undefined) return lastEvaluation.value = plain;
    return quotedCode(argument) ?? this.evaluate(evaluateInteger, argument);
  }

  /** A constant may use all 64 bits, which arithmetic would refuse. */
  private unsigned(argument: string): Integer {
    if (argument.length < 18 || !/^\+?([1-9][\d_]*|0x[\da-f][\da-f_]*)$/i.test(argument)) {
      return this.integer(argument);
    }
    return wrapInteger(BigInt(argument.replace(/[+_]/g, "")));
  }

  private float(argument: string): number {
    return quotedCode(argument) ?? parseDouble(argument) ??
      toDouble(this.evaluate(evaluateArithmetic, argument));
  }
}
