/** `for`, `while`, `until` and `repeat`. */
import { evaluateIndex } from "../arith/evaluate.ts";
import { isTrue } from "../arith/operators.ts";
import { Arithmetic } from "../expand/arithmetic.ts";
import { compileScalar, WordList } from "../expand/words.ts";
import { execution } from "../state/execution.ts";
import type { ArithmeticFor, ConditionalLoop, Repeat, WordLoop } from "../syntax/tree.ts";
import { arrivedSignals } from "../sys/signals.ts";
import { compileScalarStore } from "./assignments.ts";
import { endsLoop, flow, type Runner, Unwinding } from "./flow.ts";
import { compileList } from "./lists.ts";
import { isTracing, traceLine } from "./trace.ts";
import { runPendingTraps } from "./traps.ts";

/** Runs `body` for as long as `advance` says, and gives its last status. */
export function loop(advance: () => boolean, body: Runner): number {
  let status = 0;
  flow.loops++;
  try {
    for (;;) {
      const proceeds = advance();
      // An empty body has no commands between which to notice a signal.
      if (arrivedSignals[0] !== 0) runPendingTraps();
      if (flow.unwinding === Unwinding.None) {
        if (!proceeds) return status;
        status = body();
      } else status = execution.status;
      if (flow.unwinding !== Unwinding.None && endsLoop()) return status;
    }
  } finally {
    flow.loops--;
  }
}

export function compileLoopWords({ words }: WordLoop): () => readonly string[] {
  const list = words && new WordList(words);
  return () => list?.expand() ?? execution.positional;
}

export function compileFor(command: WordLoop): Runner {
  const { names } = command;
  const [wordSource, body, stores] = [
    compileLoopWords(command),
    compileList(command.body),
    names.map(compileScalarStore),
  ];
  return () => {
    const words = wordSource();
    let next = 0;
    return loop(() => {
      if (next >= words.length) return false;
      for (let index = 0; index < stores.length; index++) {
        const word = words[next++] ?? "";
        if (isTracing()) traceLine(`${names[index]}=${word}`);
        stores[index](word);
      }
      return true;
    }, body);
  };
}

function compileClause(expression: string): () => boolean {
  const arithmetic = new Arithmetic(expression.trim() === "" ? "1" : expression);
  const traced = expression.trim() === "" ? undefined : traceLine;
  return () => isTrue(traced && isTracing() ? arithmetic.evaluateSeen(traced) : arithmetic.evaluate());
}

export function compileArithmeticFor(command: ArithmeticFor): Runner {
  const [start, test, step] = [command.start, command.test, command.step].map(compileClause);
  const body = compileList(command.body);
  return () => {
    const line = execution.line;
    let prepare = start;
    return loop(() => {
      execution.line = line;
      prepare();
      prepare = step;
      return test();
    }, body);
  };
}

export function compileConditionalLoop(command: ConditionalLoop): Runner {
  const [test, body, wantsSuccess] = [
    compileList(command.test, { isTest: true }),
    compileList(command.body),
    command.kind === "while",
  ];
  const advance = (): boolean => (test() === 0) === wantsSuccess;
  return () => loop(advance, body);
}

export function compileRepeat(command: Repeat): Runner {
  const [count, body] = [compileScalar(command.count), compileList(command.body)];
  return () => {
    let remaining = evaluateIndex(count());
    execution.status = 0;
    return loop(() => remaining-- > 0, body);
  };
}
