/** `name=value` in all its forms. */
import { evaluateArithmetic } from "../arith/evaluate.ts";
import { OPERATIONS } from "../arith/operators.ts";
import { type Code, joinCode, js, Variable } from "../codegen/code.ts";
import { inlinable, inlined } from "../codegen/inlining.ts";
import { appendElements, areWords, type ArrayItem, compileItems, storeItems } from "../expand/array-items.ts";
import { globWords } from "../expand/glob/glob.ts";
import { splitReference, Target } from "../expand/reference.ts";
import { assignToPosition } from "../expand/subscript/assign.ts";
import type { Parts } from "../expand/syntax/parts.ts";
import { compileNumberOrText, compileSingle, mayGlob, partsOf } from "../expand/words.ts";
import { hasWildcards } from "../pattern/pattern.ts";
import {
  assignableParameter,
  assignArray,
  assignNumber,
  checkWritable,
  storeElement,
  storeText,
  unsetParameter,
  warnOfScope,
} from "../state/assignment.ts";
import { fail } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { Type } from "../state/parameter.ts";
import { plainParameter } from "../state/plain-access.ts";
import { type Binding, resolve } from "../state/scope.ts";
import { elementsOf, rawText } from "../state/values.ts";
import type { Assignment } from "../syntax/tree.ts";
import { unmark } from "../text/marks.ts";
import { asText, type ShellNumber } from "../text/number.ts";
import { flow, type Runner } from "./flow.ts";
import { traceValue } from "./trace.ts";

export interface CompiledAssignment {
  readonly binding: Binding;
  /** It has the form `name=word`. */
  readonly isScalar?: boolean;
  /** `trace` is given the assignment as XTRACE shows it. */
  run(trace?: (text: string) => void): void;
  /** `run` as an expression. */
  code(): Code;
}

function targetOf(text: string): Target {
  return new Target(splitReference(text) ?? fail(`not an identifier: ${text}`));
}

/** Assigns one word, for which a number may stand. */
type Store = (target: Target, value: string | number) => void;

function storeWhole(target: Target, value: string | number): void {
  const parameter = plainParameter(target.binding);
  const fits = parameter?.type === Type.Scalar ||
    (parameter?.type === Type.Integer && typeof value === "number");
  if (fits) parameter.value = value;
  else target.assign(`${value}`);
}

function storePart(target: Target, value: string | number): void {
  target.assign(`${value}`);
}

export function compileScalarStore(name: string): (value: string | number) => void {
  const target = targetOf(name), store = target.isWhole ? storeWhole : storePart;
  return (value) => store(target, value);
}

/** As code, an assignment to one element of an ordinary array or association. */
function elementCode(target: Target, value: Code): Code | undefined {
  const single = target.subscript?.single();
  if (single === undefined) return undefined;
  const text = new Variable(), parameter = new Variable();
  const general = js`${target}.assign(${text})`;
  const toArray = single.index
    ? js`${assignToPosition}(${parameter}, ${inlined(single.index)}, ${text})`
    : general;
  const toAssociation = js`${storeElement}(${parameter}, ${inlined(single.key)}, ${text})`;
  return js`${text} = ${asText}(${value}), ${parameter} = ${plainParameter}(${target.binding}),
  ${parameter}?.type === ${Type.Array} ? ${toArray} :
    ${parameter}?.type === ${Type.Association} ? ${toAssociation} : ${general}`;
}

function appendText(target: Target, value: string | number): void {
  const text = `${value}`;
  if (!target.isWhole) return target.assign(text, true);
  const plain = plainParameter(target.binding);
  if (plain?.type === Type.Scalar) return void (plain.value = `${plain.value as string | number}${text}`);
  const parameter = assignableParameter(target.binding);
  if (parameter === undefined) return target.assign(text);
  checkWritable(parameter);
  if (parameter.type === Type.Integer || parameter.type === Type.Float) {
    assignNumber(target.binding, OPERATIONS["+"](parameter.read() as ShellNumber, evaluateArithmetic(text)));
  } else if (parameter.type !== Type.Array) {
    target.assign(parameter.type === Type.Scalar ? rawText(parameter) + text : text);
  } else if (isSet(Option.KshArrays)) storeText(parameter, (elementsOf(parameter)[0] ?? "") + text);
  else appendElements(parameter, [text]);
}

function storeWords(target: Target, words: string[], append: boolean): void {
  const plain = target.isWhole ? plainParameter(target.binding) : undefined;
  if (plain?.type === Type.Array) plain.value = words;
  else target.assign(words, append);
}

function assignItems(target: Target, items: ArrayItem[], append: boolean): void {
  if (areWords(items) && (!append || !target.isWhole)) return storeWords(target, items, append);
  if (!target.isWhole) fail("invalid use of [key]=value assignment syntax");
  const earlier = resolve(target.binding);
  const parameter = earlier !== undefined && earlier.type >= Type.Array
    ? earlier
    : assignArray(target.binding, append && earlier ? [rawText(earlier)] : []);
  checkWritable(parameter);
  storeItems(parameter, items, append);
  warnOfScope(parameter, earlier);
}

/** Under GLOB_ASSIGN, the files that a value matches: several make the parameter an array. */
function compileGlobbedValue(parts: Parts, target: Target): () => string | string[] {
  const source = compileSingle(parts, "assignment", true);
  return () => {
    const text = source();
    if (!hasWildcards(text)) return unmark(text);
    const words = globWords([text]);
    if (target.isWhole) unsetParameter(target.binding.name);
    return words.length > 1 ? words : words[0] ?? "";
  };
}

export function compileAssignment({ target: written, append, value }: Assignment): CompiledAssignment {
  const target = targetOf(written.text);
  const label = `${written.text}${append ? "+" : ""}=`;
  if (!("text" in value)) {
    const source = compileItems(value);
    return {
      binding: target.binding,
      run(trace) {
        trace?.(label);
        const items = source();
        trace?.(`${traceValue(items)} `);
        assignItems(target, items, append);
      },
      code: () => js`${assignItems}(${target}, ${inlined(source)}, ${append})`,
    };
  }
  const parts = partsOf(value), globs = isSet(Option.GlobAssign) && mayGlob(parts);
  const source = globs ? compileGlobbedValue(parts, target) : compileNumberOrText(parts, "assignment");
  const store: Store = append ? appendText : target.isWhole ? storeWhole : storePart;
  return {
    binding: target.binding,
    isScalar: target.isWhole && !append,
    run(trace) {
      trace?.(label);
      const result = source();
      trace?.(`${traceValue(typeof result === "number" ? `${result}` : result)} `);
      if (typeof result === "object") assignItems(target, result, append);
      else store(target, result);
    },
    code() {
      if (globs) return js`${this}.run()`;
      return (append ? undefined : elementCode(target, inlined(source))) ??
        js`${store}(${target}, ${inlined(source)})`;
    },
  };
}

/** A command that is nothing but assignments. */
export function compileAssignments(nodes: readonly Assignment[]): Runner {
  const assignments = nodes.map(compileAssignment);
  return inlinable(
    () => {
      flow.substitutionStatus = 0;
      for (let index = 0; index < assignments.length; index++) assignments[index].run();
      execution.lastArgument = "";
      return flow.substitutionStatus;
    },
    () =>
      js`${flow}.substitutionStatus = 0, ${joinCode(assignments.map((assignment) => assignment.code()), ",")},
  ${execution}.lastArgument = "", ${flow}.substitutionStatus`,
  );
}
