/** The redirections of one command: what they replaced, and the processes that serve MULTIOS. */
import { errorText, fail } from "../../state/diagnostics.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { isSet, Option } from "../../state/options.ts";
import { type Capture, standardOutput } from "../../state/output.ts";
import {
  close,
  duplicateOnto,
  duplicatePrivate,
  read,
  setInheritable,
  write,
} from "../../sys/descriptors.ts";
import { errno } from "../../sys/libc.ts";
import { Errno } from "../../sys/platform.ts";
import type { Process } from "../jobs/job.ts";
import { trackChild, waitForProcess } from "../jobs/waiting.ts";
import { KEYBOARD_SIGNALS } from "../signal-policy.ts";
import { forkShell, moveOnto, openPipe } from "../subshell.ts";

export type Direction = "input" | "output";

/** The standard descriptors that a pipeline has already redirected, which counts for MULTIOS. */
export interface Pipes {
  readonly input: boolean;
  readonly output: boolean;
}

export const NO_PIPES: Pipes = { input: false, output: false };

/** `copy` is -1 where `fd` was closed. */
interface Saved {
  readonly fd: number;
  copy: number;
  /** What stood in for standard output, if that was being captured. */
  capture?: Capture;
}

/** Of every open frame, innermost last. */
const saved: Saved[] = [];

export const savedDescriptorCount = (): number => saved.length;

/** In a new child, where a copy of a pipe would keep its reader waiting. The last `kept` stay. */
export function closeSavedDescriptors(kept: number): void {
  for (const entry of saved.slice(0, saved.length - kept)) {
    if (entry.copy >= 0) close(entry.copy);
    entry.copy = -1;
  }
}

/** The redirection, if any of those since `mark`, that has put a file in the place of captured output. */
export function findHiddenCapture(mark: number): Saved | undefined {
  return saved.slice(mark).find(({ capture }) => capture !== undefined);
}

/** A descriptor that has been redirected, with private copies of its targets once it has several. */
interface Multio {
  readonly direction: Direction;
  readonly targets: number[];
}

export class RedirectionFrame {
  /** Processes that still write the command's output after it has ended. */
  readonly helpers: Process[] = [];
  private readonly mark = saved.length;
  private readonly multios: (Multio | undefined)[] = [];

  constructor(pipes: Pipes = NO_PIPES) {
    if (pipes.input) this.multios[0] = { direction: "input", targets: [] };
    if (pipes.output) this.multios[1] = { direction: "output", targets: [] };
  }

  /** A descriptor for what `fd` was before this frame. */
  original(fd: number): number {
    return this.findSaved(fd)?.copy ?? fd;
  }

  private findSaved(fd: number): Saved | undefined {
    for (let index = this.mark; index < saved.length; index++) {
      if (saved[index].fd === fd) return saved[index];
    }
    return undefined;
  }

  /** Call before opening anything for `fd`, which may be closed and so be the number that `open` picks. */
  save(fd: number): void {
    if (this.findSaved(fd) !== undefined) return;
    const copy = duplicatePrivate(fd);
    if (copy < 0 && errno() !== Errno.EBADF) fail(`cannot duplicate fd ${fd}: ${errorText()}`);
    saved.push({ fd, copy, capture: fd === 1 ? standardOutput.capture : undefined });
    if (fd === 1) standardOutput.capture = undefined;
  }

  /** Points `fd` at `source`, in addition to its earlier targets under MULTIOS. `source` stays open. */
  redirect(fd: number, source: number, direction: Direction): void {
    this.save(fd);
    const multio = isSet(Option.Multios) ? this.multios[fd] : undefined;
    if (multio === undefined) {
      this.multios[fd] = { direction, targets: [] };
      if (source === fd) setInheritable(fd, true);
      else duplicateOnto(source, fd);
      return;
    }
    if (multio.direction !== direction) fail(`file mode mismatch on fd ${fd}`);
    // The copiers are processes, and a later fork would leave the parent holding their pipes.
    requireOwnProcess();
    for (const target of multio.targets.length === 0 ? [fd, source] : [source]) {
      const copy = duplicatePrivate(target);
      multio.targets.push(copy >= 0 ? copy : fail(`multio failed for fd ${fd}: ${errorText()}`));
    }
    if (multio.targets.length === 2) this.insertPipe(fd, multio);
  }

  /** The pipe's other end goes first among the targets. */
  private insertPipe(fd: number, { direction, targets }: Multio): void {
    const { reader, writer } = openPipe();
    moveOnto(direction === "input" ? reader : writer, fd);
    targets.unshift(direction === "input" ? writer : reader);
  }

  close(fd: number): void {
    this.save(fd);
    this.startCopier(fd);
    close(fd);
    if (fd === 1) standardOutput.discarded = true;
  }

  /** Call after the last redirection. */
  start(): void {
    for (let fd = 0; fd < this.multios.length; fd++) this.startCopier(fd);
  }

  private startCopier(fd: number): void {
    const multio = this.multios[fd];
    this.multios[fd] = undefined;
    if (multio === undefined || multio.targets.length === 0) return;
    const [pipe, ...files] = multio.targets;
    const pid = forkShell(() => {
      for (let other = 0; other <= 9; other++) close(other);
      this.closeTargets();
      if (multio.direction === "output") copy(pipe, files);
      else for (const file of files) copy(file, [pipe]);
      return 0;
    }, { ignoredSignals: KEYBOARD_SIGNALS });
    const helper = trackChild(pid);
    if (multio.direction === "output") this.helpers.push(helper);
    multio.targets.forEach(close);
  }

  private closeTargets(): void {
    for (const multio of this.multios) multio?.targets.forEach(close);
  }

  /** Makes the redirections last, as `exec` does. */
  keep(): void {
    for (const { copy } of saved.splice(this.mark)) if (copy >= 0) close(copy);
    this.helpers.length = 0;
  }

  /**
   * In a process that ends with the command, where a saved copy of a pipe would only keep its reader waiting.
   * Helpers still need `restore` to end their input.
   */
  dropOriginals(): void {
    if (this.helpers.length === 0) this.keep();
  }

  restore(): void {
    standardOutput.discarded = false;
    this.closeTargets();
    while (saved.length > this.mark) {
      const { fd, copy, capture } = saved.pop()!;
      if (capture !== undefined) standardOutput.capture = capture;
      if (copy < 0) close(fd);
      else moveOnto(copy, fd);
    }
    for (const helper of this.helpers) waitForProcess(helper);
  }
}

function copy(source: number, sinks: readonly number[]): void {
  for (let chunk; (chunk = read(source)) !== "";) {
    if (chunk === undefined && errno() !== Errno.EINTR) return;
    for (const sink of sinks) if (!write(sink, chunk ?? "") && errno() === Errno.EPIPE) return;
  }
}
