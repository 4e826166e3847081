/** Lists and sublists, and all that happens between one command and the next. */
import { partsOf, wordDialect } from "../expand/words.ts";
import { fail } from "../state/diagnostics.ts";
import { execution, openConstructs } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { DEBUG_SIGNAL } from "../state/signal-names.ts";
import { type Command, type List, NO_LINE, type Pipeline, type Sublist } from "../syntax/tree.ts";
import { arrivedSignals } from "../sys/signals.ts";
import { flow, type Runner, tolerating, Unwinding } from "./flow.ts";
import { compilePipeline } from "./pipelines.ts";
import { releaseTemporaries, temporaries } from "./process-substitution.ts";
import { traps } from "./trap-table.ts";
import { debugAfter, debugBefore, handleFailure, runPendingTraps } from "./traps.ts";

/** A failure within these has been dealt with where it happened. */
const REPORTS_OWN_FAILURES: readonly Command["kind"][] = [
  "group",
  "try",
  "if",
  "for",
  "select",
  "arithmetic-for",
  "while",
  "until",
  "repeat",
  "case",
];

/** Like zsh, these leave `$pipestatus` alone. */
function keepsPipeStatus(command: Command): boolean {
  return command.redirections.length === 0 &&
    (command.kind === "conditional" || command.kind === "arithmetic" ||
      (command.kind === "simple" && command.words.length === 0));
}

/** NO_EXEC still finds a malformed substitution in a simple command. */
function checkWords({ commands }: Pipeline): number {
  for (
    const part of commands.flatMap((command) =>
      command.kind === "simple" ? command.words.flatMap(partsOf) : []
    )
  ) {
    if (part.kind === "error") fail(part.message);
  }
  return execution.status;
}

/** One pipeline in a list. It is compiled when it first runs. */
class Step {
  private runner: Runner | undefined;
  private dialect = -1;
  private readonly line: number;
  private readonly resetsPipeStatus: boolean;
  private readonly checksFailure: boolean;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly mode: Sublist["mode"],
    private readonly isFinal: boolean,
    isLast: boolean,
  ) {
    const only = pipeline.commands.length === 1 ? pipeline.commands[0] : undefined;
    this.line = pipeline.line;
    this.resetsPipeStatus = only !== undefined && !keepsPipeStatus(only);
    this.checksFailure = isLast && pipeline.prefix !== "!" &&
      !(only !== undefined && REPORTS_OWN_FAILURES.includes(only.kind));
  }

  run(): number {
    if (this.line !== NO_LINE) execution.line = this.line;
    if (!isSet(Option.Exec)) return checkWords(this.pipeline);
    flow.failureTrapped = false;
    if (this.dialect !== wordDialect()) {
      this.runner = compilePipeline(this.pipeline, this.mode, this.isFinal);
      this.dialect = wordDialect();
    }
    const mark = temporaries.length;
    const status = execution.status = this.runner!();
    if (this.resetsPipeStatus) {
      execution.pipeStatus = undefined;
      execution.lastStatus = status;
    }
    if (temporaries.length > mark) releaseTemporaries(mark);
    if (arrivedSignals[0] !== 0) runPendingTraps();
    if (status !== 0 && this.checksFailure) handleFailure();
    return execution.status;
  }
}

/** Names the construct for `%_` while `run` runs. */
export function within(construct: string, run: Runner): Runner {
  return () => {
    openConstructs.push(construct);
    try {
      return run();
    } finally {
      openConstructs.pop();
    }
  };
}

function compileChain({ pipelines, operators, mode }: Sublist, isFinal: boolean): Runner {
  const runners = pipelines.map((pipeline, index): Runner => {
    const isLast = index === operators.length;
    const step = new Step(pipeline, isLast ? mode : "foreground", isFinal && isLast, isLast);
    const run = (): number => step.run();
    return isLast ? run : () => tolerating(run);
  });
  if (operators.length === 0) return runners[0];
  const needsSuccess = operators.map((operator) => operator === "&&");
  const constructs = needsSuccess.map((and) => and ? "cmdand" : "cmdor");
  return () => {
    let status = runners[0]();
    const depth = openConstructs.length;
    try {
      for (let index = 0; index < needsSuccess.length && flow.unwinding === Unwinding.None; index++) {
        if ((status === 0) !== needsSuccess[index]) continue;
        openConstructs.push(constructs[index]);
        status = runners[index + 1]();
      }
    } finally {
      while (openConstructs.length > depth) openConstructs.pop();
    }
    return status;
  };
}

/** `isFinal` says that the process ends with this list, so that its last command may replace it. */
export function compileList(list: List, isFinal = false): Runner {
  const runners = list.map((sublist, index) => compileChain(sublist, isFinal && index === list.length - 1));
  if (runners.length === 0) return () => execution.status = 0;
  return () => {
    for (let index = 0; index < runners.length; index++) {
      if (traps[DEBUG_SIGNAL] === undefined || debugBefore(list[index])) runners[index]();
      if (traps[DEBUG_SIGNAL] !== undefined) debugAfter();
      if (flow.unwinding !== Unwinding.None) break;
    }
    return execution.status;
  };
}
