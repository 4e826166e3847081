/** Looks at what a pipe holds without taking it, by copying it into a pipe of our own with `tee`. */
import { close, control, createPipe, type Pipe, readInto } from "./descriptors.ts";
import { bind, checked } from "./libc.ts";
import { Control } from "./platform.ts";
import { processId } from "./process.ts";

const libc = bind({ tee: { parameters: ["i32", "i32", "u32", "u32"], result: "i32" } });

/** High enough not to shift the numbers that `{name}>` hands out. */
const LOWEST_FD = 200;

let mirror: Pipe | undefined;
let owner = 0;

function moveHigh(fd: number): number {
  const moved = control(fd, Control.F_DUPFD_CLOEXEC, LOWEST_FD);
  if (moved < 0) return fd;
  close(fd);
  return moved;
}

/** A forked shell must not share its parent's. */
function ownMirror(): Pipe | undefined {
  const pid = processId();
  if (mirror !== undefined && owner === pid) return mirror;
  const pipe = createPipe();
  owner = pid;
  return mirror = pipe && { reader: moveHigh(pipe.reader), writer: moveHigh(pipe.writer) };
}

/** Like `readInto`, waiting included, but the bytes stay in the pipe. It fails if `fd` is no pipe. */
export function peekInto(fd: number, target: Uint8Array<ArrayBuffer>, size: number): number {
  const pipe = ownMirror();
  if (pipe === undefined) return -1;
  const count = checked(libc().tee(fd, pipe.writer, size, 0));
  return count <= 0 ? count : readInto(pipe.reader, target, count);
}
