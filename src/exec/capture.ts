/**
 * Captured output. The shell's own goes straight into the capture's text. Other processes need a real
 * descriptor, so the capture then gets a pipe, which the shell empties whenever it waits for them.
 */
import { type Capture, standardOutput } from "../state/output.ts";
import { close, type Pipe, read, readAll } from "../sys/descriptors.ts";
import { Poll } from "../sys/platform.ts";
import { poll, type PollRequest } from "../sys/signals.ts";
import { RedirectionFrame } from "./redirection/frame.ts";
import { openPipe } from "./subshell.ts";

const pipes = new Map<Capture, Pipe>();

/** Gives all that `action`, and the processes that it starts, write to standard output. */
export function captureOutput(action: () => void): string {
  const outer = standardOutput.capture;
  const capture = standardOutput.capture = { text: "" };
  try {
    action();
  } finally {
    standardOutput.capture = outer;
    const pipe = pipes.get(capture);
    if (pipe !== undefined) {
      pipes.delete(capture);
      close(pipe.writer);
      capture.text += readAll(pipe.reader) ?? "";
      close(pipe.reader);
    }
  }
  return capture.text;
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
    while (poll([request], 0, false)?.[0]) capture.text += read(reader) ?? "";
    requests.push(request);
  }
  return requests;
}

/** In a new child, where a copy of a pipe would keep its reader waiting. */
export function closeCapturePipes(keptWriter: number | undefined): void {
  for (const { reader, writer } of pipes.values()) {
    close(reader);
    if (writer !== keptWriter) close(writer);
  }
  pipes.clear();
}
