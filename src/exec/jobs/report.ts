/** Jobs as `jobs` lists them, and as the shell announces them. */
import { abbreviateDirectory } from "../../expand/filename.ts";
import { currentDirectory } from "../../state/directories.ts";
import { execution } from "../../state/execution.ts";
import { interaction } from "../../state/interaction.ts";
import { isSet, Option } from "../../state/options.ts";
import { writeTo } from "../../state/output.ts";
import { shellTerminal } from "../../state/terminal.ts";
import { getNumber } from "../../state/values.ts";
import { Signal } from "../../sys/platform.ts";
import type { ProcessState } from "../../sys/process.ts";
import { isPartOfCommand } from "../flow.ts";
import { isMonitoring } from "./control.ts";
import type { Job, Process } from "./job.ts";
import { freeJobNumber, jobMark, listJobs, removeJob } from "./table.ts";

const SIGNAL_DESCRIPTIONS: Readonly<Record<number, string>> = {
  [Signal.SIGHUP]: "hangup",
  [Signal.SIGINT]: "interrupt",
  [Signal.SIGQUIT]: "quit",
  [Signal.SIGILL]: "illegal hardware instruction",
  [Signal.SIGTRAP]: "trace trap",
  [Signal.SIGABRT]: "IOT instruction",
  [Signal.SIGBUS]: "bus error",
  [Signal.SIGFPE]: "floating point exception",
  [Signal.SIGKILL]: "killed",
  [Signal.SIGUSR1]: "user-defined signal 1",
  [Signal.SIGSEGV]: "segmentation fault",
  [Signal.SIGUSR2]: "user-defined signal 2",
  [Signal.SIGPIPE]: "broken pipe",
  [Signal.SIGALRM]: "alarm",
  [Signal.SIGTERM]: "terminated",
  [Signal.SIGSTKFLT]: "SIGSTKFLT",
  [Signal.SIGSTOP]: "suspended (signal)",
  [Signal.SIGTSTP]: "suspended",
  [Signal.SIGTTIN]: "suspended (tty input)",
  [Signal.SIGTTOU]: "suspended (tty output)",
  [Signal.SIGXCPU]: "cpu limit exceeded",
  [Signal.SIGXFSZ]: "file size limit exceeded",
  [Signal.SIGVTALRM]: "virtual time alarm",
  [Signal.SIGPROF]: "profile signal",
  [Signal.SIGPOLL]: "pollable event occurred",
  [Signal.SIGPWR]: "power fail",
  [Signal.SIGSYS]: "invalid system call",
};

export function describeState(state: ProcessState): string {
  if (state.kind === "running") return "running";
  if (state.kind === "exited") return state.code === 0 ? "done" : `exit ${state.code}`;
  const description = SIGNAL_DESCRIPTIONS[state.signal] ?? "unknown signal";
  return state.kind === "killed" && state.dumpedCore ? `${description} (core dumped)` : description;
}

export interface ListingStyle {
  /** Every process with its id, or just the id of the group. */
  readonly ids?: "processes" | "group";
  readonly directory?: boolean;
  /** Replaces the number and mark, as for a job in the foreground. */
  readonly heading?: string;
  /** It is being resumed, so what runs shows as "continued". */
  readonly resumed?: boolean;
  readonly textOnly?: boolean;
}

/** Neighbours in the same state share a line, while it has room. */
function groupIntoLines(processes: readonly Process[], style: ListingStyle, room: number): Process[][] {
  const lines: Process[][] = [];
  let used = 0;
  for (const process of processes) {
    const line = lines.at(-1);
    const width = process.describe().length + 3;
    const fits = line !== undefined && style.ids !== "processes" && used + width <= room &&
      describeState(line[0].state) === describeState(process.state);
    if (fits) line.push(process);
    else lines.push([process]);
    used = fits ? used + width : width;
  }
  return lines;
}

