/**
 * Closures for the binary operators. Each has a body of its own, so that the optimiser sees one
 * operation on small integers; anything else goes to the general operators.
 */
import type { ShellNumber } from "../text/number.ts";
import { isTrue, type Operation, OPERATIONS } from "./operators.ts";
import type { BinaryOperator } from "./tree.ts";

export type Evaluator = () => ShellNumber;

const SAFE = Number.MAX_SAFE_INTEGER;
const WORD = 2 ** 32;

function exact(result: number, general: Operation, a: number, b: number): ShellNumber {
  return result <= SAFE && result >= -SAFE ? result + 0 : general(a, b);
}

/** Joins the results of a bitwise operation on the upper and lower halves of two safe integers. */
const halves = (upper: number, lower: number): number => upper * WORD + (lower >>> 0);
const upperHalf = (value: number): number => Math.floor(value / WORD);

export function compileBinary(operator: BinaryOperator, left: Evaluator, right: Evaluator): Evaluator {
  const general = OPERATIONS[operator];
  switch (operator) {
    case "&&":
      return () => isTrue(left()) && isTrue(right()) ? 1 : 0;
    case "||":
      return () => isTrue(left()) || isTrue(right()) ? 1 : 0;
    case "+":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? exact(a + b, general, a, b) : general(a, b);
      };
    case "-":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? exact(a - b, general, a, b) : general(a, b);
      };
    case "*":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? exact(a * b, general, a, b) : general(a, b);
      };
    case "/":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" && b !== 0
          ? (a - a % b) / b + 0
          : general(a, b);
      };
    case "%":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" && b !== 0 ? a % b + 0 : general(a, b);
      };
    case "<<":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" && b >= 0 && b < 31
          ? exact(a * (1 << b), general, a, b)
          : general(a, b);
      };
    case ">>":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" && b >= 0 && b < 31
          ? Math.floor(a / (1 << b))
          : general(a, b);
      };
    case "&":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number"
          ? exact(halves(upperHalf(a) & upperHalf(b), a & b), general, a, b)
          : general(a, b);
      };
    case "^":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number"
          ? exact(halves(upperHalf(a) ^ upperHalf(b), a ^ b), general, a, b)
          : general(a, b);
      };
    case "|":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number"
          ? exact(halves(upperHalf(a) | upperHalf(b), a | b), general, a, b)
          : general(a, b);
      };
    case "<":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? (a < b ? 1 : 0) : general(a, b);
      };
    case "<=":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? (a <= b ? 1 : 0) : general(a, b);
      };
    case ">":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? (a > b ? 1 : 0) : general(a, b);
      };
    case ">=":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? (a >= b ? 1 : 0) : general(a, b);
      };
    case "==":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? (a === b ? 1 : 0) : general(a, b);
      };
    case "!=":
      return () => {
        const a = left(), b = right();
        return typeof a === "number" && typeof b === "number" ? (a !== b ? 1 : 0) : general(a, b);
      };
    default:
      return () => general(left(), right());
  }
}
