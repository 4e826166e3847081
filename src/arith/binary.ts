/**
 * Closures for the binary operators. Each has a body of its own, so that the optimiser sees one
 * operation on small integers; anything else goes to the general operators.
 */
import type { Binding } from "../state/scope.ts";
import type { ShellNumber } from "../text/number.ts";
import { isTrue, type Operation, OPERATIONS } from "./operators.ts";
import type { BinaryOperator } from "./tree.ts";
import { readVariable } from "./variables.ts";

export type Evaluator = () => ShellNumber;

/** A constant or a variable is read in line, which saves a call for each leaf of the tree. */
export class Operand {
  constructor(
    private readonly binding: Binding | undefined,
    private readonly evaluate: Evaluator | undefined,
    private readonly constant: ShellNumber = 0,
  ) {}

  value(): ShellNumber {
    if (this.binding !== undefined) return readVariable(this.binding);
    return this.evaluate === undefined ? this.constant : this.evaluate();
  }
}

const SAFE = Number.MAX_SAFE_INTEGER;
const WORD = 2 ** 32;

/** Division is far quicker in 32 bits than on doubles. */
const isSmallDivision = (a: number, b: number): boolean => (a | 0) === a && a >= 0 && (b | 0) === b;

function exact(result: number, general: Operation, a: number, b: number): ShellNumber {
  return result <= SAFE && result >= -SAFE ? result + 0 : general(a, b);
}

/** Joins the results of a bitwise operation on the upper and lower halves of two safe integers. */
const halves = (upper: number, lower: number): number => upper * WORD + (lower >>> 0);
const upperHalf = (value: number): number => Math.floor(value / WORD);

export function compileBinary(operator: BinaryOperator, left: Operand, right: Operand): Evaluator {
  const general = OPERATIONS[operator];
  switch (operator) {
    case "&&":
      return () => isTrue(left.value()) && isTrue(right.value()) ? 1 : 0;
    case "||":
      return () => isTrue(left.value()) || isTrue(right.value()) ? 1 : 0;
    case "+":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? exact(a + b, general, a, b) : general(a, b);
      };
    case "-":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? exact(a - b, general, a, b) : general(a, b);
      };
    case "*":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? exact(a * b, general, a, b) : general(a, b);
      };
    case "/":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" && b !== 0
          ? (isSmallDivision(a, b) ? a / b | 0 : (a - a % b) / b + 0)
          : general(a, b);
      };
    case "%":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" && b !== 0
          ? (isSmallDivision(a, b) ? (a | 0) % (b | 0) | 0 : a % b + 0)
          : general(a, b);
      };
    case "<<":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" && b >= 0 && b < 31
          ? exact(a * (1 << b), general, a, b)
          : general(a, b);
      };
    case ">>":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" && b >= 0 && b < 31
          ? Math.floor(a / (1 << b))
          : general(a, b);
      };
    case "&":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number"
          ? exact(halves(upperHalf(a) & upperHalf(b), a & b), general, a, b)
          : general(a, b);
      };
    case "^":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number"
          ? exact(halves(upperHalf(a) ^ upperHalf(b), a ^ b), general, a, b)
          : general(a, b);
      };
    case "|":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number"
          ? exact(halves(upperHalf(a) | upperHalf(b), a | b), general, a, b)
          : general(a, b);
      };
    case "<":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? (a < b ? 1 : 0) : general(a, b);
      };
    case "<=":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? (a <= b ? 1 : 0) : general(a, b);
      };
    case ">":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? (a > b ? 1 : 0) : general(a, b);
      };
    case ">=":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? (a >= b ? 1 : 0) : general(a, b);
      };
    case "==":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? (a === b ? 1 : 0) : general(a, b);
      };
    case "!=":
      return () => {
        const a = left.value(), b = right.value();
        return typeof a === "number" && typeof b === "number" ? (a !== b ? 1 : 0) : general(a, b);
      };
    default:
      return () => general(left.value(), right.value());
  }
}
