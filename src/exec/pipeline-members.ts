/**
 * Starting the commands of a pipeline that do not run in this shell. Forking a JavaScript runtime is
 * slow, so the two commonest kinds start without: a program is expanded in an in-process subshell and
 * spawned from there, and `echo` or its kin runs in one and leaves its output in the pipe.
 */
import { findCommand } from "../state/commands.ts";
import { execution } from "../state/execution.ts";
import { journal, requireOwnProcess } from "../state/journal.ts";
import { isSet, Option } from "../state/options.ts";
import { printOneLine } from "../syntax/printer.ts";
import type { Command } from "../syntax/tree.ts";
import { close, write } from "../sys/descriptors.ts";
import { captureOutput } from "./capture.ts";
import { compileReadiness, runsCommands, valuesOf } from "./command-traits.ts";
import { compileCommand } from "./commands.ts";
import type { Runner } from "./flow.ts";
import { canRunInProcess, prepareForInnerSubshell, runInProcess } from "./in-process.ts";
import { isMonitoring } from "./jobs/control.ts";
import { type Job, Process } from "./jobs/job.ts";
import { within } from "./lists.ts";
import { type Pipes, RedirectionFrame } from "./redirection/frame.ts";
import { type Modifiers, NO_MODIFIERS, resolveCommand } from "./resolution.ts";
import { forkIntoJob, moveOnto, openPipe } from "./subshell.ts";
import { runPendingTraps } from "./traps.ts";

/** Builtins that neither read nor wait. */
const PRINTERS: readonly string[] = [
  ...["echo", "print", "printf", ":", "true", "false", "return"],
  ...["alias", "bindkey", "jobs", "pwd", "type", "whence", "which"],
];
const AFTER_COMMAND: Readonly<Modifiers> = { ...NO_MODIFIERS, only: "command" };
/** What an empty pipe is sure to take without blocking. */
const PIPE_CAPACITY = 4096;

/** The name of a simple command, where that is plain text. */
function fixedName(command: Command): { name: string; modifiers: Readonly<Modifiers> } | undefined {
  if (command.kind !== "simple") return undefined;
  const isExternal = command.words[0]?.text === "command" &&
    resolveCommand("command", NO_MODIFIERS).kind === "builtin";
  const name = command.words[Number(isExternal)]?.text ?? "";
  return /^[\w./+:][\w./+:-]*$/.test(name)
    ? { name, modifiers: isExternal ? AFTER_COMMAND : NO_MODIFIERS }
    : undefined;
}

type Way = "spawn" | "print";

export class Member {
  /** As in zsh, the substitutions in the words of a simple command do not see its pipes. */
  readonly connectsLate: boolean;
  private readonly isReady: () => boolean;
  private connectPipes = (): void => {};
  private forked: Runner | undefined;
  private direct: Runner | undefined;
  private job: Job | undefined;
  private readonly describe = (): string => printOneLine(this.command);

  constructor(private readonly command: Command, private readonly pipes: Pipes) {
    this.connectsLate = command.kind === "simple" &&
      runsCommands(
        command.words.length > 0 ? command.words : valuesOf(command),
      );
    this.isReady = command.kind === "simple" ? compileReadiness(command, pipes) : () => false;
  }

  isProgram(): boolean {
    const fixed = fixedName(this.command);
    return fixed !== undefined && resolveCommand(fixed.name, fixed.modifiers).kind === "program";
  }

  wayWithoutFork(): Way | undefined {
    const fixed = canRunInProcess() ? fixedName(this.command) : undefined;
    // The question about `rm *` needs the member's own standard input.
    if (fixed === undefined || (fixed.name === "rm" && isSet(Option.Interactive))) return undefined;
    const { kind } = resolveCommand(fixed.name, fixed.modifiers);
    if (kind === "program") {
      return findCommand(fixed.name) !== undefined && this.isReady() ? "spawn" : undefined;
    }
    const prints = kind === "builtin" && PRINTERS.includes(fixed.name) &&
      this.command.redirections.length === 0;
    return prints && this.isReady() ? "print" : undefined;
  }

