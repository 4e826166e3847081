/** Lists and sublists, and all that happens between one command and the next. */
import { partsOf } from "../expand/words.ts";
import { fail } from "../state/diagnostics.ts";
import { execution, openConstructs } from "../state/execution.ts";
import { isSet, Option, optionState } from "../state/options.ts";

import { type Command, type List, NO_LINE, type Pipeline, type Sublist } from "../syntax/tree.ts";
import { arrivedSignals } from "../sys/signals.ts";
import { flow, type Runner, Tolerance, Unwinding } from "./flow.ts";
import { compilePipeline } from "./pipelines.ts";
import { releaseTemporaries, temporaries } from "./process-substitution.ts";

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

/** One pipeline in a list. It is compiled when it first runs, and again for other options. */
class Step {
  /** It is the first of its sublist, or the last. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** After `&&` it needs success, and after `||` failure. */
  readonly needsSuccess: boolean;
  private readonly pipeline: Pipeline;
  private readonly resetsPipeStatus: boolean;
  private readonly checksFailure: boolean;
  private runner: Runner | undefined = undefined;
  private key = -1;
  private otherRunners: Map<number, Runner> | undefined = undefined;

  constructor(readonly sublist: Sublist, index: number, private readonly endsProcess: boolean) {
    const pipeline = this.pipeline = sublist.pipelines[index];
    const only = pipeline.commands.length === 1 ? pipeline.commands[0] : undefined;
    this.isFirst = index === 0;
    this.isLast = index === sublist.operators.length;
    this.needsSuccess = sublist.operators[index - 1] === "&&";
    this.resetsPipeStatus = only !== undefined && !keepsPipeStatus(only);
    this.checksFailure = this.isLast && pipeline.prefix !== "!" &&
      !(only !== undefined && REPORTS_OWN_FAILURES.includes(only.kind));
  }

  run(): void {
    const { line } = this.pipeline;
    if (line !== NO_LINE) execution.line = line;
    flow.failureTrapped = false;
    if (this.key !== optionState.compilationKey) this.prepare();
    const mark = temporaries.length;
    const status = execution.status = this.runner!();
    if (this.resetsPipeStatus) {
      execution.pipeStatus = undefined;
      execution.lastStatus = status;
    }
    if (temporaries.length > mark) releaseTemporaries(mark);
    if (arrivedSignals[0] !== 0) runPendingTraps();
    if (status !== 0 && this.checksFailure && isSet(Option.Exec)) handleFailure();
  }

  private prepare(): void {
    if (this.runner !== undefined) (this.otherRunners ??= new Map()).set(this.key, this.runner);
    this.runner = this.otherRunners?.get(optionState.compilationKey) ?? this.compile();
    this.key = optionState.compilationKey;
  }

  private compile(): Runner {
    const { pipeline, isLast } = this;
    if (!isSet(Option.Exec)) return () => checkWords(pipeline);
    return compilePipeline(pipeline, isLast ? this.sublist.mode : "foreground", this.endsProcess && isLast);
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

export interface ListRole {
  /** The process ends with it, so its last command may replace the process. */
  readonly isFinal?: boolean;
  /** It is a test, where failure is expected. */
  readonly isTest?: boolean;
  /** Its name for `%_`. */
  readonly construct?: string;
}

export function compileList(
  list: List,
  { isFinal = false, isTest = false, construct }: ListRole = {},
): Runner {
  if (list.length === 0) return () => execution.status = 0;
  const steps: Step[] = [];
  for (const sublist of list) {
    for (let index = 0; index < sublist.pipelines.length; index++) {
      steps.push(new Step(sublist, index, isFinal && sublist === list.at(-1)));
    }
  }
  return () => {
    const outerTolerance = flow.tolerance, outerDepth = openConstructs.length;
    const depth = construct === undefined ? outerDepth : openConstructs.push(construct);
    try {
      for (let index = 0; index < steps.length && flow.unwinding === Unwinding.None; index++) {
        const step = steps[index];
        if (step.isFirst && flow.debugs && !debugBefore(step.sublist)) index += step.sublist.operators.length;
        else if (step.isFirst || (execution.status === 0) === step.needsSuccess) {
          if (!step.isFirst) openConstructs.push(step.needsSuccess ? "cmdand" : "cmdor");
          flow.tolerance = isTest || !step.isLast ? Tolerance.Both : outerTolerance;
          step.run();
        }
        if (!step.isLast) continue;
        while (openConstructs.length > depth) openConstructs.pop();
        if (flow.debugs) debugAfter();
      }
    } finally {
      flow.tolerance = outerTolerance;
      while (openConstructs.length > outerDepth) openConstructs.pop();
    }
    return execution.status;
  };
}
