/** Operations on open file descriptors. */
import { copyBytes, fromBytes } from "./bytes.ts";
import { bind, checked, errno, LIBC } from "./libc.ts";
import { extended } from "./memory-budget.ts";
import { Control, Errno, Memory, Open, Poll, Seek } from "./platform.ts";
import { arrivedSignals, poll } from "./signals.ts";

const libc = bind({
  read: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  dup2: { parameters: ["i32", "i32"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  pipe2: { parameters: ["buffer", "i32"], result: "i32" },
  isatty: { parameters: ["i32"], result: "i32" },
  lseek: { parameters: ["i32", "i64", "i32"], result: "i64" },
  memfd_create: { parameters: ["buffer", "u32"], result: "i32" },
});

/** Descriptors below this one are the user's; the shell keeps its own from here up. */
export const FIRST_PRIVATE_FD = 10;

const BUFFER_SIZE = 65536;
const buffer = new Uint8Array(BUFFER_SIZE);
const pipeEnds = new Int32Array(2);

/** One `read` of at most `size` bytes: "" at the end of the file, `undefined` on failure or a signal. */
export function read(fd: number, size = BUFFER_SIZE): string | undefined {
  const count = checked(libc().read(fd, buffer, Math.min(size, BUFFER_SIZE)));
  return count < 0 ? undefined : fromBytes(buffer, 0, count);
}

/** One `read` into memory, which returns the count. */
export function readInto(fd: number, target: Uint8Array<ArrayBuffer>, size = target.length): number {
  return checked(libc().read(fd, target, size));
}

/** Naming the library binds them in full from the first call, and an address is passed faster than a buffer. */
const echoCalls = bind({
  read: { parameters: ["i32", "pointer", "u32"], result: "i32" },
  write: { parameters: ["i32", "pointer", "u32"], result: "i32" },
}, LIBC);

export interface Echo {
  /** All that was read, as `read` gives it. */
  readonly text: string | undefined;
  /** How many of its bytes were written back. */
  readonly count: number;
}

/**
 * Reads one byte at a time, and writes back each that has a 1 in `echoed`. It stops after any other, after
 * `limit` of them, or for a signal. It is one loop with no calls, since all code is cold when a key comes.
 */
export function echoBytes(fd: number, echoed: Uint8Array, limit: number): Echo {
  const { read, write } = echoCalls();
  const address = Deno.UnsafePointer.of(buffer);
  const bytes: number[] = [];
  let count = 0, result;
  while ((result = read(fd, address, 1)) === 1) {
    const byte = buffer[0];
    const isEchoed = echoed[byte] === 1 && write(fd, address, 1) === 1;
    bytes[count] = byte;
    if (!isEchoed || ++count === limit || arrivedSignals[0] !== 0) break;
  }
  return { text: checked(result) < 0 && count === 0 ? undefined : String.fromCharCode(...bytes), count };
}

/** Reads to the end of the file. `onSignal` runs each time a signal interrupts the wait. */
export function readAll(fd: number, onSignal?: () => void): string | undefined {
  let text = "";
  for (;;) {
    const chunk = read(fd);
    if (chunk === "") return text;
    if (chunk !== undefined) text = extended(text, chunk);
    else if (errno() === Errno.EINTR) onSignal?.();
    else return undefined;
  }
}

/** One `write`, which returns the count. */
export function writeSome(fd: number, text: string): number {
  const part = text.length > BUFFER_SIZE ? text.slice(0, BUFFER_SIZE) : text;
  return checked(libc().write(fd, buffer, copyBytes(part, buffer, 0)));
}

/** Writes all of `text`, through signals and short writes. `onDelay` runs whenever some is still left. */
export function write(fd: number, text: string, onDelay?: () => void): boolean {
  while (text !== "") {
    const count = writeSome(fd, text);
    if (count >= 0) text = count === text.length ? "" : text.slice(count);
    else if (errno() === Errno.EAGAIN) poll([{ fd, events: Poll.POLLOUT }], -1, false);
    else if (errno() !== Errno.EINTR) return false;
    if (text !== "") onDelay?.();
  }
  return true;
}

export function close(fd: number): boolean {
  return checked(libc().close(fd)) === 0;
}

/** Makes `target` a copy of `source`, which children inherit. */
export function duplicateOnto(source: number, target: number): boolean {
  return checked(libc().dup2(source, target)) >= 0;
}

export function control(fd: number, command: Control, argument = 0): number {
  return checked(libc().fcntl(fd, command, argument));
}

/** A copy of `fd` above the user's range, closed on `exec`. */
export function duplicatePrivate(fd: number): number {
  return control(fd, Control.F_DUPFD_CLOEXEC, FIRST_PRIVATE_FD);
}

/** Moves `fd` out of the user's range, and closes it on `exec`. A failure (-1) passes through. */
export function makePrivate(fd: number): number {
  if (fd < 0) return fd;
  if (fd >= FIRST_PRIVATE_FD) {
    setInheritable(fd, false);
    return fd;
  }
  const moved = duplicatePrivate(fd);
  libc().close(fd);
  return moved;
}

export function setInheritable(fd: number, inheritable: boolean): void {
  control(fd, Control.F_SETFD, inheritable ? 0 : Control.FD_CLOEXEC);
}

export function isOpen(fd: number): boolean {
  return libc().fcntl(fd, Control.F_GETFD, 0) >= 0;
}

export function isTerminal(fd: number): boolean {
  return libc().isatty(fd) === 1;
}

export interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

/** A pipe whose ends are both private. */
export function createPipe(): Pipe | undefined {
  if (checked(libc().pipe2(pipeEnds, Open.O_CLOEXEC)) < 0) return undefined;
  const reader = makePrivate(pipeEnds[0]);
  const writer = makePrivate(pipeEnds[1]);
  if (reader >= 0 && writer >= 0) return { reader, writer };
  libc().close(Math.max(reader, writer));
  return undefined;
}

/** Returns the new offset. */
export function seek(fd: number, offset: number, origin: Seek): number {
  return checked(Number(libc().lseek(fd, BigInt(offset), origin)));
}

/** A seekable file that holds `content` and has no name, so it needs no writable folder. */
export function createMemoryFile(content: string): number {
  const fd = checked(libc().memfd_create(new Uint8Array(1), Memory.MFD_CLOEXEC));
  if (fd < 0 || (write(fd, content) && seek(fd, 0, Seek.SEEK_SET) === 0)) return fd;
  libc().close(fd);
  return -1;
}
