/** A command that runs on a pseudo-terminal of its own. */
import { evaluateCode } from "../../exec/evaluate.ts";
import { forkShell } from "../../exec/subshell.ts";
import { setScalar } from "../../state/assignment.ts";
import { execution } from "../../state/execution.ts";
import { interaction } from "../../state/interaction.ts";
import { isSet, Option, setOption } from "../../state/options.ts";
import { forgetShellTerminal, shellTerminal } from "../../state/terminal.ts";
import { getNumber } from "../../state/values.ts";
import { close, control, read, write, writeSome } from "../../sys/descriptors.ts";
import { errno } from "../../sys/libc.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { Control, Errno, LocalMode, Open, Poll, Signal } from "../../sys/platform.ts";
import { processId, sendSignal } from "../../sys/process.ts";
import { hasEnded, startSession, type TerminalPair } from "../../sys/pseudo-terminal.ts";
import { setWindowSize, TerminalModes } from "../../sys/terminal.ts";
import { awaitEvents, despiteSignals, pause } from "../waiting.ts";

export interface Behaviour {
  readonly echoes: boolean;
  readonly nonBlocking: boolean;
}

/** A process closes its descriptors a moment before it is seen to have ended. In milliseconds. */
const EXIT_PAUSES = [1, 2, 5, 10, 30, 50];

export const terminalCommands = new Map<string, TerminalCommand>();

export class TerminalCommand {
  readonly pid: number;
  readonly fd: number;
  /** It has ended, and all its output has been read. */
  finished = false;

  constructor(readonly words: readonly string[], terminal: TerminalPair, readonly modes: Behaviour) {
    this.fd = terminal.master;
    prepareTerminal(terminal.slave, modes.echoes);
    const isEditing = interaction.editor?.isActive() ?? false;
    this.pid = forkShell(() => runOnTerminal(words.join(" "), terminal, isEditing));
    close(terminal.slave);
    // Until its session exists, neither a typed interrupt nor a hang-up would reach the command.
    while (read(this.fd, 1) === undefined && errno() === Errno.EINTR);
    if (modes.nonBlocking) control(this.fd, Control.F_SETFL, Open.O_NONBLOCK);
  }

  /** At most `size` bytes, and "" if there are none now or will be none. */
  read(size: number, wait: boolean): string {
    const [events = 0] = awaitEvents([{ fd: this.fd, events: Poll.POLLIN }], wait ? -1 : 0) ?? [];
    const text = events & Poll.POLLIN ? read(this.fd, size) ?? "" : "";
    if (text === "") this.noticeEnd();
    return text;
  }

  /** Returns the number of bytes written, which is short if a non-blocking terminal is full. */
  write(text: string): number {
    let written = 0;
    while (written < text.length) {
      const count = despiteSignals(() => writeSome(this.fd, text.slice(written)));
      if (count < 0) break;
      written += count;
    }
    return written;
  }

  /** Brings `finished` up to date. */
  noticeEnd(): void {
    if (this.finished) return;
    let ended = hasEnded(this.pid);
    const [events = 0] = awaitEvents([{ fd: this.fd, events: Poll.POLLIN }], 0) ?? [];
    if (events & Poll.POLLIN) return;
    if (events & Poll.POLLHUP) ended ||= EXIT_PAUSES.some((delay) => pause(delay) && hasEnded(this.pid));
    if (ended) this.closeTerminal();
  }

  hangUp(): void {
    // The number of a process that has ended may be another's by now.
    if (!this.finished) sendSignal(-this.pid, Signal.SIGHUP);
    this.closeTerminal();
  }

  closeTerminal(): void {
    if (!this.finished) close(this.fd);
    this.finished = true;
  }
}

function prepareTerminal(fd: number, echoes: boolean): void {
  if (!echoes) TerminalModes.of(fd)?.withFlags("local", { off: LocalMode.ECHO }).applyTo(fd);
  if (isSet(Option.Interactive)) {
    setWindowSize(fd, { lines: getNumber("LINES") ?? 0, columns: getNumber("COLUMNS") ?? 0 });
  }
}

function runOnTerminal(code: string, terminal: TerminalPair, isEditing: boolean): number {
  for (const other of terminalCommands.values()) other.closeTerminal();
  terminalCommands.clear();
  close(terminal.master);
  startSession(terminal.slave);
  forgetShellTerminal();
  if (isEditing) {
    loadNow(import.meta, () => import("../../editor/read-line.ts")).continueEditingOn(shellTerminal());
  }
  write(1, "\0");
  // As in zsh. Workers rely on it, to reach their own group and not the shell's with `kill -$$`.
  execution.shellId = processId();
  setScalar("TTY", terminal.path);
  setOption(Option.Interactive, false);
  if (isSet(Option.EvalLineno)) execution.scriptName = "(zpty)";
  return evaluateCode(code, "zpty");
}
