/** Reading lines from the user, for the prompt and for `select`. */
import { expandPrompt } from "../expand/prompt/prompt.ts";
import { writeTo } from "../state/output.ts";
import { getScalar } from "../state/values.ts";
import { read, seek } from "../sys/descriptors.ts";
import { errno } from "../sys/libc.ts";
import { extended } from "../sys/memory-budget.ts";
import { Errno, Poll, Seek } from "../sys/platform.ts";
import { poll } from "../sys/signals.ts";
import { runPendingTraps } from "./traps.ts";

/** The line's purpose, as the editor's `$CONTEXT` names it. */
export type LineContext = "start" | "cont" | "select";

const PROMPTS: Readonly<Record<LineContext, string>> = { start: "PS1", cont: "PS2", select: "PS3" };

/** Stands in for the plain prompt and read, where there is a terminal and the ZLE option is set. */
export const lineEditor = {
  isAvailable: (): boolean => false,
  readLine: (_context: LineContext, _previousLines: string): string | undefined => undefined,
};

/** One line with its newline, or `undefined` at the end. It takes nothing that a command should read next. */
export function readLineFrom(fd: number): string | undefined {
  const size = seek(fd, 0, Seek.SEEK_CUR) < 0 ? 1 : 1024;
  for (let line = "";;) {
    const chunk = read(fd, size);
    if (chunk === undefined && errno() === Errno.EINTR) runPendingTraps();
    else if (!chunk) return line || undefined;
    else {
      const end = chunk.indexOf("\n") + 1;
      if (end > 0 && end < chunk.length) seek(fd, end - chunk.length, Seek.SEEK_CUR);
      if (end > 0) return line + chunk.slice(0, end);
      line = extended(line, chunk);
    }
  }
}

/** Shows the prompt for `context`, and reads a line. `previousLines` are those of the unfinished command. */
export function promptForLine(context: LineContext, previousLines = ""): string | undefined {
  if (lineEditor.isAvailable()) return lineEditor.readLine(context, previousLines);
  writeTo(2, expandPrompt(getScalar(PROMPTS[context]) ?? ""));
  // A child's end does not interrupt a read, yet the user is to hear of it at once.
  while (poll([{ fd: 0, events: Poll.POLLIN }], -1) === undefined && errno() === Errno.EINTR) {
    runPendingTraps();
  }
  return readLineFrom(0);
}
