/** A job: the processes of one pipeline. */
import { isSet, Option } from "../../state/options.ts";
import type { ProcessState, ResourceUsage } from "../../sys/process.ts";
import { type TerminalModes } from "../../sys/terminal.ts";

export class Process {
  state: ProcessState = { kind: "running" };
  /** Known once it has ended. */
  usage: ResourceUsage | undefined;
  /** In milliseconds, by `performance.now`. */
  readonly started = performance.now();
  ended = 0;

  /** `describe` gives the command's text, which is seldom wanted. */
  constructor(readonly pid: number, readonly job: Job, readonly describe: () => string) {}

  get isDone(): boolean {
    return this.state.kind === "exited" || this.state.kind === "killed";
  }

  /** As `$?` gives it. */
  get status(): number {
    const { state } = this;
    return state.kind === "exited" ? state.code : state.kind === "running" ? 0 : 128 + state.signal;
  }
}

export class Job {
  readonly processes: Process[] = [];
  /** Its place in the job table, or 0 while it has none. */
  number = 0;
  /** Its process group, or 0 without job control. */
  group = 0;
  /** None of its commands runs in the shell itself. */
  isStartedWhole = false;
  /** It is under job control, even while one of its commands is made ready in an in-process subshell. */
  isControlled = false;
  /** It serves a process substitution: the user never hears of it, and it never has the terminal. */
  isHelper = false;
  /** Those that its processes ignore from their start. */
  ignoredSignals: readonly number[] = [];
  /** By how much their priority is lower than the shell's. */
  niceness = 0;
  /** It runs under `time`. */
  timed = false;
  /** Its state has changed since the user was last told. */
  changed = false;
  /** The working directory at its start. */
  directory = "";
  /** The terminal's modes when it stopped. */
  modes: TerminalModes | undefined;

  /** The copy of the shell that holds the rest of a suspended function or loop, and runs when the others have ended. */
  continuation: Process | undefined;

  /** It may then have seen the line editor's modes, and will put those back when it ends. */
  hasRunInBackground: boolean;

  constructor(public foreground: boolean) {
    this.hasRunInBackground = !foreground;
  }

  /** Whether the shell waits for it as a command, and so hands it the terminal. */
  get isAwaited(): boolean {
    return this.foreground && !this.isHelper;
  }

  get isDone(): boolean {
    return this.processes.every((process) => process.isDone);
  }

  get isRunning(): boolean {
    return this.processes.some(({ state }) => state.kind === "running");
  }

  get isStopped(): boolean {
    return !this.isRunning && !this.isDone;
  }

  get status(): number {
    return pipelineStatus(this.processes.map(({ status }) => status));
  }
}

export function pipelineStatus(statuses: readonly number[]): number {
  return (isSet(Option.PipeFail) ? statuses.findLast((status) => status !== 0) : statuses.at(-1)) ?? 0;
}
