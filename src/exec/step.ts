/** One pipeline in a list, with all that happens just before and after it. */
import { type Code, js, NO_CODE } from "../codegen/code.ts";
import { partsOf } from "../expand/words.ts";
import { Construct } from "../state/constructs.ts";
import { fail } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isObservedUnder, isSet, Option, optionState } from "../state/options.ts";
import { type Command, NO_LINE, type Pipeline, type Sublist } from "../syntax/tree.ts";
import { arrivedSignals } from "../sys/signals.ts";
import { commandCode, Failure, flow, type Runner, Unwinding } from "./flow.ts";
import { compilePipeline } from "./pipelines.ts";
import { releaseTemporaries, temporaries } from "./temporaries.ts";
import { handleFailure, runPendingTraps } from "./traps.ts";

/** A failure within these has been dealt with where it happened, or was expected there. */
const REPORTS_OWN_FAILURES: readonly Command["kind"][] = [
  "group",
  "if",
  "for",
  "select",
  "arithmetic-for",
  "while",
  "until",
  "repeat",
  "case",
];

/** After an `always` block, what counts is how that block ends. */
function endsInExcuse({ commands }: Pipeline): boolean {
  const last = commands.at(-1);
  if (last?.kind !== "try") return last !== undefined && REPORTS_OWN_FAILURES.includes(last.kind);
  const ending = last.always.at(-1)?.pipelines.at(-1);
  return ending !== undefined && (ending.prefix === "!" || endsInExcuse(ending));
}

/** Like zsh, these leave `$pipestatus` alone. */
function keepsPipeStatus(command: Command): boolean {
  return command.redirections.length === 0 &&
    (command.kind === "conditional" || command.kind === "arithmetic" ||
      (command.kind === "simple" && command.words.length === 0));
}

/** NO_EXEC still finds a malformed substitution in a simple command. */
function checkWords({ commands }: Pipeline): number {
  const words = commands.flatMap((command) => command.kind === "simple" ? command.words : []);
  for (const part of words.flatMap(partsOf)) if (part.kind === "error") fail(part.message);
  return execution.status;
}

/** The status of a `return` is the function's own, wherever it stands. */
function excuseFailure(): void {
  if (flow.unwinding === Unwinding.None) flow.failure |= Failure.Excused;
}

const UNCOMPILED = -1;

/** Beyond so many, a step keeps its compilation only from its second run on. */
const MOST_KEPT_AT_ONCE = 20_000;
let compiledCount = 0;

/** It is compiled when it first runs, and again for other options. */
export class Step {
  /** After `&&` it needs success, and after `||` failure. */
  readonly needsSuccess: boolean;
  /** What its `&&` or `||` opens. The first of a sublist has none. */
  readonly joint: Construct | undefined;
  /** It is the last of its sublist. */
  readonly isLast: boolean;
  readonly pipeline: Pipeline;
  private readonly resetsPipeStatus: boolean;
  readonly checksFailure: boolean;
  private readonly excusesFailure: boolean;
  private runner: Runner | undefined = undefined;
  private key = UNCOMPILED;
  private otherRunners: Map<number, Runner> | undefined = undefined;

  constructor(readonly sublist: Sublist, index: number, private readonly endsProcess: boolean) {
    const pipeline = this.pipeline = sublist.pipelines[index];
    const only = pipeline.commands.length === 1 ? pipeline.commands[0] : undefined;
    this.needsSuccess = index > 0 && sublist.operators[index - 1] === "&&";
    this.joint = index === 0 ? undefined : new Construct(this.needsSuccess ? "cmdand" : "cmdor");
    this.isLast = index === sublist.operators.length;
    this.resetsPipeStatus = only !== undefined && pipeline.prefix !== "!" && !keepsPipeStatus(only);
    this.excusesFailure = pipeline.prefix === "!" ? this.isLast : endsInExcuse(pipeline);
    this.checksFailure = this.isLast && !this.excusesFailure;
  }

  /** `mark` is the number of temporaries that outlive it. */
  run(mark: number): void {
    const { line } = this.pipeline;
    if (line !== NO_LINE) execution.line = line;
    flow.failure = Failure.New;
    if (this.key !== optionState.compilationKey) this.prepare();
    const status = execution.status = this.runner!();
    if (this.resetsPipeStatus) {
      execution.pipeStatus = undefined;
      execution.lastStatus = status;
    }
    if (status !== 0 && this.excusesFailure) excuseFailure();
    this.finish(mark);
  }

  /** The compilation key that its code holds for, or `undefined` if it must run as a closure. */
  get codeKey(): number | undefined {
    return this.key === UNCOMPILED || isObservedUnder(this.key) ? undefined : this.key;
  }

  /** `run` as code, as far as `finish`. */
  code(): Code {
    const { line } = this.pipeline;
    return js`
      ${line === NO_LINE ? NO_CODE : js`${execution}.line = ${line};`}
      ${flow}.failure = ${Failure.New};
      ${commandCode(this.runner!)}
      ${
      this.resetsPipeStatus
        ? js`${execution}.pipeStatus = undefined; ${execution}.lastStatus = ${execution}.status;`
        : NO_CODE
    }
      ${this.excusesFailure ? js`if (${execution}.status !== 0) ${excuseFailure}();` : NO_CODE}`;
  }

  finish(mark: number): void {
    const { status } = execution;
    if (temporaries.length > mark) releaseTemporaries(mark);
    if (arrivedSignals[0] !== 0) runPendingTraps();
    if (status !== 0 && this.checksFailure && isSet(Option.Exec)) handleFailure();
  }

  private prepare(): void {
    // Closures take many times the room of the tree, and most of a very long script runs only once.
    if (this.runner === undefined && ++compiledCount > MOST_KEPT_AT_ONCE) {
      this.runner = () => this.compile()();
      return;
    }
    if (this.key !== UNCOMPILED) (this.otherRunners ??= new Map()).set(this.key, this.runner!);
    this.runner = this.otherRunners?.get(optionState.compilationKey) ?? this.compile();
    this.key = optionState.compilationKey;
  }

  private compile(): Runner {
    const { pipeline, isLast } = this;
    if (!isSet(Option.Exec)) return () => checkWords(pipeline);
    return compilePipeline(pipeline, isLast ? this.sublist.mode : "foreground", this.endsProcess && isLast);
  }
}
