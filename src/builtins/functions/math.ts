/** `functions -M`: shell functions that arithmetic can call. */
import { type MathFunction, mathFunctions } from "../../state/functions.ts";
import { isSet, Option } from "../../state/options.ts";
import { isDigit, isIdentifier } from "../../text/identifier.ts";
import { quote } from "../../text/quote.ts";
import type { Call } from "../builtin.ts";
import { matchingNames } from "../table-entries.ts";

type ShellMathFunction = MathFunction & { kind: "shell" };

const NO_LIMIT = -1;

/** The latest first. */
function definedNames(): string[] {
  return mathFunctions.names().filter((name) => mathFunctions.get(name)!.kind === "shell").reverse();
}

/** Prints the command that defines it, less the operands that say nothing. */
function show(call: Call, name: string): void {
  const { minimum, maximum, implementation, takesString } = mathFunctions.get(name) as ShellMathFunction;
  const count =
    [minimum !== 0, maximum !== (minimum || NO_LIMIT), implementation !== name].lastIndexOf(true) + 1;
  const operands = [minimum, maximum, quote(implementation, "readable")].slice(0, count);
  call.writeLine(["functions", takesString ? "-Ms" : "-M", name, ...operands].join(" "));
}

function remove(call: Call, name: string): number {
  const kind = mathFunctions.get(name)?.kind ?? "shell";
  if (kind !== "shell") return call.error(`+M ${name}: is a library function`);
  mathFunctions.delete(name);
  return 0;
}

function applyToPattern(call: Call, pattern: string): number {
  const matches = matchingNames(call, pattern, definedNames());
  for (const name of definedNames().filter((name) => matches?.includes(name))) {
    if (call.hasPlus("M")) remove(call, name);
    else show(call, name);
  }
  return matches === undefined ? 1 : 0;
}

function readLimit(
  call: Call,
  text: string,
  which: "min" | "max",
  isValid: (limit: number) => boolean,
): number {
  // The C language's constants: decimal, octal or hexadecimal.
  const limit = /^\s*(-?\d*|0x[\da-f]+)$/i.test(text) ? Number(text.replace(/^0(?=\d)/, "0o")) : NaN;
  if (!Number.isInteger(limit) || !isValid(limit)) {
    call.refuse(`-M: invalid ${which} number of arguments: ${text}`);
  }
  if (call.has("s") && limit !== 1) call.refuse("-Ms: must take a single string argument");
  return limit;
}

function define(call: Call): number {
  const [name, minimumText, maximumText, implementation = name] = call.operands;
  if (isDigit(name.charCodeAt(0)) || !isIdentifier(name, isSet(Option.PosixIdentifiers))) {
    return call.error(`-M ${name}: bad math function name`);
  }
  const takesString = call.has("s");
  let [minimum, maximum] = takesString ? [1, 1] : [0, NO_LIMIT];
  if (minimumText !== undefined) {
    minimum = maximum = readLimit(call, minimumText, "min", (limit) => limit >= 0);
  }
  if (maximumText !== undefined) {
    maximum = readLimit(call, maximumText, "max", (limit) => limit === NO_LIMIT || limit >= minimum);
  }
  if (call.operands.length > 4) return call.error("-M: too many arguments");
  mathFunctions.delete(name);
  mathFunctions.set(name, { kind: "shell", minimum, maximum, implementation, takesString });
  return 0;
}

export function runMathFunctions(call: Call): number {
  if (call.operands.length === 0) {
    for (const name of definedNames()) show(call, name);
    return 0;
  }
  const action = call.hasAny("m") ? applyToPattern : call.hasPlus("M") ? remove : undefined;
  if (action === undefined) return define(call);
  return call.operands.reduce((status, operand) => status | action(call, operand), 0);
}
