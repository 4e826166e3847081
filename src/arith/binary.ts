/** The binary operators on small integers. Anything else goes to the general operators. */
import { type Code, js, Variable } from "../codegen/code.ts";
import { inlinable, inlined } from "../codegen/inlining.ts";
import type { ShellNumber } from "../text/number.ts";
import { isTrueAsInteger, type Operation, OPERATIONS } from "./operators.ts";
import type { BinaryOperator } from "./tree.ts";

const WORD = 2 ** 32;

/** Division is far quicker in 32 bits than on doubles. */
const isSmallDivision = (a: number, b: number): boolean => (a | 0) === a && a >= 0 && (b | 0) === b;

/** `result`, unless a double could not hold it. Adding 0, here and below, turns -0 into 0. */
function exact(result: number, operator: BinaryOperator, a: number, b: number): ShellNumber {
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result + 0 : OPERATIONS[operator](a, b);
}

/** Joins the results of a bitwise operation on the upper and lower halves of two safe integers. */
const halves = (upper: number, lower: number): number => upper * WORD + (lower >>> 0);
const upperHalf = (value: number): number => Math.floor(value / WORD);

const ON_NUMBERS: Readonly<Partial<Record<BinaryOperator, (a: number, b: number) => ShellNumber>>> = {
  "+": (a, b) => exact(a + b, "+", a, b),
  "-": (a, b) => exact(a - b, "-", a, b),
  "*": (a, b) => exact(a * b, "*", a, b),
  "/": (a, b) => b === 0 ? OPERATIONS["/"](a, b) : isSmallDivision(a, b) ? a / b | 0 : (a - a % b) / b + 0,
  "%": (a, b) => b === 0 ? OPERATIONS["%"](a, b) : isSmallDivision(a, b) ? (a | 0) % (b | 0) | 0 : a % b + 0,
  "<<": (a, b) => b >= 0 && b < 31 ? exact(a * (1 << b), "<<", a, b) : OPERATIONS["<<"](a, b),
  ">>": (a, b) => b >= 0 && b < 31 ? Math.floor(a / (1 << b)) : OPERATIONS[">>"](a, b),
  "&": (a, b) => exact(halves(upperHalf(a) & upperHalf(b), a & b), "&", a, b),
  "^": (a, b) => exact(halves(upperHalf(a) ^ upperHalf(b), a ^ b), "^", a, b),
  "|": (a, b) => exact(halves(upperHalf(a) | upperHalf(b), a | b), "|", a, b),
  "<": (a, b) => a < b ? 1 : 0,
  "<=": (a, b) => a <= b ? 1 : 0,
  ">": (a, b) => a > b ? 1 : 0,
  ">=": (a, b) => a >= b ? 1 : 0,
  "==": (a, b) => a === b ? 1 : 0,
  "!=": (a, b) => a !== b ? 1 : 0,
};

type Template = (a: Variable, b: Variable, otherwise: Code) => Code;

const areNumbers = (a: Variable, b: Variable): Code =>
  js`typeof ${a} === "number" && typeof ${b} === "number"`;

function ifExact(operate: (a: Variable, b: Variable) => Code): Template {
  return (a, b, otherwise) => {
    const result = new Variable();
    return js`${areNumbers(a, b)} && ${Math.abs}(${result} = ${operate(a, b)}) <= ${Number.MAX_SAFE_INTEGER}
      ? ${result} : ${otherwise}`;
  };
}

function ifSmall(operate: (a: Variable, b: Variable) => Code): Template {
  return (a, b, otherwise) =>
    js`${areNumbers(a, b)} && (${a} | 0) === ${a} && (${b} | 0) === ${b} && ${a} >= 0 && ${b} > 0
      ? ${operate(a, b)} | 0 : ${otherwise}`;
}

function comparing(operate: (a: Variable, b: Variable) => Code): Template {
  return (a, b, otherwise) => js`${areNumbers(a, b)} ? (${operate(a, b)} ? 1 : 0) : ${otherwise}`;
}

/** The usual case of each, written out so that the optimiser learns the sizes of the operands of each use apart. */
const AS_CODE: Readonly<Partial<Record<BinaryOperator, Template>>> = {
  "+": ifExact((a, b) => js`${a} + ${b}`),
  "-": ifExact((a, b) => js`${a} - ${b}`),
  "*": ifExact((a, b) => js`${a} * ${b} + 0`),
  "/": ifSmall((a, b) => js`(${a} | 0) / (${b} | 0)`),
  "%": ifSmall((a, b) => js`(${a} | 0) % (${b} | 0)`),
  "&": ifSmall((a, b) => js`${a} & ${b}`),
  "^": ifSmall((a, b) => js`${a} ^ ${b}`),
  "|": ifSmall((a, b) => js`${a} | ${b}`),
  "<": comparing((a, b) => js`${a} < ${b}`),
  "<=": comparing((a, b) => js`${a} <= ${b}`),
  ">": comparing((a, b) => js`${a} > ${b}`),
  ">=": comparing((a, b) => js`${a} >= ${b}`),
  "==": comparing((a, b) => js`${a} === ${b}`),
  "!=": comparing((a, b) => js`${a} !== ${b}`),
};

export type Evaluator = () => ShellNumber;

export function compileBinary(operator: BinaryOperator, left: Evaluator, right: Evaluator): Evaluator {
  if (operator === "&&") {
    return inlinable(
      () => isTrueAsInteger(left()) && isTrueAsInteger(right()) ? 1 : 0,
      () => js`${isTrueAsInteger}(${inlined(left)}) && ${isTrueAsInteger}(${inlined(right)}) ? 1 : 0`,
    );
  }
  if (operator === "||") {
    return inlinable(
      () => isTrueAsInteger(left()) || isTrueAsInteger(right()) ? 1 : 0,
      () => js`${isTrueAsInteger}(${inlined(left)}) || ${isTrueAsInteger}(${inlined(right)}) ? 1 : 0`,
    );
  }
  const general: Operation = OPERATIONS[operator], onNumbers = ON_NUMBERS[operator] ?? general;
  const onAny: Operation = (a, b) =>
    typeof a === "number" && typeof b === "number" ? onNumbers(a, b) : general(a, b);
  return inlinable(() => onAny(left(), right()), () => {
    const a = new Variable(), b = new Variable();
    const otherwise = js`${onAny}(${a}, ${b})`;
    return js`${a} = ${inlined(left)}, ${b} = ${inlined(right)}, ${
      AS_CODE[operator]?.(a, b, otherwise) ?? otherwise
    }`;
  });
}

/** Applies each operator to the result so far and the operand of the same index. */
export function compileChain(
  first: Evaluator,
  operators: readonly BinaryOperator[],
  operands: readonly Evaluator[],
): Evaluator {
  return () =>
    operators.reduce((result: ShellNumber, operator, index) => {
      const right = operands[index];
      if (operator === "&&") return isTrueAsInteger(result) && isTrueAsInteger(right()) ? 1 : 0;
      if (operator === "||") return isTrueAsInteger(result) || isTrueAsInteger(right()) ? 1 : 0;
      return OPERATIONS[operator](result, right());
    }, first());
}
