/**
 * What the completion functions that are written here need of the shell. Each runs within the call of a thin
 * shell function of its name, so it has locals as that would, and it calls the others by name as well, since
 * the user may have replaced any of them.
 */
import { keepingSpecials } from "../../../completion/specials.ts";
import { evalCommand, evaluateCode } from "../../../exec/evaluate.ts";
import { isUnwinding } from "../../../exec/flow.ts";
import { callFunction, pushCall } from "../../../exec/function-calls.ts";
import { NO_MODIFIERS, PRECOMMAND_MODIFIERS, resolveCommand } from "../../../exec/resolution.ts";
import { readReference } from "../../../expand/reference.ts";
import { setArray } from "../../../state/assignment.ts";
import { HashTable } from "../../../state/association.ts";
import { callStack, execution } from "../../../state/execution.ts";
import { functions, type ShellFunction } from "../../../state/functions.ts";
import { isSet, Option } from "../../../state/options.ts";
import { Parameter, Type } from "../../../state/parameter.ts";
import {
  bindingOf,
  declareLocal,
  enterScope,
  findParameter,
  leaveScope,
  replaceParameter,
  scope,
} from "../../../state/scope.ts";
import { elementsOf, getScalar } from "../../../state/values.ts";
import { EMBEDDED_COMPLETIONS } from "../../../sys/embedded.ts";
import { quote } from "../../../text/quote.ts";

export type Words = readonly string[];

/** Shell code has run `return`, `break` or `exit`, which ends the function that called it. */
export class Unwound {}

function settle(status: number): number {
  execution.status = status;
  if (isUnwinding()) throw new Unwound();
  return status;
}

/** It gives its status, or whether it succeeded. */
export type Body = (args: Words) => number | boolean;

export function runBody(body: Body, args: Words): number {
  try {
    const result = body(args);
    return typeof result === "number" ? result : Number(!result);
  } catch (thrown) {
    if (thrown instanceof Unwound) return execution.status;
    throw thrown;
  }
}

/**
 * The functions that leave the options, the traps and the special parameters alone. Most calls in a completion
 * are to these, and of all that a call saves and restores they need only a scope and a place in `$funcstack`.
 */
export const lightFunctions = new Map<string, Body>();

const isAsBundled = ({ name, file, autoload, trace }: ShellFunction): boolean =>
  autoload !== undefined && file === `${EMBEDDED_COMPLETIONS}/${name}` && !trace;

function call(definition: ShellFunction, args: Words): number {
  const body = lightFunctions.get(definition.name);
  if (body === undefined || !isAsBundled(definition) || isSet(Option.Xtrace)) {
    return callFunction(definition, args);
  }
  const mark = enterScope();
  pushCall(definition, definition.name);
  try {
    return runBody(body, args);
  } finally {
    callStack.pop();
    leaveScope(mark);
  }
}

/** Runs the words as a command, with no expansion. */
export function statusOf(words: Words): number {
  if (words.length === 0) return 0;
  const name = words[0];
  const command = resolveCommand(name, NO_MODIFIERS);
  if (command.kind === "function") return settle(call(command.definition, words.slice(1)));
  if (command.kind === "builtin" && !PRECOMMAND_MODIFIERS.includes(name)) {
    return settle(command.builtin.invoke(words));
  }
  return settle(evaluateCode(words.map((word) => quote(word, "single")).join(" "), "eval"));
}

export const run = (words: Words): boolean => statusOf(words) === 0;

/** As `eval`. Returns whether it succeeded. */
export const evaluate = (code: string): boolean => settle(evalCommand(code)) === 0;

/** Whether a function has been put in the place of a builtin, as `_approximate` does with `compadd`. */
export const isReplaced = (builtin: string): boolean => functions.get(builtin) !== undefined;

function typeOf(value: string | number | string[] | HashTable): Type {
  if (typeof value === "string") return Type.Scalar;
  if (typeof value === "number") return Type.Integer;
  return value instanceof HashTable ? Type.Association : Type.Array;
}

/** Declares a local whose type is that of the value. An array now belongs to the parameter. */
export function local(name: string, value: string | number | string[] | HashTable = ""): Parameter {
  const binding = bindingOf(name);
  const parameter = new Parameter(name, typeOf(value), value);
  return binding.parameter?.level === scope.level
    ? replaceParameter(binding, parameter)
    : declareLocal(binding, parameter);
}

/** Runs `action` one level deeper, with locals and a loop of tags of its own. */
export function inScope<T>(action: () => T): T {
  const mark = enterScope();
  try {
    return action();
  } finally {
    leaveScope(mark);
  }
}

/** The same, and as after a function, the special parameters are put back. */
export const asFunction = <T>(action: () => T): T => keepingSpecials(() => inScope(action));

/** A parameter's value, which is empty if it is not set. */
export const text = (name: string): string => getScalar(name) ?? "";

/** A parameter's elements, until it is next changed. */
export function elements(name: string): Words {
  const parameter = findParameter(name);
  return parameter === undefined ? [] : elementsOf(parameter);
}

/** The same for a name from the caller, which may have a subscript. */
export const referencedElements = (reference: string): Words => [readReference(reference) ?? []].flat();

export function append(name: string, additions: Words): void {
  if (additions.length > 0) setArray(name, elements(name).concat(additions));
}

const ANSWERS = ["__first", "__second", "__third", "__fourth"];

/** Runs a command that answers in `count` parameters, whose names it takes as its last arguments. */
export function ask(words: Words, count = 1): { status: number; answers: Words[] } {
  const names = ANSWERS.slice(0, count);
  for (const name of names) local(name, []);
  return { status: statusOf(words.concat(names)), answers: names.map(elements) };
}

export const isPresent = (word: string): boolean => word !== "";

export const splitAtBlanks = (words: string): string[] => words.split(/[ \t\r\n]+/).filter(isPresent);
