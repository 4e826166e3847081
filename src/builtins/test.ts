/** `test` and `[`. */
import { testModuleCondition, testRegularExpression } from "../exec/conditions.ts";
import { compareFiles, fileTest } from "../exec/file-tests.ts";
import { isReferenceSet } from "../expand/reference.ts";
import { loadNow } from "../sys/on-demand.ts";
import { type Integer, parseSmallInteger, wrapInteger } from "../text/number.ts";
import type { Builtin, Call } from "./builtin.ts";
import type { TestExpression } from "./test-expression.ts";

function integer(call: Call, text: string): Integer {
  const small = parseSmallInteger(text);
  if (small !== undefined) return small;
  const [, sign, digits] = /^[ \t\n]*([-+]?)(\d*)$/.exec(text) ??
    call.refuse(`integer expression expected: ${text}`, 2);
  return wrapInteger(BigInt(`${sign}0${digits}`));
}

/** Gives `undefined` if the shell itself has no such operator. */
function testOne(operator: string, operand: string): boolean | undefined {
  if (operator === "-n") return operand !== "";
  if (operator === "-z") return operand === "";
  if (operator === "-v") return isReferenceSet(operand);
  // `-a` joins expressions here, and tests no file.
  return operator.length === 2 && operator[0] === "-" && operator !== "-a"
    ? fileTest(operator[1])?.(operand)
    : undefined;
}

function testTwo(call: Call, left: string, operator: string, right: string): boolean | undefined {
  switch (operator) {
    case "=":
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    case "-eq":
      return integer(call, left) === integer(call, right);
    case "-ne":
      return integer(call, left) !== integer(call, right);
    case "-lt":
      return integer(call, left) < integer(call, right);
    case "-le":
      return integer(call, left) <= integer(call, right);
    case "-gt":
      return integer(call, left) > integer(call, right);
    case "-ge":
      return integer(call, left) >= integer(call, right);
    case "-nt":
    case "-ot":
    case "-ef":
      return compareFiles(operator, left, right);
    default:
      return undefined;
  }
}

function testByModule(call: Call, infix: boolean, operator: string, operands: readonly string[]): boolean {
  if (operator === "=~") return testRegularExpression(operands[0], operands[1]) === 0;
  let status = testModuleCondition(operator.slice(1), infix, operands);
  // What looked like an infix operator may be the first operand of a prefix one.
  if (infix && operands[0][0] === "-") {
    status ??= testModuleCondition(operands[0].slice(1), false, [operator, operands[1]]);
  }
  return (status ?? call.refuse(`unknown condition: ${operator}`, 2)) === 0;
}

function evaluate(call: Call, expression: TestExpression): boolean {
  switch (expression.kind) {
    case "and":
      return evaluate(call, expression.left) && evaluate(call, expression.right);
    case "or":
      return evaluate(call, expression.left) || evaluate(call, expression.right);
    case "not":
      return !evaluate(call, expression.operand);
    case "prefix": {
      const { operator, operands } = expression;
      const result = operands.length === 1 ? testOne(operator, operands[0]) : undefined;
      return result ?? testByModule(call, false, operator, operands);
    }
    case "infix": {
      const { operator, operands } = expression;
      return testTwo(call, operands[0], operator, operands[1]) ??
        testByModule(call, true, operator, operands);
    }
  }
}

const grammar = () => loadNow(import.meta, () => import("./test-expression.ts"));

/** Tests the first `count` operands. The usual single test needs no parsing. */
function test(call: Call, count: number): number {
  const words = call.operands;
  const simple = count === 3
    ? testTwo(call, words[0], words[1], words[2])
    : count === 2
    ? testOne(words[0], words[1])
    : undefined;
  return (simple ?? evaluate(call, grammar().parseTest(call, words.slice(0, count)))) ? 0 : 1;
}

export const testBuiltins: Record<string, Builtin> = {
  "test": { keepsDoubleDash: true, undoable: true, run: (call) => test(call, call.operands.length) },
  "[": {
    keepsDoubleDash: true,
    undoable: true,
    run(call) {
      const count = call.operands.length - 1;
      return call.operands[count] === "]" ? test(call, count) : call.refuse("']' expected", 2);
    },
  },
};
