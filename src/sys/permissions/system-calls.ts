/** The system calls that confine a process, for which glibc has no functions. */
import { bind, checked } from "../libc.ts";

const libc = bind({ syscall: { parameters: ["i64", "u64", "u64", "u64", "u64", "u64"], result: "i32" } });

/** By name: the numbers on x86-64 and on aarch64, which lacks the older calls. */
const NUMBERS = {
  capget: [125, 90],
  capset: [126, 91],
  chmod: [90],
  chown: [92],
  fchmod: [91, 52],
  fchmodat: [268, 53],
  fchmodat2: [452, 452],
  fchown: [93, 55],
  fchownat: [260, 54],
  fremovexattr: [199, 16],
  fsetxattr: [190, 7],
  futimesat: [261],
  io_uring_setup: [425, 425],
  ioctl: [16, 29],
  landlock_add_rule: [445, 445],
  landlock_create_ruleset: [444, 444],
  landlock_restrict_self: [446, 446],
  lchown: [94],
  lremovexattr: [198, 15],
  lsetxattr: [189, 6],
  prctl: [157, 167],
  removexattr: [197, 14],
  removexattrat: [466, 466],
  sendmmsg: [307, 269],
  sendmsg: [46, 211],
  sendto: [44, 206],
  setxattr: [188, 5],
  setxattrat: [463, 463],
  socket: [41, 198],
  socketpair: [53, 199],
  utime: [132],
  utimensat: [280, 88],
  utimes: [235],
} as const;

export type SystemCall = keyof typeof NUMBERS;
export const SYSTEM_CALLS = Object.keys(NUMBERS) as SystemCall[];

export function numberOf(name: SystemCall): number | undefined {
  return NUMBERS[name].at(Deno.build.arch === "x86_64" ? 0 : 1);
}

/** Memory that has a buffer of its own, since the collector may move the bytes of a small array that has none. */
export const allocate = (size: number): DataView<ArrayBuffer> => new DataView(new ArrayBuffer(size));

export const addressOf = (memory: DataView<ArrayBuffer>): bigint =>
  Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory.buffer));

export function systemCall(name: SystemCall, ...args: (number | DataView<ArrayBuffer>)[]): number {
  const [a = 0n, b = 0n, c = 0n, d = 0n] = args.map((value) =>
    typeof value === "number" ? BigInt(value) : addressOf(value)
  );
  return checked(libc().syscall(BigInt(numberOf(name)!), a, b, c, d, 0n));
}
