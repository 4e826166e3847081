/** `[[ ... ]]`. Each part gives a status: 0 for true, 1 for false, and more for an error. */
import { evaluateArithmetic } from "../arith/evaluate.ts";
import { type Operation, OPERATIONS } from "../arith/operators.ts";
import type { BinaryOperator } from "../arith/tree.ts";
import { js, Variable } from "../codegen/code.ts";
import { constant, inlinable, inlined } from "../codegen/inlining.ts";
import { globWords, hasExplicitQualifiers } from "../expand/glob/glob.ts";
import { PatternSource } from "../expand/pattern-source.ts";
import { isReferenceSet } from "../expand/reference.ts";
import type { TextSource } from "../expand/substitutions.ts";
import { compileNumberOrText, compileSingle, mayBePattern, partsOf } from "../expand/words.ts";
import { Abort, warn } from "../state/diagnostics.ts";
import { findOption, findOptionLetter, isSet, Option } from "../state/options.ts";
import { joinWords } from "../state/values.ts";
import type { Condition, Word } from "../syntax/tree.ts";
import { compareInLocale } from "../text/locale.ts";
import { unmark } from "../text/marks.ts";
import { infixConditions, prefixConditions } from "./builtin-table.ts";
import { compareFiles, fileTest } from "./file-tests.ts";
import type { Runner } from "./flow.ts";
import { within } from "./lists.ts";
import { isTracing, tracePattern, tracePrompt, traceWord, writeTrace } from "./trace.ts";

const NUMERIC_COMPARISONS: Readonly<Record<string, BinaryOperator>> = {
  "-eq": "==",
  "-ne": "!=",
  "-lt": "<",
  "-le": "<=",
  "-gt": ">",
  "-ge": ">=",
};

let loadModule: (name: string) => boolean;

/** `=~` loads the module that matches regular expressions. */
export function connectModuleLoader(loader: typeof loadModule): void {
  loadModule = loader;
}

export function compileConditional(condition: Condition): Runner {
  if (!isTracing()) return new ConditionCompiler(undefined).compile(condition);
  const traced = new ConditionCompiler((text) => writeTrace(` ${text}`)).compile(condition);
  const test = within("cond", traced);
  return () => {
    try {
      writeTrace(`${tracePrompt()}[[`);
      return test();
    } finally {
      writeTrace(" ]]\n");
    }
  };
}

/** A word that ends in `(#q...)` is globbed even here. */
function compileOperand(word: Word, keepsMarks = false): TextSource {
  if (!word.text.includes("(#q")) return compileSingle(partsOf(word), "word", keepsMarks);
  const source = compileSingle(partsOf(word), "word", true);
  return () => {
    const text = source();
    if (isSet(Option.ExtendedGlob) && hasExplicitQualifiers(text)) return joinWords(globWords([text]));
    return keepsMarks ? text : unmark(text);
  };
}

/** `-o`, whose status for an unknown option depends on POSIX_BUILTINS. */
function testOption(name: string, command?: string): number {
  const setting = name.length === 1 ? findOptionLetter(name) : findOption(name);
  if (setting !== undefined) return isSet(setting.option) === setting.value ? 0 : 1;
  if (isSet(Option.PosixBuiltins)) return 1;
  warn(`no such option: ${name}`, command);
  return 3;
}

/** Gives `undefined` if no module has such a condition. */
export function testModuleCondition(
  name: string,
  infix: boolean,
  operands: readonly string[],
): number | undefined {
  const table = infix ? infixConditions : prefixConditions;
  table.get(name)?.load?.();
  const condition = table.get(name);
  if (condition === undefined || condition.load) return undefined;
  const { minimumOperands, maximumOperands } = condition;
  const fits = infix ||
    (operands.length >= minimumOperands && (maximumOperands < 0 || operands.length <= maximumOperands));
  return fits ? Number(!condition.test(operands)) : undefined;
}

export function testRegularExpression(text: string, expression: string): number {
  const kind = isSet(Option.RematchPcre) ? "pcre" : "regex";
  const status = loadModule(`zsh/${kind}`)
    ? testModuleCondition(`${kind}-match`, true, [text, expression])
    : undefined;
  if (status !== undefined) return status;
  warn(`-${kind}-match not available for regex`);
  throw new Abort("error", 2);
}

const holds = (status: number): boolean => status === 0;
/** An unknown option, with the status 3, still leaves the other side of `||` to decide. */
const isFalse = (status: number): boolean => status === 1 || status === 3;
const opposite = (status: number): number => status > 1 ? status : 1 - status;

function compileEquality(left: TextSource, right: TextSource, ifEqual: number): Runner {
  return inlinable(
    () => left() === right() ? ifEqual : 1 - ifEqual,
    () => js`${inlined(left)} === ${inlined(right)} ? ${ifEqual} : ${1 - ifEqual}`,
  );
}

function compareNumbers(compare: Operation, left: string | number, right: string | number): number {
  const a = typeof left === "number" ? left : evaluateArithmetic(left);
  return compare(a, typeof right === "number" ? right : evaluateArithmetic(right)) === 0 ? 1 : 0;
}

