/** Terminal devices: their modes, size, name and foreground process group. */
import { bind, checked, readCString } from "./libc.ts";
import { type ControlCharacter, LAYOUTS, TerminalRequest } from "./platform.ts";

const libc = bind({
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  tcgetpgrp: { parameters: ["i32"], result: "i32" },
  tcsetpgrp: { parameters: ["i32", "i32"], result: "i32" },
  ioctl: { parameters: ["i32", "u32", "buffer"], result: "i32" },
  ttyname: { parameters: ["i32"], result: "pointer" },
});

const layout = LAYOUTS["struct termios"];
const FLAG_SETS = {
  input: layout.c_iflag,
  output: layout.c_oflag,
  control: layout.c_cflag,
  local: layout.c_lflag,
} as const;

export type FlagSet = keyof typeof FLAG_SETS;

/** A `struct termios`. It never changes: each `with` method gives an altered copy. */
export class TerminalModes {
  private constructor(private readonly bytes: Uint8Array<ArrayBuffer>) {}

  /** `undefined` if `fd` is no terminal. */
  static of(fd: number): TerminalModes | undefined {
    const bytes = new Uint8Array(layout.size);
    return checked(libc().tcgetattr(fd, bytes)) === 0 ? new TerminalModes(bytes) : undefined;
  }

  /** Takes effect once pending output has been sent. */
  applyTo(fd: number): boolean {
    return checked(libc().tcsetattr(fd, TerminalRequest.TCSADRAIN, this.bytes)) === 0;
  }

  flags(set: FlagSet): number {
    return new DataView(this.bytes.buffer).getUint32(FLAG_SETS[set], true);
  }

  withFlags(set: FlagSet, { on = 0, off = 0 }: { on?: number; off?: number }): TerminalModes {
    const bytes = this.bytes.slice();
    new DataView(bytes.buffer).setUint32(FLAG_SETS[set], this.flags(set) & ~off | on, true);
    return new TerminalModes(bytes);
  }

  character(which: ControlCharacter): number {
    return this.bytes[layout.c_cc + which];
  }

  /** A value of 0 disables a control character. */
  withCharacter(which: ControlCharacter, value: number): TerminalModes {
    return new TerminalModes(this.bytes.with(layout.c_cc + which, value));
  }
}

export interface WindowSize {
  readonly lines: number;
  readonly columns: number;
}

export function windowSize(fd: number): WindowSize | undefined {
  const size = new Uint16Array(LAYOUTS["struct winsize"].size / 2);
  if (checked(libc().ioctl(fd, TerminalRequest.TIOCGWINSZ, size)) < 0) return undefined;
  return { lines: size[0], columns: size[1] };
}

export function setWindowSize(fd: number, { lines, columns }: WindowSize): boolean {
  return checked(libc().ioctl(fd, TerminalRequest.TIOCSWINSZ, Uint16Array.of(lines, columns, 0, 0))) === 0;
}

/** The number of bytes that can be read without waiting. */
export function pendingInput(fd: number): number {
  const count = new Int32Array(1);
  return checked(libc().ioctl(fd, TerminalRequest.FIONREAD, count)) < 0 ? 0 : count[0];
}

/** The path of the device, such as `/dev/pts/0`. */
export function terminalName(fd: number): string | undefined {
  return readCString(libc().ttyname(fd)) || undefined;
}

export const foregroundGroup = (fd: number): number => checked(libc().tcgetpgrp(fd));
export const setForegroundGroup = (fd: number, group: number): boolean =>
  checked(libc().tcsetpgrp(fd, group)) === 0;
