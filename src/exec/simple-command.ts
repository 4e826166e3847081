/** Simple commands: expansion, redirections, assignments, and then the command itself. */
import { type Code, js, Variable } from "../codegen/code.ts";
import { inlinable } from "../codegen/inlining.ts";
import type { FilenameMode } from "../expand/filename.ts";
import { globWords } from "../expand/glob/glob.ts";
import { WordList } from "../expand/word-list.ts";
import { setNumber } from "../state/assignment.ts";
import { keepingHashedCommands } from "../state/commands.ts";
import { Abort, attempt, fail, isError } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { functions } from "../state/functions.ts";
import { journal, requireOwnProcess } from "../state/journal.ts";
import { isSet, Option } from "../state/options.ts";
import { getNumber, getScalar } from "../state/values.ts";
import { printOneLine } from "../syntax/printer.ts";
import type { Declaration, SimpleCommand } from "../syntax/tree.ts";
import { unmark } from "../text/marks.ts";
import { compileAssignment, compileAssignments, type CompiledAssignment } from "./assignments.ts";
import { builtins, type DeclaredOperand } from "./builtin-table.ts";
import { withRealOutput } from "./capture.ts";
import { changesShell, mayNeedHelpers } from "./command-traits.ts";
import { compileDeclaredOperands, traceOperand } from "./declarations.ts";
import { exitShell, hasNothingLeftToDo, isMainProcess, isOriginalProcess } from "./exit.ts";
import { flow, type Runner } from "./flow.ts";
import { callFunction } from "./function-calls.ts";
import { mayAskForProcessId, prepareForLongWork } from "./in-process.ts";
import { waitForJob } from "./jobs/foreground.ts";
import { Job } from "./jobs/job.ts";
import { announceStatus } from "./jobs/report.ts";
import type { Placement } from "./pipelines.ts";
import { execProgram, launchProgram } from "./programs.ts";
import type { RedirectionFrame } from "./redirection/frame.ts";
import { compileRedirections, type Redirector } from "./redirection/redirections.ts";
import {
  type Modifiers,
  NO_MODIFIERS,
  PRECOMMAND_MODIFIERS,
  type Resolution,
  resolveAfterBuiltin,
  resolveCommand,
  takeModifiers,
} from "./resolution.ts";
import { permitsRemoval } from "./rm-star.ts";
import { withSttyModes } from "./stty.ts";
import { forkIntoJob } from "./subshell.ts";
import { exportAssigned, TemporaryAssignments } from "./temporary-assignments.ts";
import { isTracing, traceLine, tracePrompt, traceWord, tracing, writeTrace } from "./trace.ts";

/** Lets the interactive shell take a command for something else, such as a directory under AUTO_CD. */
export const commandHooks = {
  reinterpret: undefined as ((words: string[]) => string[] | undefined) | undefined,
};

/** One run of a simple command, once its words are known. */
interface Invocation {
  readonly words: string[];
  readonly modifiers: Readonly<Modifiers>;
  readonly resolution: Resolution;
  readonly redirect: Redirector | undefined;
}

export function compileSimpleCommand(command: SimpleCommand | Declaration, placement: Placement): Runner {
  if (command.words.length + command.redirections.length === 0 && !isTracing()) {
    return compileAssignments(command.assignments);
  }
  const compiled = new CompiledCommand(command, placement);
  const isPlain = command.assignments.length + command.redirections.length === 0 &&
    (compiled.hasConstantName || compiled.namesBuiltin) && !hasPipes(placement) && !isTracing() &&
    command.words[0].text !== "rm";
  return isPlain ? inlinable(() => compiled.runPlain(), () => compiled.plainCode()) : () => compiled.run();
}

const hasPipes = ({ pipes, connectPipes }: Placement): boolean =>
  pipes.input || pipes.output || connectPipes !== undefined;

const isCommandName = (word: string | undefined): boolean =>
  word !== undefined && !PRECOMMAND_MODIFIERS.includes(word);

class CompiledCommand {
  readonly hasConstantName: boolean;

  /** It starts with `builtin` and a constant name. */
  readonly namesBuiltin: boolean;
  private readonly words: WordList;
  private readonly assignments: readonly CompiledAssignment[];
  private readonly redirect: Redirector | undefined;
  private readonly declared: (() => DeclaredOperand[]) | undefined;
  private resolution: Resolution = { kind: "missing" };
  private resolvedAt = -1;
  private takesAssignments = false;
  private preparesInChild: boolean | undefined = undefined;

