/** `if`, `case` and `always`. */
import { compilePatternSource, compileScalar, compileSingle, partsOf } from "../expand/words.ts";
import { Abort } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import type { Case, If, TryBlock } from "../syntax/tree.ts";
import { toAbort } from "./errors.ts";
import { flow, type Runner, Unwinding } from "./flow.ts";
import { compileList } from "./lists.ts";
import { isTracing, traceLine, tracePattern } from "./trace.ts";

export function compileIf({ branches, otherwise }: If): Runner {
  const tests = branches.map(({ test }, index) =>
    compileList(test, { construct: index === 0 ? "if" : "elif", isTest: true })
  );
  const bodies = branches.map(({ body }, index) =>
    compileList(body, { construct: index === 0 ? "then" : "elif-then" })
  );
  const last = otherwise && compileList(otherwise, { construct: "else" });
  return () => {
    for (let index = 0; index < tests.length; index++) {
      const status = tests[index]();
      if (flow.unwinding !== Unwinding.None) return status;
      if (status === 0) return bodies[index]();
    }
    return last === undefined ? 0 : last();
  };
}

export function compileCase(command: Case): Runner {
  const subject = compileScalar(command.subject);
  const clauses = command.clauses.map(({ patterns, body, terminator }) => {
    const texts = patterns.map((word) => compileSingle(partsOf(word), "word", true));
    const seen: string[] = [];
    const compiled = texts.map((text, index) =>
      compilePatternSource(isTracing() ? () => seen[index] = text() : text)
    );
    return { patterns: compiled, seen, run: compileList(body), terminator };
  });
  const matches = ({ patterns, seen }: (typeof clauses)[number], word: string): boolean => {
    let tried = 0, found = false;
    while (!found && tried < patterns.length) found = patterns[tried++]().matches(word);
    if (isTracing()) traceLine(`case ${word} (${seen.slice(0, tried).map(tracePattern).join(" | ")})`);
    return found;
  };
  return () => {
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