  /** A pipeline can span lines, and `LINENO` and messages give that of the command. */
  enterLine(): void {
    if (this.pipes.input) execution.line = this.command.line;
  }

  /** `input` and `output` become its standard ones, unless they are -1. A forked child closes `unused`. */
  start(job: Job, input: number, output: number, unused: readonly number[], knownWay?: Way): void {
    this.enterLine();
    // An in-process subshell that goes on after this pipeline could not wait for it if it forked later.
    const prepareForProcess = (): void => job.isStartedWhole ? undefined : requireOwnProcess();
    const way = knownWay ?? (job.timed ? undefined : this.wayWithoutFork());
    if (way === "spawn") {
      prepareForProcess();
      return this.spawn(job, input, output);
    }
    const prints = way === "print" && job.foreground && output >= 0 && !isMonitoring();
    const run = prints ? this.print(job, output) : this.forked ??= this.compile({ isForked: true });
    if (run === undefined) return;
    prepareForProcess();
    forkIntoJob(job, this.describe, () => {
      for (const fd of unused) if (fd >= 0) close(fd);
      this.connectPipes = () => {
        if (input >= 0) moveOnto(input, 0);
        if (output >= 0) moveOnto(output, 1);
      };
      if (!this.connectsLate) this.connectPipes();
      return run();
    });
  }

  private compile(how: { isForked?: boolean; job?: () => Job | undefined }): Runner {
    const connectPipes = this.connectsLate ? () => this.connectPipes() : undefined;
    const run = compileCommand(this.command, { pipes: this.pipes, isFinal: true, connectPipes, ...how });
    return this.pipes.input ? within("pipe", run) : run;
  }

  private finish(job: Job, code: number): void {
    const process = new Process(0, job, this.describe);
    process.state = { kind: "exited", code };
    job.processes.push(process);
  }

  private spawn(job: Job, input: number, output: number): void {
    const frame = new RedirectionFrame(), count = job.processes.length;
    this.job = job;
    job.isControlled ||= isMonitoring();
    try {
      if (input >= 0) frame.redirect(0, input, "input");
      if (output >= 0) frame.redirect(1, output, "output");
      const status = runInProcess(
        // After a late fork, the process that runs it is itself the job's member.
        this.direct ??= this.compile({ job: () => journal.epoch === 0 ? undefined : this.job }),
        { job, describe: this.describe },
      );
      if (job.processes.length > count) return;
      // Even a command that failed to start has an id to wait for, where the shell does not wait at once.
      if (job.isAwaited) this.finish(job, status);
      else forkIntoJob(job, this.describe, () => status);
    } finally {
      frame.restore();
    }
  }

  /** Returns what a child must still do, if the output is too much to leave in the pipe. */
  private print(job: Job, output: number): Runner | undefined {
    let status = 0;
    prepareForInnerSubshell();
    const text = captureOutput(() => status = runInProcess(this.forked ??= this.compile({ isForked: true })));
    if (text.length > PIPE_CAPACITY) return () => write(1, text) ? status : (runPendingTraps(), 1);
    write(output, text);
    return void this.finish(job, status);
  }
}

export function membersOf(commands: readonly Command[]): Member[] {
  return commands.map((command, index) =>
    new Member(command, { input: index > 0, output: index < commands.length - 1 })
  );
}

/** Starts the members, each reading from the one before. They take over `input` and `output`, unless those are -1. */
export function startMembers(
  job: Job,
  members: readonly Member[],
  input: number,
  output: number,
  unused: readonly number[],
  knownWay?: Way,
): void {
  try {
    for (const [index, member] of members.entries()) {
      const next = index < members.length - 1 ? openPipe() : undefined;
      try {
        member.start(
          job,
          input,
          next?.writer ?? output,
          next ? [...unused, next.reader, output] : unused,
          knownWay,
        );
      } finally {
        if (input >= 0) close(input);
        if (next) close(next.writer);
        input = next?.reader ?? -1;
      }
    }
  } finally {
    for (const fd of [input, output]) if (fd >= 0) close(fd);
  }
}