  constructor(private readonly command: SimpleCommand | Declaration, private readonly placement: Placement) {
    this.words = new WordList(command.words);
    this.assignments = command.assignments.map(compileAssignment);
    this.redirect = command.redirections.length > 0
      ? compileRedirections(command.redirections, placement.pipes)
      : undefined;
    this.declared = command.kind === "declaration" ? compileDeclaredOperands(command.operands) : undefined;
    const { constants } = this.words;
    this.hasConstantName = isCommandName(constants[0]);
    this.namesBuiltin = constants[0] === "builtin" && isCommandName(constants[1]);
  }

  /** As a reserved word, `typeset` runs its builtin even where that is disabled or a function hides it. */
  private resolve(name: string, modifiers: Readonly<Modifiers>): Resolution {
    const builtin = this.declared && builtins.getEvenIfDisabled(name);
    return builtin ? { kind: "builtin", builtin } : resolveCommand(name, modifiers);
  }

  /** What a constant name means, which is looked up again only when a table has changed. */
  private resolveConstant(): Resolution {
    if (this.resolvedAt !== functions.version + builtins.version) {
      const { constants } = this.words;
      const resolution = this.resolution = this.namesBuiltin
        ? resolveAfterBuiltin(constants[1]!)
        : this.resolve(constants[0]!, NO_MODIFIERS);
      this.takesAssignments = resolution.kind === "builtin" && resolution.builtin.takesAssignments;
      this.resolvedAt = functions.version + builtins.version;
    }
    return this.resolution;
  }

  /** As in `builtin export name=~/directory`. */
  private modifiedBuiltinTakesAssignments(): boolean {
    const name = this.words.constants.find((word) =>
      word === undefined || !PRECOMMAND_MODIFIERS.includes(word)
    );
    return name !== undefined && builtins.get(name)?.takesAssignments === true;
  }

  private filenameMode(): FilenameMode {
    return this.takesAssignments || isSet(Option.MagicEqualSubst) ? "argument" : "word";
  }

  /** The short way, for a function or builtin with no assignments or redirections. */
  runPlain(): number {
    const resolution = this.resolveConstant();
    if (resolution.kind === "program") return this.run();
    return this.invokePlain(resolution, this.words.expand(this.filenameMode()));
  }

  plainCode(): Code {
    const resolution = new Variable();
    return js`(${resolution} = ${this}.resolveConstant()).kind === "program" ? ${this}.run()
  : ${this}.invokePlain(${resolution}, ${this.words.code(js`${this}.filenameMode()`)})`;
  }

  private invokePlain(resolution: Resolution, words: string[]): number {
    const declared = this.declared?.();
    execution.lastArgument = words[words.length - 1];
    return invoke(resolution, this.namesBuiltin ? words.slice(1) : words, declared, false);
  }

  private runAssignments(
    temporary: TemporaryAssignments | undefined,
    traceEnd: string,
    exports: boolean,
  ): void {
    const { assignments } = this;
    if (assignments.length === 0) return;
    const trace = isTracing() ? writeTrace : undefined;
    trace?.(tracePrompt());
    try {
      for (let index = 0; index < assignments.length; index++) {
        if (temporary === undefined) assignments[index].run(trace);
        else temporary.apply(assignments[index], trace);
        if (exports) exportAssigned(assignments[index]);
      }
      trace?.(traceEnd);
    } finally {
      tracing.begun = "";
    }
  }

  run(): number {
    flow.substitutionStatus = 0;
    if (this.hasConstantName) this.resolveConstant();
    else this.takesAssignments = this.modifiedBuiltinTakesAssignments();
    const substituted = this.words.substitute(this.filenameMode());
    const modifiers = this.hasConstantName ? NO_MODIFIERS : takeModifiers(substituted);
    const globbed = this.glob(substituted, modifiers);
    if (globbed === undefined) return 1;
    if (globbed.length > 0 || this.redirect) this.placement.connectPipes?.();
    const words = globbed.length > 0 ? this.reinterpreted(globbed, modifiers) : this.nullCommand(modifiers);
    if (words === undefined) return this.runWithoutCommand(modifiers);
    const resolution = this.resolve(words[0], modifiers);
    if (resolution.kind === "missing") return 1;
    if (modifiers.exec && isSet(Option.Restricted)) fail(`${words[0]}: restricted`, "exec");
    const invocation = this.invocationOf(words, modifiers, resolution);
    if (this.declared === undefined) execution.lastArgument = words[words.length - 1];
    if (modifiers.exec) return this.runInPlaceOfShell(invocation);
    if (resolution.kind === "program") return this.runProgram(invocation);
    return this.prepared(invocation, (declared) => invokeInShell(invocation, declared));
  }

