/** `for`, `while`, `until` and `repeat`. */
import { evaluateIndex } from "../arith/evaluate.ts";
import { isTrue } from "../arith/operators.ts";
import { type Code, js, Variable } from "../codegen/code.ts";
import { inlinable, inlined, Tiered } from "../codegen/inlining.ts";
import { Arithmetic } from "../expand/arithmetic.ts";
import { compileCountedRange, type CountedRange } from "../expand/counted-range.ts";
import { WordList } from "../expand/word-list.ts";
import { compileScalar } from "../expand/words.ts";
import { execution } from "../state/execution.ts";
import { journal } from "../state/journal.ts";
import { optionState } from "../state/options.ts";
import type { ArithmeticFor, ConditionalLoop, Repeat, WordLoop } from "../syntax/tree.ts";
import { watchMemory } from "../sys/memory-budget.ts";
import { arrivedSignals } from "../sys/signals.ts";
import { compileScalarStore } from "./assignments.ts";
import { commandCode, endsLoop, flow, type Runner, Unwinding } from "./flow.ts";
import { noteLoopPass } from "./in-process.ts";
import { compileList } from "./lists.ts";
import { isTracing, traceLine } from "./trace.ts";
import { runPendingTraps } from "./traps.ts";

/** Generated code makes this many passes in one call. */
const PASSES_PER_CALL = 16;

/** A loop command. Its fields are those of the innermost run, since the body may run the same command again. */
export class Loop<Progress> {
  progress!: Progress;
  /** The last status of the body. */
  status = 0;
  /** Advances and runs the body, once or more, and tells whether there may be more to do. */
  private readonly passes: Tiered<boolean>;

  /** `advance` tells whether to run the body. `advanceCode` does so too, with a `return` where it is not to. */
  constructor(
    advance: () => boolean,
    body: Runner,
    advanceCode = (): Code => js`if (!${inlined(advance)}) return false;`,
  ) {
    this.passes = new Tiered(
      () => {
        if (!advance()) return false;
        if (flow.unwinding === Unwinding.None) this.status = execution.status = body();
        watchMemory();
        return true;
      },
      () => {
        const count = new Variable();
        return js`
          for (${count} = 0; ${count} < ${PASSES_PER_CALL}; ${count}++) {
            ${advanceCode()}
            if (${flow}.unwinding !== ${Unwinding.None}) break;
            ${commandCode(body)}
            ${this}.status = ${execution}.status;
            ${watchMemory}();
            if (${flow}.unwinding !== ${Unwinding.None} || ${arrivedSignals}[0] !== 0) break;
          }
          return true;`;
      },
    );
  }

  /** Gives the last status of the body. */
  run(progress: Progress): number {
    const { passes, progress: outerProgress, status: outerStatus } = this;
    const { tolerance } = flow, { construct } = execution;
    this.status = 0;
    this.progress = progress;
    flow.loops++;
    try {
      for (;;) {
        const goesOn = passes.run();
        if (journal.epoch !== 0) noteLoopPass();
        // An empty body has no commands between which to notice a signal.
        if (arrivedSignals[0] !== 0) runPendingTraps();
        if (flow.unwinding !== Unwinding.None) this.status = execution.status;
        if (flow.unwinding === Unwinding.None ? !goesOn : endsLoop()) return this.status;
      }
    } finally {
      flow.loops--;
      flow.tolerance = tolerance;
      execution.construct = construct;
      this.progress = outerProgress;
      this.status = outerStatus;
    }
  }
}

export function compileLoopWords({ words }: WordLoop): () => readonly string[] {
  const list = words && new WordList(words);
  return () => list?.expand() ?? execution.positional;
}

export function compileFor(command: WordLoop): Runner {
  const { names } = command;
  const range = command.words && names.length === 1 ? compileCountedRange(command.words) : undefined;
  const wordSource = range ?? compileLoopWords(command);
  const stores = names.map(compileScalarStore);
  const advance = (): boolean => {
    const { progress } = loop;
    if (progress.next >= progress.words.length) return false;
    execution.line = progress.line;
    for (let index = 0; index < stores.length; index++) {
      const word = progress.words.at(progress.next++) ?? "";
      if (isTracing()) traceLine(`${names[index]}=${word}`);
      stores[index](word);
    }
    return true;
  };
  const advanceCode = (): Code | undefined => {
    const progress = new Variable();
    return stores.length > 1 ? undefined : js`
      ${isTracing}() ? ${advance}() : (${progress} = ${loop}.progress).next < ${progress}.words.length &&
        (${execution}.line = ${progress}.line, ${stores[0]}(${progress}.words.at(${progress}.next++)), true)`;
  };
  const loop: Loop<{ words: readonly string[] | CountedRange; next: number; line: number }> = new Loop(
    inlinable(advance, advanceCode),
    compileList(command.body),
  );
  return () => loop.run({ words: wordSource(), next: 0, line: execution.line });
}

function compileClause(expression: string): () => boolean {
  const arithmetic = new Arithmetic(expression.trim() === "" ? "1" : expression);
  const traced = expression.trim() === "" ? undefined : traceLine;
  const clause = (): boolean =>
    isTrue(traced && isTracing() ? arithmetic.evaluateSeen(traced) : arithmetic.evaluate());
  // The body may change the options, and the clauses are no steps of a list, which would notice.
  return inlinable(
    clause,
    () =>
      isTracing() || arithmetic.key === undefined
        ? undefined
        : js`${optionState}.compilationKey === ${arithmetic.key} ? ${isTrue}(${arithmetic.code()}) : ${clause}()`,
  );
}

export function compileArithmeticFor(command: ArithmeticFor): Runner {
  const [start, test, step] = [command.start, command.test, command.step].map(compileClause);
  const loop: Loop<{ line: number; hasStarted: boolean }> = new Loop(
    () => {
      const { progress } = loop;
      execution.line = progress.line;
      (progress.hasStarted ? step : start)();
      progress.hasStarted = true;
      return test();
    },
    compileList(command.body),
    () =>
      js`
      ${execution}.line = ${loop}.progress.line;
      if (${loop}.progress.hasStarted) ${inlined(step)};
      else ${inlined(start)}, ${loop}.progress.hasStarted = true;
      if (!${inlined(test)}) return false;`,
  );
  return () => loop.run({ line: execution.line, hasStarted: false });
}

export function compileConditionalLoop(command: ConditionalLoop): Runner {
  const test = compileList(command.test, { isTest: true });
  const wantsSuccess = command.kind === "while";
  const loop = new Loop<void>(
    () => (test() === 0) === wantsSuccess,
    compileList(command.body),
    () => js`${commandCode(test)} if ((${execution}.status === 0) !== ${wantsSuccess}) return false;`,
  );
  return () => loop.run();
}

export function compileRepeat(command: Repeat): Runner {
  const count = compileScalar(command.count);
  const loop: Loop<number> = new Loop(() => loop.progress-- > 0, compileList(command.body));
  return () => {
    const remaining = evaluateIndex(count());
    execution.status = 0;
    return loop.run(remaining);
  };
}
