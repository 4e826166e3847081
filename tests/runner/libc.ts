/** The C calls that the runners need. They share no code with the shell, so they can judge a broken one. */
import { toBytes } from "./bytes.ts";

export const libc = Deno.dlopen("libc.so.6", {
  close: { parameters: ["i32"], result: "i32" },
  grantpt: { parameters: ["i32"], result: "i32" },
  ioctl: { parameters: ["i32", "u64", "buffer"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  pipe2: { parameters: ["buffer", "i32"], result: "i32" },
  poll: { parameters: ["buffer", "u64", "i32"], result: "i32" },
  pollInBackground: { name: "poll", parameters: ["buffer", "u64", "i32"], result: "i32", nonblocking: true },
  posix_openpt: { parameters: ["i32"], result: "i32" },
  posix_spawn: { parameters: ["buffer", "buffer", "buffer", "buffer", "buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_addchdir_np: { parameters: ["buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_addclosefrom_np: { parameters: ["buffer", "i32"], result: "i32" },
  posix_spawn_file_actions_adddup2: { parameters: ["buffer", "i32", "i32"], result: "i32" },
  posix_spawn_file_actions_addopen: { parameters: ["buffer", "i32", "buffer", "i32", "u32"], result: "i32" },
  posix_spawn_file_actions_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawn_file_actions_init: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_init: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_setflags: { parameters: ["buffer", "i16"], result: "i32" },
  posix_spawnattr_setsigdefault: { parameters: ["buffer", "buffer"], result: "i32" },
  ptsname: { parameters: ["i32"], result: "pointer" },
  read: { parameters: ["i32", "buffer", "u64"], result: "i32" },
  umask: { parameters: ["u32"], result: "u32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  waitid: { parameters: ["i32", "i32", "buffer", "i32"], result: "i32", nonblocking: true },
  waitpid: { parameters: ["i32", "buffer", "i32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "u64"], result: "i32" },
}).symbols;

// These values are the same on x86-64 and aarch64.
export const O_RDWR = 2;
export const O_NOCTTY = 0o400;
export const O_NONBLOCK = 0o4000;
export const O_CLOEXEC = 0o2000000;
export const POLLIN = 1;

const chunk = new Uint8Array(65536);

export const cString = (bytes: string): Uint8Array => toBytes(bytes + "\0");

/** One `read`: empty at the end of the file, and when a non-blocking descriptor has nothing. */
export function readChunk(descriptor: number): Uint8Array {
  return chunk.slice(0, Math.max(0, libc.read(descriptor, chunk, BigInt(chunk.length))));
}

export function isReadable(descriptor: number, milliseconds = 0): boolean {
  return libc.poll(new Int32Array([descriptor, POLLIN]), 1n, milliseconds) > 0;
}

export async function becomesReadable(descriptor: number, milliseconds: number): Promise<boolean> {
  return await libc.pollInBackground(new Int32Array([descriptor, POLLIN]), 1n, milliseconds) > 0;
}