class ConditionCompiler {
  constructor(private readonly trace: ((text: string) => void) | undefined) {}

  compile(condition: Condition): Runner {
    switch (condition.kind) {
      case "&&":
      case "||": {
        const left = this.compile(condition.left);
        const right = this.preceded(condition.kind, this.compile(condition.right));
        const goesOn = condition.kind === "&&" ? holds : isFalse;
        return inlinable(() => {
          const status = left();
          return goesOn(status) ? right() : status;
        }, () => {
          const status = new Variable();
          return js`${goesOn}(${status} = ${inlined(left)}) ? ${inlined(right)} : ${status}`;
        });
      }
      case "not": {
        const operand = this.preceded("!", this.compile(condition.operand));
        return inlinable(() => opposite(operand()), () => js`${opposite}(${inlined(operand)})`);
      }
      case "unary":
        return this.compileUnary(condition.operator, condition.operand);
      case "binary":
        return this.compileBinary(condition.operator, condition.left, condition.right);
      case "module":
        return this.compileModuleCondition(condition);
    }
  }

  private preceded(text: string, run: Runner): Runner {
    const { trace } = this;
    return trace ? () => (trace(text), run()) : run;
  }

  private operand(word: Word, before = "", isPattern = false): TextSource {
    const { trace } = this;
    const source = isPattern ? compileSingle(partsOf(word), "word", true) : compileOperand(word);
    if (trace === undefined) return source;
    return () => {
      const text = source();
      trace((before && `${before} `) + (isPattern ? tracePattern(text) : traceWord(text)));
      return text;
    };
  }

  private compileUnary(operator: string, word: Word): Runner {
    const operand = this.operand(word, operator);
    if (operator === "-n" || operator === "-z") {
      return compileEquality(operand, constant(""), Number(operator === "-n"));
    }
    if (operator === "-o") return () => testOption(operand());
    const test = operator === "-v" ? isReferenceSet : fileTest(operator[1])!;
    return () => test(operand()) ? 0 : 1;
  }

  private compileBinary(operator: string, leftWord: Word, rightWord: Word): Runner {
    if (operator in NUMERIC_COMPARISONS) return this.compileComparison(operator, leftWord, rightWord);
    const left = this.operand(leftWord);
    if (operator === "=" || operator === "==" || operator === "!=") {
      const right = this.operand(rightWord, operator, true);
      const onMatch = operator === "!=" ? 1 : 0;
      if (!mayBePattern(partsOf(rightWord))) return compileEquality(left, right, onMatch);
      const pattern = new PatternSource(right, false, 2);
      return inlinable(() => {
        const text = left();
        return pattern.get().matches(text) ? onMatch : 1 - onMatch;
      }, () => {
        const text = new Variable();
        return js`${text} = ${inlined(left)}, ${pattern.matchCode(text)} ? ${onMatch} : ${1 - onMatch}`;
      });
    }
    const right = this.operand(rightWord, operator === "=~" ? "-regex-match" : operator);
    if (operator === "=~") return () => testRegularExpression(left(), right());
    if (operator === "<" || operator === ">") {
      const sign = operator === "<" ? -1 : 1;
      return inlinable(
        () => compareInLocale(left(), right()) * sign > 0 ? 0 : 1,
        () => js`${compareInLocale}(${inlined(left)}, ${inlined(right)}) * ${sign} > 0 ? 0 : 1`,
      );
    }
    return () => compareFiles(operator as "-nt" | "-ot" | "-ef", left(), right()) ? 0 : 1;
  }

  private compileComparison(operator: string, leftWord: Word, rightWord: Word): Runner {
    const [left, right] = [leftWord, rightWord].map((word, index) =>
      this.trace || word.text.includes("(#q")
        ? this.operand(word, index > 0 ? operator : "")
        : compileNumberOrText(partsOf(word), "word")
    );
    const compare = OPERATIONS[NUMERIC_COMPARISONS[operator]];
    return inlinable(
      () => compareNumbers(compare, left(), right()),
      () => js`${compareNumbers}(${compare}, ${inlined(left)}, ${inlined(right)})`,
    );
  }

  private compileModuleCondition({ operator, infix, operands }: Condition & { kind: "module" }): Runner {
    const name = compileOperand(operator);
    const sources = operands.map((word) => compileOperand(word, true));
    return () => {
      const written = name(), words = sources.map((source) => source());
      const shown = words.map((word) => traceWord(unmark(word)));
      this.trace?.(shown.toSpliced(infix ? 1 : 0, 0, written).join(" "));
      // `-a -b c` may be the infix condition `-b`, or else the prefix one `-a`.
      const first = unmark(words[0] ?? "");
      const status = testModuleCondition(written.slice(1), infix, words) ??
        (infix && first[0] === "-"
          ? testModuleCondition(first.slice(1), false, [written, words[1]])
          : undefined);
      if (status !== undefined) return status;
      warn(`unknown condition: ${written}`);
      throw new Abort("error", 2);
    };
  }
}
