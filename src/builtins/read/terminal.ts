/** The terminal's part in `read`: single keys, silence, and prompts. */
import { close, FIRST_PRIVATE_FD, makePrivate } from "../../sys/descriptors.ts";
import { open } from "../../sys/files.ts";
import { ControlCharacter, LocalMode, Open } from "../../sys/platform.ts";
import { TerminalModes, terminalName } from "../../sys/terminal.ts";

/** Gives `use` the user's terminal, wherever the standard descriptors point; or -1 if there is none. */
export function withTerminal<T>(use: (fd: number) => T): T {
  const path = terminalName(0) ?? terminalName(1) ?? "/dev/tty";
  const fd = makePrivate(open(path, Open.O_RDWR | Open.O_CLOEXEC));
  try {
    return use(fd);
  } finally {
    if (fd >= FIRST_PRIVATE_FD) close(fd);
  }
}

export interface InputModes {
  /** Each key arrives at once, rather than at the end of the line. */
  readonly immediate: boolean;
  readonly silent: boolean;
}

/** Runs `action` with the modes in force, if `fd` is a terminal. */
export function withInputModes<T>(fd: number, { immediate, silent }: InputModes, action: () => T): T {
  const saved = TerminalModes.of(fd);
  if (saved === undefined) return action();
  const off = (immediate ? LocalMode.ICANON : 0) | (silent ? LocalMode.ECHO : 0);
  saved.withFlags("local", { off })
    .withCharacter(ControlCharacter.VMIN, 1)
    .withCharacter(ControlCharacter.VTIME, 0)
    .applyTo(fd);
  try {
    return action();
  } finally {
    saved.applyTo(fd);
  }
}
