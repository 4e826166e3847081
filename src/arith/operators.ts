/**
 * The operators in their general form, for floats and for integers of all 64 bits. Compiled
 * expressions come here only when their operands or results are not small integers.
 */
import { fail } from "../state/diagnostics.ts";
import {
  Float,
  type Integer,
  type ShellNumber,
  toBigInt,
  toDouble,
  toInteger,
  wrapInteger,
} from "../text/number.ts";
import type { BinaryOperator } from "./tree.ts";

export type Operation = (left: ShellNumber, right: ShellNumber) => ShellNumber;

export function isTrue(value: ShellNumber): boolean {
  return typeof value === "object" ? value.value !== 0 : value !== 0;
}

/** The binary logical operators take integers, so zsh truncates a float for them. */
export function isTrueAsInteger(value: ShellNumber): boolean {
  return typeof value === "object" ? !(Math.abs(value.value) < 1) : value !== 0;
}

const big = (value: ShellNumber): bigint => toBigInt(toInteger(value));

const areIntegers = (a: ShellNumber, b: ShellNumber): boolean =>
  typeof a !== "object" && typeof b !== "object";

function bitwise(operate: (a: bigint, b: bigint) => bigint): Operation {
  return (left, right) => wrapInteger(operate(big(left), big(right)));
}

function comparison(compare: (a: Integer, b: Integer) => boolean): Operation {
  return (left, right) =>
    Number(
      typeof left === "object" || typeof right === "object"
        ? compare(toDouble(left), toDouble(right))
        : compare(left, right),
    );
}

function divisor(value: bigint): bigint {
  return value === 0n ? fail("division by zero") : value;
}

function power(left: ShellNumber, right: ShellNumber): ShellNumber {
  if (typeof left === "object" || typeof right === "object" || right < 0) {
    const base = toDouble(left), exponent = toDouble(right);
    if (base < 0 && Number.isFinite(exponent) && !Number.isInteger(exponent)) {
      fail("bad math expression: imaginary power");
    }
    // C gives 1 for any power of 1, where JavaScript gives NaN for an infinite one.
    return new Float(base === 1 ? 1 : base ** exponent);
  }
  let result = 1n;
  for (let base = BigInt(left), exponent = BigInt(right); exponent > 0n; exponent >>= 1n) {
    if (exponent & 1n) result = BigInt.asIntN(64, result * base);
    base = BigInt.asIntN(64, base * base);
  }
  return wrapInteger(result);
}

export const OPERATIONS: Readonly<Record<BinaryOperator, Operation>> = {
  "+": (a, b) => areIntegers(a, b) ? wrapInteger(big(a) + big(b)) : new Float(toDouble(a) + toDouble(b)),
  "-": (a, b) => areIntegers(a, b) ? wrapInteger(big(a) - big(b)) : new Float(toDouble(a) - toDouble(b)),
  "*": (a, b) => areIntegers(a, b) ? wrapInteger(big(a) * big(b)) : new Float(toDouble(a) * toDouble(b)),
  "/": (a, b) =>
    areIntegers(a, b) ? wrapInteger(big(a) / divisor(big(b))) : new Float(toDouble(a) / toDouble(b)),
  "%": (a, b) =>
    areIntegers(a, b) ? wrapInteger(big(a) % divisor(big(b))) : new Float(toDouble(a) % toDouble(b)),
  "**": power,
  "<<": bitwise((a, b) => a << (b & 63n)),
  ">>": bitwise((a, b) => a >> (b & 63n)),
  "&": bitwise((a, b) => a & b),
  "^": bitwise((a, b) => a ^ b),
  "|": bitwise((a, b) => a | b),
  "<": comparison((a, b) => a < b),
  "<=": comparison((a, b) => a <= b),
  ">": comparison((a, b) => a > b),
  ">=": comparison((a, b) => a >= b),
  "==": comparison((a, b) => a === b),
  "!=": comparison((a, b) => a !== b),
  "&&": (left, right) => Number(isTrueAsInteger(left) && isTrueAsInteger(right)),
  "||": (left, right) => Number(isTrueAsInteger(left) || isTrueAsInteger(right)),
  "^^": (left, right) => Number(isTrueAsInteger(left) !== isTrueAsInteger(right)),
};

export function negate(value: ShellNumber): ShellNumber {
  if (typeof value === "number") return 0 - value;
  return typeof value === "bigint" ? wrapInteger(-value) : new Float(-value.value);
}

export function complement(value: ShellNumber): ShellNumber {
  return typeof value === "number" && (value | 0) === value ? ~value : wrapInteger(~big(value));
}
