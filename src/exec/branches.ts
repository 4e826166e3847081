/** `if`, `case` and `always`. */
import { joinCode, js, Variable } from "../codegen/code.ts";
import { constant, inlined, withStatements } from "../codegen/inlining.ts";
import { PatternSource } from "../expand/pattern-source.ts";
import { compileScalar, compileSingle, partsOf } from "../expand/words.ts";
import { Abort } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import type { Case, If, TryBlock } from "../syntax/tree.ts";
import { toAbort } from "./errors.ts";
import { commandCode, flow, type Runner, Unwinding } from "./flow.ts";
import { compileList } from "./lists.ts";
import { isTracing, traceLine, tracePattern } from "./trace.ts";

export function compileIf({ branches, otherwise }: If, isFinal: boolean): Runner {
  const tests = branches.map(({ test }, index) =>
    compileList(test, { construct: index === 0 ? "if" : "elif", isTest: true })
  );
  const bodies = branches.map(({ body }, index) =>
    compileList(body, { construct: index === 0 ? "then" : "elif-then", isFinal })
  );
  const last = otherwise && compileList(otherwise, { construct: "else", isFinal });
  return withStatements(() => {
    for (let index = 0; index < tests.length; index++) {
      const status = tests[index]();
      if (flow.unwinding !== Unwinding.None) return status;
      if (status === 0) return bodies[index]();
    }
    return last === undefined ? 0 : last();
  }, () =>
    tests.reduceRight((rest, test, index) =>
      js`
${commandCode(test)}
if (${flow}.unwinding === ${Unwinding.None}) {
  if (${execution}.status === 0) { ${commandCode(bodies[index])} } else { ${rest} }
}`, commandCode(last ?? constant(0))));
}

export function compileCase(command: Case): Runner {
  const subject = compileScalar(command.subject);
  const clauses = command.clauses.map(({ patterns, body, terminator }) => {
    const texts = patterns.map((word) => compileSingle(partsOf(word), "word", true));
    const seen: string[] = [];
    const compiled = texts.map((text, index) =>
      new PatternSource(isTracing() ? () => seen[index] = text() : text)
    );
    return { patterns: compiled, seen, run: compileList(body), terminator };
  });
  const matches = ({ patterns, seen }: (typeof clauses)[number], word: string): boolean => {
    let tried = 0, found = false;
    while (!found && tried < patterns.length) found = patterns[tried++].get().matches(word);
    if (isTracing()) traceLine(`case ${word} (${seen.slice(0, tried).map(tracePattern).join(" | ")})`);
    return found;
  };
  const runCase = (): number => {
    const word = subject();
    let status = 0;
    for (let index = 0, fallsThrough = false; index < clauses.length; index++) {
      const clause = clauses[index];
      if (!fallsThrough && !matches(clause, word)) continue;
      status = clause.run();
      if (clause.terminator === ";;" || flow.unwinding !== Unwinding.None) break;
      fallsThrough = clause.terminator === ";&";
    }
    return status;
  };
  return withStatements(runCase, () => {
    if (clauses.some(({ terminator }) => terminator !== ";;")) return undefined;
    const word = new Variable();
    const choice = clauses.reduceRight((rest, { patterns, run }) => {
      const tests = patterns.map((pattern) => pattern.matchCode(word));
      return js`if (${joinCode(tests, "||")}) { ${commandCode(run)} } else { ${rest} }`;
    }, commandCode(constant(0)));
    return js`${word} = ${inlined(subject)}; ${choice}`;
  });
}

export function compileTryBlock(command: TryBlock): Runner {
  const body = compileList(command.body, { construct: "cursh" });
  const always = compileList(command.always, { construct: "always" });
  return () => {
    let abort: Abort | undefined;
    try {
      body();
    } catch (thrown) {
      abort = toAbort(thrown);
      if (abort.cause === "required") throw abort;
      execution.status = abort.status;
    }
    const { status, tryBlockError, tryBlockInterrupt } = execution;
    const { unwinding, levels } = flow;
    execution.tryBlockError = Number(abort?.cause === "error");
    execution.tryBlockInterrupt = Number(abort?.cause === "interrupt");
    flow.unwinding = Unwinding.None;
    try {
      always();
      if (execution.tryBlockInterrupt !== 0) throw new Abort("interrupt", status || 1);
      if (execution.tryBlockError !== 0) throw new Abort("error", status || 1);
    } finally {
      execution.tryBlockError = tryBlockError;
      execution.tryBlockInterrupt = tryBlockInterrupt;
    }
    if (unwinding >= flow.unwinding) {
      flow.unwinding = unwinding;
      flow.levels = levels;
    }
    return status;
  };
}