  /** `exec`. The shell goes on if a redirection fails, and at the prompt also if the program cannot start. */
  private runInPlaceOfShell(invocation: Invocation): number {
    const { words, modifiers } = invocation, isProgram = invocation.resolution.kind === "program";
    requireOwnProcess();
    if (isProgram) changeShellLevel(-1);
    let hasRun = false;
    const status = this.prepared(invocation, (declared) => {
      hasRun = true;
      return isProgram ? execProgram(words, modifiers) : invokeInShell(invocation, declared);
    });
    if (isProgram) changeShellLevel(1);
    if (!hasRun) return failSpecially(modifiers.only !== "command");
    if (!isProgram) return exitShell(status, "exec");
    return isSet(Option.Interactive) && isMainProcess() ? status : exitShell(status);
  }

  /** The redirections of a function's definition follow those of its call and its pipes, which counts for MULTIOS. */
  private invocationOf(words: string[], modifiers: Readonly<Modifiers>, resolution: Resolution): Invocation {
    if (resolution.kind !== "function" || resolution.definition.redirections === undefined) {
      return { words, modifiers, resolution, redirect: this.redirect };
    }
    const { redirections, ...definition } = resolution.definition;
    const redirect = compileRedirections(
      [...this.command.redirections, ...redirections],
      this.placement.pipes,
    );
    return { words, modifiers, resolution: { kind: "function", definition }, redirect };
  }

  /** zsh globs a program's arguments after forking, so a failure there ends that command alone. */
  private glob(words: string[], modifiers: Readonly<Modifiers>): string[] | undefined {
    if (!this.words.mayGlob || words.length === 0) return words;
    if (modifiers.noGlob) return words.map(unmark);
    if (!permitsRemoval(words)) throw new Abort();
    const name = unmark(words[0]);
    const isProgram = name === words[0] && !modifiers.exec && modifiers.only !== "builtin" &&
      resolveCommand(name, modifiers).kind === "program";
    return isProgram ? attempt(() => globWords(words)) : globWords(words);
  }

  private reinterpreted(words: string[], modifiers: Readonly<Modifiers>): string[] {
    return (modifiers === NO_MODIFIERS && this.redirect === undefined
      ? commandHooks.reinterpret?.(words)
      : undefined) ?? words;
  }

  /** The command that stands in where there are only redirections. */
  private nullCommand(modifiers: Readonly<Modifiers>): string[] | undefined {
    const { redirections } = this.command;
    if (redirections.length === 0 || this.assignments.length > 0 || modifiers.exec) return undefined;
    if (isSet(Option.ShNullcmd) && !isSet(Option.CshNullcmd)) return [":"];
    const name = getScalar("NULLCMD");
    if (!name || isSet(Option.CshNullcmd) || modifiers !== NO_MODIFIERS) fail("redirection with no command");
    return [
      (redirections.length === 1 && redirections[0].operator === "<" && getScalar("READNULLCMD")) || name,
    ];
  }

  private runWithoutCommand(modifiers: Readonly<Modifiers>): number {
    if (modifiers.exec) requireOwnProcess();
    const frame = this.redirect?.(this.placement.isForked);
    if (this.redirect && frame === undefined) {
      return failSpecially(modifiers.exec && modifiers.only === undefined);
    }
    const outerFd = keepTraceFrom(frame);
    try {
      if (isTracing() && this.assignments.length === 0 && !modifiers.exec) traceLine("");
      const temporary = modifiers.exec && frame !== undefined && !isSet(Option.PosixBuiltins)
        ? new TemporaryAssignments()
        : undefined;
      this.runAssignments(temporary, "\n", false);
      temporary?.restore();
      if (modifiers.exec) frame?.keep();
    } finally {
      tracing.fd = outerFd;
      frame?.restore();
    }
    return flow.substitutionStatus;
  }

