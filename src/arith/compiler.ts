/** Turns an arithmetic tree into closures. */
import { js, Variable as Local } from "../codegen/code.ts";
import { constant, inlinable, inlined, preferring } from "../codegen/inlining.ts";
import { adoptBase, numberText } from "../state/assignment.ts";
import { mathFunctions } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import { type Binding, bindingOf } from "../state/scope.ts";
import { getScalar } from "../state/values.ts";
import { claimMemory, NODE_BYTES } from "../sys/memory-budget.ts";
import { characterCode } from "../text/characters.ts";
import { Float, type ShellNumber, toDouble } from "../text/number.ts";
import { compileBinary, compileChain, type Evaluator } from "./binary.ts";
import { compileCall } from "./calls.ts";
import { type Element, environment } from "./environment.ts";
import { floatCode } from "./float-code.ts";
import { complement, isTrue, negate, OPERATIONS } from "./operators.ts";
import { compileFilling, type Slots, valueOfSlot } from "./slots.ts";
import type { BinaryOperator, Expression, UnaryOperator, Variable } from "./tree.ts";
import { readingCode, readVariable, valueOfText, writeVariable, writingCode } from "./variables.ts";

function stepped(value: ShellNumber, by: number): ShellNumber {
  return typeof value === "number" && Math.abs(value) < Number.MAX_SAFE_INTEGER
    ? value + by
    : OPERATIONS["+"](value, by);
}

function stepVariable(
  binding: Binding,
  old: ShellNumber,
  by: number,
  base: number,
  yieldsOld: boolean,
): ShellNumber {
  const next = writeVariable(binding, stepped(old, by), base, true);
  return yieldsOld ? old : next;
}

/** `label` names the element in a message. */
function valueOfElement(text: string | undefined, label: () => string): ShellNumber {
  return valueOfText(text, text === undefined ? label() : "");
}

function mayAssign(expression: Expression, name: string): boolean {
  switch (expression.kind) {
    case "step":
      return expression.target.name === name;
    case "assignment":
      return expression.target.name === name || mayAssign(expression.value, name);
    case "unary":
      return mayAssign(expression.operand, name);
    case "binary":
      return mayAssign(expression.left, name) || mayAssign(expression.right, name);
    case "chain":
      return mayAssign(expression.first, name) ||
        expression.links.some(({ right }) => mayAssign(right, name));
    case "choice":
      return [expression.test, expression.ifTrue, expression.ifFalse].some((part) => mayAssign(part, name));
    case "sequence":
      return mayAssign(expression.first, name) || mayAssign(expression.second, name);
    case "call":
      return mathFunctions.get(expression.name)?.kind === "shell";
    default:
      return false;
  }
}

/** zsh reads a parameter only when it applies the operator, which shows in `x + x++`. */
function readsLeftLate({ operator, left, right }: Expression & { kind: "binary" }): boolean {
  return left.kind === "variable" && operator !== "&&" && operator !== "||" && mayAssign(right, left.name);
}

const asFloat = (value: ShellNumber): Float => new Float(toDouble(value));
const not = (value: ShellNumber): number => isTrue(value) ? 0 : 1;
const UNARY_OPERATIONS = { "-": negate, "!": not, "~": complement } as const;

export class ArithmeticCompiler {
  private readonly forcesFloat = isSet(Option.ForceFloat);

  /** `base` is the output base for assignments, and `slots` will hold the substituted operands. */
  constructor(private readonly base: number, private readonly slots: Slots) {}

  compile(expression: Expression): Evaluator {
    claimMemory(NODE_BYTES);
    switch (expression.kind) {
      case "constant":
        return constant(this.forcesFloat ? asFloat(expression.value) : expression.value);
      case "character":
        return constant(expression.code);
      case "slot": {
        const slots = this.slots, index = expression.index;
        return this.promoted(
          inlinable(() => valueOfSlot(slots[index]), () => js`${valueOfSlot}(${slots}[${index}])`),
        );
      }
      case "variable":
        return this.promoted(this.compileRead(expression));
      case "first-character":
        return this.compileFirstCharacter(expression.of);
      case "unary":
        return this.compileUnary(expression.operator, this.compile(expression.operand));
      case "step":
        return this.compileStep(expression.target, expression.by, expression.yields === "old");
      case "binary":
        return this.compileBinary(expression);
      case "chain":
        return compileChain(
          this.compile(expression.first),
          expression.links.map(({ operator }) => operator),
          expression.links.map(({ right }) => this.compile(right)),
        );
      case "assignment":
        return this.compileAssignment(
          expression.target,
          expression.operator,
          expression.value,
          expression.inputBase,
        );
      case "choice": {
        const [test, ifTrue, ifFalse] = [expression.test, expression.ifTrue, expression.ifFalse].map((part) =>
          this.compile(part)
        );
        return inlinable(
          () => isTrue(test()) ? ifTrue() : ifFalse(),
          () => js`${isTrue}(${inlined(test)}) ? ${inlined(ifTrue)} : ${inlined(ifFalse)}`,
        );
      }
      case "sequence": {
        const first = this.compile(expression.first);
        const second = this.compile(expression.second);
        return inlinable(() => (first(), second()), () => js`${inlined(first)}, ${inlined(second)}`);
      }
      case "call":
        return compileCall(expression, this.slots, (operand) => this.compile(operand));
    }
  }

