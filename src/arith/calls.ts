/** Calls of math functions. */
import { numberText } from "../state/assignment.ts";
import { attemptQuietly, fail } from "../state/diagnostics.ts";
import { type MathFunction, mathFunctions } from "../state/functions.ts";
import type { ShellNumber } from "../text/number.ts";
import type { Evaluator } from "./binary.ts";
import { environment, lastEvaluation } from "./environment.ts";
import { ArithmeticParser } from "./parser.ts";
import { ANY_SLOT, compileFilling, type Slots } from "./slots.ts";
import type { Expression } from "./tree.ts";

function definitionOf(name: string): Exclude<MathFunction, { kind: "autoload" }> {
  let definition = mathFunctions.get(name);
  if (definition?.kind === "autoload") {
    definition.load();
    definition = mathFunctions.get(name);
  }
  return definition === undefined || definition.kind === "autoload"
    ? fail(`unknown function: ${name}`)
    : definition;
}

export function compileCall(
  { name, argument }: Expression & { kind: "call" },
  slots: Slots,
  compile: (operand: Expression) => Evaluator,
): Evaluator {
  const text = compileFilling(argument, slots);
  const parse = (source: string): Evaluator[] => new ArithmeticParser(source).parseList().map(compile);
  let compiled: Evaluator[] | undefined;

  const evaluateOperands = (minimum: number, maximum: number): ShellNumber[] => {
    // A syntax error must quote the substituted text.
    compiled ??= ANY_SLOT.test(argument) ? attemptQuietly(() => parse(argument)) : parse(argument);
    const operands = compiled ?? parse(text());
    const values = new Array<ShellNumber>(operands.length);
    for (let index = 0; index < operands.length; index++) values[index] = operands[index]();
    if (values.length < minimum || (maximum >= 0 && values.length > maximum)) {
      fail(`wrong number of arguments: ${name}(${text()})`);
    }
    return values;
  };

  return () => {
    const definition = definitionOf(name);
    if (definition.kind === "string") return definition.call(text());
    const { minimum, maximum } = definition;
    if (definition.kind === "numeric") return definition.call(evaluateOperands(minimum, maximum));
    const words = definition.takesString
      ? [text()]
      : evaluateOperands(minimum, maximum).map((value) => numberText(value));
    // The function may come back to this very expression, and fill its slots anew.
    const contents = slots.slice();
    environment.callShellFunction(name, definition, words);
    slots.splice(0, slots.length, ...contents);
    return lastEvaluation.value;
  };
}