  /** Calls `action` with the redirections and assignments in force. The operands of `typeset` see them too. */
  private prepared(
    { words, modifiers, resolution, redirect }: Invocation,
    action: (declared?: DeclaredOperand[]) => number,
  ): number {
    const isSpecial = resolution.kind === "builtin" && resolution.builtin.special &&
      modifiers.only !== "command" && this.command.words.length > 0;
    const frame = redirect?.(this.hasOwnProcess(resolution));
    if (redirect && frame === undefined) return failSpecially(isSpecial);
    const persists = isSet(Option.PosixBuiltins) && (isSpecial || resolution.kind === "function");
    const temporary = persists || this.assignments.length === 0 ? undefined : new TemporaryAssignments();
    const outerFd = keepTraceFrom(frame);
    try {
      const wasTracing = isTracing();
      this.runAssignments(temporary, "", resolution.kind !== "builtin");
      const declared = this.declared?.();
      if (declared !== undefined) execution.lastArgument = words[words.length - 1];
      if (wasTracing) {
        const name = resolution.kind === "builtin" ? words[0] : traceWord(words[0]);
        const text = [name, ...words.slice(1).map(traceWord), ...declared?.map(traceOperand) ?? []].join(" ");
        if (resolution.kind === "program" && this.assignments.length > 0) writeTrace(`${text}\n`);
        else traceLine(text);
      }
      if (resolution.kind !== "builtin" || !wasTracing) {
        tracing.fd = outerFd;
        if (this.placement.isForked) frame?.dropOriginals();
      }
      // `command` takes away the power of a builtin's error to end the shell.
      return modifiers.only === "command" && resolution.kind === "builtin"
        ? attempt(() => action(declared)) ?? 1
        : action(declared);
    } finally {
      tracing.fd = outerFd;
      temporary?.restore();
      frame?.restore();
    }
  }

  private runProgram(invocation: Invocation): number {
    const { words, modifiers } = invocation;
    const { placement } = this;
    prepareForLongWork();
    if (journal.epoch !== 0 && placement.job === undefined && words.some(mayAskForProcessId)) {
      requireOwnProcess();
    }
    const describe = (): string => printOneLine(this.command);
    const replace = (): number => this.prepared(invocation, () => execProgram(words, modifiers));
    if (this.canReplaceProcess()) {
      changeShellLevel(-1);
      return replace();
    }
    const joined = placement.job?.(), job = joined ?? new Job(true);
    const wait = (): number => joined ? 0 : waitForJob(job);
    this.preparesInChild ??= changesShell(this.command);
    if (this.preparesInChild) {
      forkIntoJob(job, describe, replace);
      return wait();
    }
    let isPrepared = false;
    const start = (): number => (isPrepared = true, launchProgram(job, describe, words, modifiers) ?? wait());
    const launch = (): number => {
      try {
        return this.prepared(invocation, this.assigns("STTY") ? () => withSttyModes(start) : start);
      } catch (thrown) {
        // An error in the assignments or redirections ends this command alone, but a failure to fork is the shell's.
        if (isPrepared || !isError(thrown)) throw thrown;
        return 1;
      }
    };
    return withRealOutput(
      this.assigns("PATH") || this.assigns("path") ? () => keepingHashedCommands(launch) : launch,
    );
  }

  /** Whether zsh would fork for it. The program that ends a subshell takes that subshell's process instead. */
  private hasOwnProcess({ kind }: Resolution): boolean {
    const { isForked = false, isFinal, job } = this.placement;
    return isForked || (kind === "program" && (!isFinal || job !== undefined));
  }

  private assigns(name: string): boolean {
    return this.assignments.some(({ binding }) => binding.name === name);
  }

  /** Whether this process has nothing left to do afterwards. */
  private canReplaceProcess(): boolean {
    return this.placement.isFinal && !mayNeedHelpers(this.command, this.placement.pipes) &&
      hasNothingLeftToDo();
  }
}

/** Sends traces to standard error as it was before `frame`. Returns where they went until now. */
function keepTraceFrom(frame: RedirectionFrame | undefined): number {
  const outer = tracing.fd;
  if (outer === 2 && frame !== undefined) tracing.fd = frame.original(2);
  return outer;
}

/** A program that takes this shell's place is no deeper than this shell was. */
function changeShellLevel(change: number): void {
  if (isOriginalProcess()) setNumber("SHLVL", (getNumber("SHLVL") ?? 1) + change);
}

function invokeInShell({ resolution, words, modifiers }: Invocation, declared?: DeclaredOperand[]): number {
  return invoke(resolution, words, declared, modifiers.only === "command");
}

/** No builtin is special `afterCommand`. */
function invoke(
  resolution: Resolution,
  words: string[],
  declared: DeclaredOperand[] | undefined,
  afterCommand: boolean,
): number {
  if (resolution.kind === "function") {
    return announceStatus(callFunction(resolution.definition, words.slice(1), words[0]));
  }
  if (resolution.kind !== "builtin") return 1;
  try {
    return announceStatus(resolution.builtin.invoke(words, declared));
  } catch (thrown) {
    if (isError(thrown)) failSpecially(resolution.builtin.special && !afterCommand);
    throw thrown;
  }
}

/** An error or a failed redirection. For a special builtin, POSIX makes it end a script even from within `eval`. */
function failSpecially(isSpecial: boolean): number {
  if (isSpecial && isSet(Option.PosixBuiltins)) {
    throw new Abort(isSet(Option.Interactive) ? "error" : "required");
  }
  return 1;
}
