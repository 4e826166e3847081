/** Arithmetic expressions, compiled once for each text. Errors are fatal. */
import { lastConstant } from "../state/assignment.ts";
import { fail } from "../state/diagnostics.ts";
import { isSet, Option, optionState } from "../state/options.ts";
import { BoundedCache } from "../text/bounded-cache.ts";
import {
  Float,
  type Integer,
  parseSmallInteger,
  PLAIN_FLOAT,
  type ShellNumber,
  toInteger,
} from "../text/number.ts";
import type { Evaluator } from "./binary.ts";
import { ArithmeticCompiler } from "./compiler.ts";
import { lastEvaluation } from "./environment.ts";
import { ArithmeticParser } from "./parser.ts";
import type { Slots } from "./slots.ts";
import type { Expression, OutputFormat } from "./tree.ts";

export interface CompiledArithmetic {
  readonly evaluate: Evaluator;
  readonly format: OutputFormat | undefined;
  /** The base of the last constant that named one, or 0. */
  readonly inputBase: number;
  /** The `optionState.compilationKey` that it holds for. */
  readonly key: number;
}

/** `slots` is where the caller will put what its substitutions give. */
export function compileArithmetic(text: string, slots: Slots = []): CompiledArithmetic {
  const parser = new ArithmeticParser(text);
  const [head = { kind: "constant", value: 0 } as const, ...tail] = parser.parseList();
  const tree = tail.reduce<Expression>((first, second) => ({ kind: "sequence", first, second }), head);
  const evaluate = new ArithmeticCompiler(parser.format?.base ?? 0, slots).compile(tree);
  return { evaluate, format: parser.format, inputBase: parser.inputBase, key: optionState.compilationKey };
}

const CACHE_SIZE = 2000;
const cache = new BoundedCache<CompiledArithmetic>(CACHE_SIZE);

export function cachedArithmetic(text: string): CompiledArithmetic {
  let compiled = cache.get(text);
  if (compiled?.key !== optionState.compilationKey) {
    cache.set(text, compiled = compileArithmetic(text));
  }
  return compiled;
}

const MAXIMUM_DEPTH = 256;
let depth = 0;

export function evaluateArithmetic(text: string): ShellNumber {
  const plain = parseSmallInteger(text);
  if (plain !== undefined && !isSet(Option.ForceFloat)) return lastEvaluation.value = plain;
  if (PLAIN_FLOAT.test(text)) return lastEvaluation.value = new Float(Number(text));
  if (depth >= MAXIMUM_DEPTH) fail(`math recursion limit exceeded: ${text}`);
  depth++;
  try {
    const compiled = cachedArithmetic(text);
    if (compiled.inputBase !== 0) lastConstant.base = compiled.inputBase;
    return lastEvaluation.value = compiled.evaluate();
  } finally {
    depth--;
  }
}

export function evaluateInteger(text: string): Integer {
  return toInteger(evaluateArithmetic(text));
}

/** For counts and positions, where precision beyond 2^53 is of no use. */
export function evaluateIndex(text: string): number {
  const plain = parseSmallInteger(text);
  return plain === undefined ? Number(evaluateInteger(text)) : lastEvaluation.value = plain;
}
