/** `[[ ... ]]`. Each part gives a status: 0 for true, 1 for false, and more for an error. */
import { evaluateArithmetic } from "../arith/evaluate.ts";
import { OPERATIONS } from "../arith/operators.ts";
import type { BinaryOperator } from "../arith/tree.ts";
import { globWords, hasExplicitQualifiers } from "../expand/glob/glob.ts";
import { isReferenceSet } from "../expand/reference.ts";
import type { TextSource } from "../expand/substitutions.ts";
import { compilePatternSource, compileSingle, partsOf } from "../expand/words.ts";
import { Abort, warn } from "../state/diagnostics.ts";
import { openConstructs } from "../state/execution.ts";
import { findOption, findOptionLetter, isSet, Option } from "../state/options.ts";
import { joinWords } from "../state/values.ts";
import type { Condition, Word } from "../syntax/tree.ts";
import { compareInLocale } from "../text/locale.ts";
import { unmark } from "../text/marks.ts";
import { infixConditions, prefixConditions } from "./builtin-table.ts";
import { compareFiles, fileTest } from "./file-tests.ts";
import type { Runner } from "./flow.ts";
import { isTracing, tracePattern, tracePrompt, traceWord, writeTrace } from "./trace.ts";

export const NUMERIC_COMPARISONS: Readonly<Record<string, BinaryOperator>> = {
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
  return () => {
    openConstructs.push("cond");
    try {
      writeTrace(`${tracePrompt()}[[`);
      return traced();
    } finally {
      openConstructs.pop();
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
export function testOption(name: string, command?: string): number {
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

class ConditionCompiler {
  constructor(private readonly trace: ((text: string) => void) | undefined) {}

  compile(condition: Condition): Runner {
    switch (condition.kind) {
      case "&&":
      case "||": {
        const [left, right] = [
          this.compile(condition.left),
          this.preceded(condition.kind, this.compile(condition.right)),
        ];
        const undecided = condition.kind === "&&" ? 0 : 1;
        return () => {
          const status = left();
          return status === undecided || (undecided === 1 && status === 3) ? right() : status;
        };
      }
      case "not": {
        const operand = this.preceded("!", this.compile(condition.operand));
        return () => {
          const status = operand();
          return status > 1 ? status : 1 - status;
        };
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
    if (operator === "-n") return () => operand() === "" ? 1 : 0;
    if (operator === "-z") return () => operand() === "" ? 0 : 1;
    if (operator === "-o") return () => testOption(operand());
    const test = operator === "-v" ? isReferenceSet : fileTest(operator[1])!;
    return () => test(operand()) ? 0 : 1;
  }

  private compileBinary(operator: string, leftWord: Word, rightWord: Word): Runner {
    const left = this.operand(leftWord);
    if (operator === "=" || operator === "==" || operator === "!=") {
      const pattern = compilePatternSource(this.operand(rightWord, operator, true), false, 2);
      const onMatch = operator === "!=" ? 1 : 0;
      return () => {
        const text = left();
        return pattern().matches(text) ? onMatch : 1 - onMatch;
      };
    }
    const right = this.operand(rightWord, operator === "=~" ? "-regex-match" : operator);
    if (operator === "=~") return () => testRegularExpression(left(), right());
    if (operator === "<" || operator === ">") {
      return () => compareInLocale(left(), right()) * (operator === "<" ? -1 : 1) > 0 ? 0 : 1;
    }
    if (operator === "-nt" || operator === "-ot" || operator === "-ef") {
      return () => compareFiles(operator, left(), right()) ? 0 : 1;
    }
    const compare = OPERATIONS[NUMERIC_COMPARISONS[operator]];
    return () => {
      const a = left(), b = right();
      return compare(evaluateArithmetic(a), evaluateArithmetic(b)) === 0 ? 1 : 0;
    };
  }

  private compileModuleCondition({ operator, infix, operands }: Condition & { kind: "module" }): Runner {
    const name = compileOperand(operator);
    const sources = operands.map((word) => compileOperand(word, true));
    return () => {
      const [written, words] = [name(), sources.map((source) => source())];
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
