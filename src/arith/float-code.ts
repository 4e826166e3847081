/**
 * Code for an expression whose variables hold floats just now. While they go on doing so, it works on bare
 * doubles, where the general code would put each intermediate result in a box.
 */
import { type Code, joinCode, js, Variable } from "../codegen/code.ts";
import { Attribute, type Value } from "../state/parameter.ts";
import { type Binding, bindingOf } from "../state/scope.ts";
import { Float, toDouble } from "../text/number.ts";
import type { Evaluator } from "./binary.ts";
import type { BinaryOperator, Expression } from "./tree.ts";

type Operators = Readonly<Partial<Record<BinaryOperator, (a: Code, b: Code) => Code>>>;

const ARITHMETIC: Operators = {
  "+": (a, b) => js`(${a} + ${b})`,
  "-": (a, b) => js`(${a} - ${b})`,
  "*": (a, b) => js`(${a} * ${b})`,
  "/": (a, b) => js`(${a} / ${b})`,
};

const COMPARISONS: Operators = {
  "<": (a, b) => js`(${a} < ${b})`,
  "<=": (a, b) => js`(${a} <= ${b})`,
  ">": (a, b) => js`(${a} > ${b})`,
  ">=": (a, b) => js`(${a} >= ${b})`,
};

/** A double, which stands for a float or else for an integer. */
interface Operand {
  readonly code: Code;
  readonly isFloat: boolean;
}

function storedValue({ parameter }: Binding): Value | undefined {
  return parameter !== undefined && (parameter.attributes & Attribute.AffectsReading) === 0
    ? parameter.value
    : undefined;
}

class Speculation {
  /** Each fetches a variable, and tests that it has the type that it had. */
  readonly guards: Code[] = [];
  private readonly variables = new Map<string, Operand | undefined>();

  /** One of the operands must be a float, since integers have rules of their own. */
  apply(operators: Operators, { operator, left, right }: Expression & { kind: "binary" }): Code | undefined {
    const operate = operators[operator], a = operate && this.operand(left), b = a && this.operand(right);
    return b && (a.isFloat || b.isFloat) ? operate(a.code, b.code) : undefined;
  }

  private operand(expression: Expression): Operand | undefined {
    switch (expression.kind) {
      case "constant":
        return { code: js`${toDouble(expression.value)}`, isFloat: expression.value instanceof Float };
      case "variable":
        return expression.subscript === undefined ? this.variable(expression.name) : undefined;
      case "binary": {
        const code = this.apply(ARITHMETIC, expression);
        return code && { code, isFloat: true };
      }
      default:
        return undefined;
    }
  }

  private variable(name: string): Operand | undefined {
    if (!this.variables.has(name)) this.variables.set(name, this.fetch(bindingOf(name)));
    return this.variables.get(name);
  }

  private fetch(binding: Binding): Operand | undefined {
    const now = storedValue(binding), isFloat = now instanceof Float, value = new Variable();
    if (!isFloat && typeof now !== "number") return undefined;
    const fetch = js`(${value} = ${storedValue}(${binding}))`;
    this.guards.push(isFloat ? js`${fetch}?.constructor === ${Float}` : js`typeof ${fetch} === "number"`);
    return { code: isFloat ? js`${value}.value` : js`${value}`, isFloat };
  }
}

/** Gives `undefined` unless the expression is one of floats, with no effects. `general` evaluates it in any case. */
export function floatCode(expression: Expression & { kind: "binary" }, general: Evaluator): Code | undefined {
  const compares = expression.operator in COMPARISONS, speculation = new Speculation();
  const value = speculation.apply(compares ? COMPARISONS : ARITHMETIC, expression);
  const result = compares ? js`(${value} ? 1 : 0)` : js`new ${Float}(${value})`;
  return value && js`${joinCode([true, ...speculation.guards], "&&")} ? ${result} : ${general}()`;
}
