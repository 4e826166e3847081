/**
 * Captured output. The shell's own goes straight into the capture's text. Other processes need a real
 * descriptor, so the capture then gets a pipe, which the shell empties whenever it waits for them.
 */
import { Abort, fail } from "../state/diagnostics.ts";
import { type Capture, standardOutput } from "../state/output.ts";
import { close, type Pipe, read, readAll } from "../sys/descriptors.ts";
import { outgrowsHeap } from "../sys/memory-budget.ts";
import { Poll } from "../sys/platform.ts";
import { poll, type PollRequest } from "../sys/signals.ts";
import { RedirectionFrame } from "./redirection/frame.ts";
import { openPipe } from "./subshell.ts";

/** Just under the longest string of the runtime. */
const LONGEST_CAPTURE = 500 * 2 ** 20;

const isTooLong = ({ text }: Capture): boolean => text.length > LONGEST_CAPTURE || outgrowsHeap(text.length);

const pipes = new Map<Capture, Pipe>();

/** Gives all that `action`, and the processes that it starts, write to standard output. */
export function captureOutput(action: () => void): string {
  const outer = standardOutput.capture;
  const capture = standardOutput.capture = { text: "" };
  try {
    action();
  } finally {
    standardOutput.capture = outer;
    finishPipe(capture);
  }
  return capture.text;
}

/** Processes in the background may still be writing. */
function finishPipe(capture: Capture): void {
  const pipe = pipes.get(capture);
  if (pipe === undefined) return;
  pipes.delete(capture);
  close(pipe.writer);
  try {
    if (isTooLong(capture)) fail("value too large");
    capture.text += readAll(pipe.reader) ?? "";
  } finally {
    close(pipe.reader);
  }
}

/** What other processes write to, to add to `capture`. */
export function writerFor(capture: Capture): number {
  if (!pipes.has(capture)) pipes.set(capture, openPipe());
  return pipes.get(capture)!.writer;
}

/** Gives the processes that `start` starts a real standard output. */
export function withRealOutput<T>(start: () => T): T {
  const { capture } = standardOutput;
  if (capture === undefined) return start();
  const frame = new RedirectionFrame();
  try {
    frame.redirect(1, writerFor(capture), "output");
    return start();
  } finally {
    frame.restore();
  }
}

/** Adds to each capture what its pipe holds, and gives the requests with which to wait for more. */
export function emptyCapturePipes(): PollRequest[] {
  const requests: PollRequest[] = [];
  for (const [capture, { reader }] of pipes) {
    const request = { fd: reader, events: Poll.POLLIN };
    while (poll([request], 0, false)?.[0] && !isTooLong(capture)) {
      capture.text += read(reader) ?? "";
    }
    // The subshell ends here, and closing the pipe then ends its programs.
    if (isTooLong(capture)) throw new Abort();
    requests.push(request);
  }
  return requests;
}

export const hasCapturePipes = (): boolean => pipes.size > 0;

/** In a new child, where a copy of a pipe would keep its reader waiting. */
export function closeCapturePipes(keptWriter: number | undefined): void {
  for (const { reader, writer } of pipes.values()) {
    close(reader);
    if (writer !== keptWriter) close(writer);
  }
  pipes.clear();
}
