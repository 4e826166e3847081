/** Job control: process groups, and which of them has the terminal. */
import { journal } from "../../state/journal.ts";
import { isSet, Option } from "../../state/options.ts";
import { shellTerminal, terminalSettings } from "../../state/terminal.ts";
import { Signal } from "../../sys/platform.ts";
import { processGroupOf, processId, sendSignal, setProcessGroup } from "../../sys/process.ts";
import { setDisposition, withSignalsBlocked } from "../../sys/signals.ts";
import type { Placement } from "../../sys/spawn.ts";
import { foregroundGroup, setForegroundGroup, TerminalModes } from "../../sys/terminal.ts";
import { JOB_CONTROL_SIGNALS, restoreSignal } from "../signal-policy.ts";
import { traps } from "../trap-table.ts";
import type { Job } from "./job.ts";

export const jobControl = {
  /** The pipeline whose last command is running in this shell. What that starts joins its group. */
  enclosing: undefined as Job | undefined,
  /** The command being run from the prompt, which names a suspended function or loop. */
  describeCommandLine: (): string => "",
};

let shellGroup = 0;
let originalGroup = 0;
/** The terminal's modes from before the job that is now in the foreground. */
let shellModes: TerminalModes | undefined;

/** Whether the main shell has it, even if this subshell has not. */
export const hasJobControl = (): boolean => shellGroup !== 0;

export function isMonitoring(): boolean {
  return isSet(Option.Monitor) && shellGroup !== 0;
}

/** Whether the processes of `job` go into a group of their own. */
export const controls = (job: Job): boolean => isMonitoring() || (job.isControlled && journal.epoch !== 0);

/** Blocking signals spares a process outside the foreground the SIGTTOU that this would earn it. */
function giveTerminalTo(group: number): void {
  withSignalsBlocked(() => setForegroundGroup(shellTerminal(), group));
}

/** Puts the shell in a group of its own, in the foreground. Returns false if it has no terminal to control. */
export function startMonitoring(): boolean {
  const terminal = shellTerminal();
  if (terminal < 0 || foregroundGroup(terminal) < 0) return false;
  if (shellGroup !== 0) return true;
  setDisposition(Signal.SIGTTIN, "default");
  // Started in the background, the shell stops until it is brought forward; an orphan cannot stop.
  for (let attempts = 0; foregroundGroup(terminal) !== processGroupOf(0); attempts++) {
    if (attempts === 100 || !isSet(Option.Interactive)) return false;
    sendSignal(0, Signal.SIGTTIN);
  }
  originalGroup = processGroupOf(0);
  shellGroup = originalGroup === processId() || setProcessGroup(0, 0) ? processId() : originalGroup;
  giveTerminalTo(shellGroup);
  return true;
}

/** Call when the MONITOR option has changed. */
export function updateJobSignals(): void {
  for (const signal of JOB_CONTROL_SIGNALS) {
    if (traps[signal] === undefined && journal.epoch === 0) restoreSignal(signal);
  }
}

/** Hands the terminal back to whatever started the shell, before an exit, `exec` or `suspend`. */
export function stopMonitoring(): void {
  if (shellGroup !== originalGroup && shellGroup === processId()) {
    giveTerminalTo(originalGroup);
    setProcessGroup(0, originalGroup);
  }
  shellGroup = originalGroup = 0;
}

/** Before the first process of a job in the foreground. */
function prepareForeground(job: Job): void {
  const { enclosing } = jobControl;
  if (enclosing !== undefined && !enclosing.isDone) job.group = enclosing.group;
  else shellModes = TerminalModes.of(shellTerminal());
}

/** Has `start` spawn a process of a job, and passes on its id or failure. */
export function spawnInGroup(job: Job, start: (placement: Placement) => number): number {
  const { isAwaited } = job;
  if (isAwaited && job.group === 0) prepareForeground(job);
  // A group vanishes with its last member, and members are collected only between commands.
  const group = job.group !== 0 && sendSignal(-job.group, 0) ? job.group : 0;
  if (isAwaited && group !== 0) giveTerminalTo(group);
  const pid = start({ group, terminal: isAwaited ? shellTerminal() : undefined });
  if (pid > 0) job.group = group || pid;
  else if (isAwaited && group === 0) giveTerminalTo(shellGroup);
  return pid;
}

/** Parent and child both call this, so that neither can run ahead of it. */
export function placeInGroup(job: Job, pid: number): void {
  if (job.isAwaited && job.group === 0) prepareForeground(job);
  // A group vanishes with its last member.
  if (
    job.group === 0 || (!setProcessGroup(pid, job.group) && processGroupOf(pid) !== job.group && job.isDone)
  ) {
    job.group = pid;
    setProcessGroup(pid, pid);
  }
  if (job.isAwaited) giveTerminalTo(job.group);
}

/** Gives a job the terminal, in the modes that it had when it stopped. */
export function bringForward(job: Job): void {
  shellModes = TerminalModes.of(shellTerminal());
  job.modes?.applyTo(shellTerminal());
  job.modes = undefined;
  giveTerminalTo(job.group);
}

/** After a foreground job. Its changes to the modes last only if it never left the foreground and ended of its own accord. */
export function takeTerminalBack(job: Job): void {
  const { enclosing } = jobControl;
  if (enclosing !== undefined && enclosing !== job && enclosing.isRunning) {
    return giveTerminalTo(enclosing.group);
  }
  giveTerminalTo(shellGroup);
  if (job.isStopped) job.modes = TerminalModes.of(shellTerminal());
  const orderly = job.processes.every(({ state }) => state.kind === "exited");
  if (!orderly || job.hasRunInBackground || terminalSettings.frozen) shellModes?.applyTo(shellTerminal());
}