export function formatJob(job: Job, style: ListingStyle = {}): string {
  const processes = job.continuation ? [job.continuation] : job.processes;
  const stateOf = (process: Process): string => {
    // A suspended function or loop is in the state of the program that it is waiting for.
    const { state } = process === job.continuation
      ? job.processes.find(({ isDone }) => !isDone) ?? job.processes[0]
      : process;
    return style.resumed && state.kind === "running" ? "continued" : describeState(state);
  };
  const stateWidth = Math.max(9, ...processes.map((process) => stateOf(process).length)) + 2;
  const heading = style.heading ?? `[${job.number || freeJobNumber()}]  ${jobMark(job) || " "} `;
  const group = `${job.group || processes[0].pid} `;
  const formatLine = (line: readonly Process[], index: number): string => {
    const text = line.map((process) => process.describe() + (process === processes.at(-1) ? "" : " | ")).join(
      "",
    );
    if (style.textOnly) return `${text}\n`;
    const once = (column: string): string => index === 0 ? column : " ".repeat(column.length);
    const ids = { processes: `${line[0].pid} `, group: once(group), none: "" };
    const start = (style.heading || once(heading)) + ids[style.ids ?? "none"];
    return `${start}${stateOf(line[0]).padEnd(stateWidth)}${text}\n`;
  };
  const lines = groupIntoLines(processes, style, (getNumber("COLUMNS") ?? 0) - 10 - stateWidth).map(
    formatLine,
  );
  return lines.join("") + (style.directory ? `(pwd : ${abbreviateDirectory(job.directory)})\n` : "");
}

export const noticeStyle = (): ListingStyle => isSet(Option.LongListJobs) ? { ids: "processes" } : {};

/** Notices go to the terminal itself, whatever has become of the standard descriptors. */
const noticeDescriptor = (): number => shellTerminal() < 0 ? 2 : shellTerminal();

export function notify(text: string): void {
  interaction.editor?.suspendDisplay();
  writeTo(noticeDescriptor(), text);
}

export const givesNotices = (): boolean => isSet(Option.Interactive) && isMonitoring();

/** Tells the user what has become of a background job, and forgets it if it has ended. */
export function announceChange(job: Job): void {
  job.changed = false;
  if (givesNotices() && !job.isRunning) notify(formatJob(job, noticeStyle()));
  if (job.isDone) removeJob(job);
}

/** Before a prompt, for what NO_NOTIFY has kept back. */
export function announceChanges(): void {
  for (const job of listJobs()) if (job.changed) announceChange(job);
}

/** PRINT_EXIT_VALUE, for a command that ran in the shell itself. Passes the status through. */
export function announceStatus(status: number): number {
  if (
    status !== 0 && isSet(Option.PrintExitValue) && isSet(Option.ShinStdin) && execution.subshellDepth === 0
  ) {
    writeTo(2, `${execution.shellName}: exit ${status}\n`);
  }
  return status;
}

/** A job in the foreground is mentioned only if it stopped, was killed, or PRINT_EXIT_VALUE asks. */
export function announceOutcome(job: Job): void {
  const states = job.processes.map(({ state }) => state);
  const signals = states.flatMap((state) => state.kind === "killed" ? state.signal : []);
  const failed = isSet(Option.PrintExitValue) && isSet(Option.ShinStdin) && job.status !== 0;
  const notable = job.isStopped || failed ||
    signals.some((signal) => signal !== Signal.SIGINT && signal !== Signal.SIGPIPE);
  if (!givesNotices() || (job.number === 0 && !failed && isPartOfCommand())) return;
  // The terminal has echoed the key, and left the cursor after it.
  if (job.isStopped) notify("\n");
  else if (signals.includes(Signal.SIGINT)) writeTo(noticeDescriptor(), "\n");
  if (notable) notify(formatJob(job, isSet(Option.LongListJobs) ? noticeStyle() : { heading: "zsh: " }));
  if (job.number !== 0 && job.directory !== currentDirectory()) {
    notify(`(pwd now: ${abbreviateDirectory(currentDirectory())})\n`);
  }
}