  private compileBinary(expression: Expression & { kind: "binary" }): Evaluator {
    const left = this.compile(expression.left), right = this.compile(expression.right);
    if (readsLeftLate(expression)) {
      let value: ShellNumber;
      return compileBinary(expression.operator, () => (value = right(), left()), () => value);
    }
    const general = compileBinary(expression.operator, left, right);
    return this.forcesFloat ? general : preferring(general, () => floatCode(expression, general));
  }

  private promoted(read: Evaluator): Evaluator {
    return this.forcesFloat ? () => asFloat(read()) : read;
  }

  private compileRead({ name, subscript }: Variable): Evaluator {
    if (subscript === undefined) {
      const binding = bindingOf(name);
      return inlinable(() => readVariable(binding), () => readingCode(binding));
    }
    const read = environment.compileElementText(name, subscript, this.slots);
    const label = compileFilling(`${name}[${subscript}]`, this.slots);
    return inlinable(
      () => valueOfElement(read(), label),
      () => js`${valueOfElement}(${inlined(read)}, ${label})`,
    );
  }

  private compileFirstCharacter({ name, subscript }: Variable): Evaluator {
    const read = subscript === undefined
      ? () => getScalar(name)
      : environment.compileElementText(name, subscript, this.slots);
    return () => characterCode(read() || "\0");
  }

  private compileUnary(operator: UnaryOperator, operand: Evaluator): Evaluator {
    if (operator === "+") return operand;
    const operate = UNARY_OPERATIONS[operator];
    return inlinable(() => operate(operand()), () => js`${operate}(${inlined(operand)})`);
  }

  private compileStep({ name, subscript }: Variable, by: number, yieldsOld: boolean): Evaluator {
    const base = this.base;
    if (subscript === undefined) {
      const binding = bindingOf(name);
      if (this.forcesFloat) {
        return () => stepVariable(binding, asFloat(readVariable(binding)), by, base, yieldsOld);
      }
      return inlinable(
        () => stepVariable(binding, readVariable(binding), by, base, yieldsOld),
        () => {
          const old = new Local(),
            next = writingCode(binding, js`${stepped}(${old} = ${readingCode(binding)}, ${by})`, base, true);
          return yieldsOld ? js`${next}, ${old}` : next;
        },
      );
    }
    const locate = environment.compileElement(name, subscript, this.slots);
    return () => {
      const element = locate();
      const value = valueOfText(element.read(), name), old = this.forcesFloat ? asFloat(value) : value;
      const next = stepped(old, by);
      element.write(numberText(next, base));
      return yieldsOld ? old : next;
    };
  }

  private compileAssignment(
    target: Variable,
    operator: BinaryOperator | undefined,
    right: Expression,
    inputBase: number,
  ): Evaluator {
    const base = this.base;
    if (target.subscript === undefined) {
      const binding = bindingOf(target.name);
      const value = this.compile(operator ? { kind: "binary", operator, left: target, right } : right);
      const isUpdate = operator !== undefined;
      if (inputBase === 0) {
        return inlinable(
          () => writeVariable(binding, value(), base, isUpdate),
          () => writingCode(binding, inlined(value), base, isUpdate),
        );
      }
      return () => {
        const result = writeVariable(binding, value(), base, isUpdate);
        adoptBase(binding.parameter!, inputBase);
        return result;
      };
    }
    const locate = environment.compileElement(target.name, target.subscript, this.slots),
      operand = this.compile(right);
    let current: Element;
    const value = operator &&
      compileBinary(
        operator,
        this.promoted(() => valueOfText(current.read(), target.name)),
        operand,
      );
    return () => {
      const early = value ? undefined : operand();
      const element = current = locate();
      const result = early ?? value!();
      element.write(numberText(result, base));
      return result;
    };
  }
}
