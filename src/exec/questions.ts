/** Questions that the shell asks on the terminal, and that take one key. */
import { shellTerminal } from "../state/terminal.ts";
import { read, write } from "../sys/descriptors.ts";
import { errno } from "../sys/libc.ts";
import { ControlCharacter, Errno, LocalMode } from "../sys/platform.ts";
import { TerminalModes } from "../sys/terminal.ts";
import { runPendingTraps } from "./traps.ts";

/** Runs `action` with keys arriving one by one, unechoed. */
export function withSingleKeys<T>(action: (terminal: number) => T): T {
  const terminal = shellTerminal();
  const modes = TerminalModes.of(terminal);
  modes?.withFlags("local", { off: LocalMode.ICANON | LocalMode.ECHO })
    .withCharacter(ControlCharacter.VMIN, 1).withCharacter(ControlCharacter.VTIME, 0).applyTo(terminal);
  try {
    return action(terminal);
  } finally {
    modes?.applyTo(terminal);
  }
}

/** Gives "" at the end of the input. */
function readKey(terminal: number): string {
  for (;; runPendingTraps()) {
    const key = read(terminal, 1);
    if (key !== undefined || errno() !== Errno.EINTR) return key ?? "";
  }
}

/** Waits for one of `answers`, in either case. Return, and the end of the input, give the first of them. */
export function ask(question: string, answers: string): string {
  return withSingleKeys((terminal) => {
    for (write(terminal, question);; write(terminal, "\x07")) {
      const key = readKey(terminal);
      const answer = key === "" || key === "\n" ? answers[0] : key.toLowerCase();
      if (!answers.includes(answer)) continue;
      write(terminal, `${answer}\n`);
      return answer;
    }
  });
}
