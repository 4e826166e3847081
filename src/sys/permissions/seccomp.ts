/** Seccomp filters, which make chosen system calls fail in a process and all that it starts. */
import { addressOf, allocate, numberOf, type SystemCall, systemCall } from "./system-calls.ts";

/** Holds when the low 32 bits of an argument, under `mask`, are one of `values`; or none of them, with `not`. */
export interface Test {
  readonly argument: number;
  readonly mask?: number;
  readonly not?: boolean;
  readonly values: readonly number[];
}

/** The call fails with `error` when all of its tests hold. */
export interface Ban {
  readonly call: SystemCall;
  readonly error: number;
  readonly when?: readonly Test[];
}

enum Operation {
  Load = 0x20,
  And = 0x54,
  JumpIfEqual = 0x15,
  JumpIfAtLeast = 0x35,
  Return = 0x06,
}

/** The jumps count the instructions to skip. */
type Instruction = readonly [operation: Operation, operand: number, ifTrue?: number, ifFalse?: number];

/** Offsets in `struct seccomp_data`. */
const DATA = { call: 0, architecture: 4, arguments: 16 };
const AUDIT_ARCH = Deno.build.arch === "x86_64" ? 0xc000003e : 0xc00000b7;
const X32_SYSCALL_BIT = 0x40000000;
const RET_ALLOW = 0x7fff0000;
const RET_ERRNO = 0x50000;
const PR_SET_SECCOMP = 22;
const SECCOMP_MODE_FILTER = 2;
export const ENOSYS = 38;

/** A 32-bit program has other numbers for the same calls, and so may make none. */
const NATIVE_CALLS_ONLY: readonly Instruction[] = [
  [Operation.Load, DATA.architecture],
  [Operation.JumpIfEqual, AUDIT_ARCH, 0, 2],
  [Operation.Load, DATA.call],
  [Operation.JumpIfAtLeast, X32_SYSCALL_BIT, 0, 1],
  [Operation.Return, RET_ERRNO | ENOSYS],
];

/** Goes on into `body` if the test holds, and otherwise past it. */
function provided(body: Instruction[], { argument, mask, not, values }: Test): Instruction[] {
  const comparisons = values.map((value, index): Instruction => {
    const left = values.length - 1 - index;
    return not
      ? [Operation.JumpIfEqual, value, left + body.length, 0]
      : [Operation.JumpIfEqual, value, left, left === 0 ? body.length : 0];
  });
  const masking: Instruction[] = mask === undefined ? [] : [[Operation.And, mask]];
  return [[Operation.Load, DATA.arguments + 8 * argument], ...masking, ...comparisons, ...body];
}

function compileBan({ call, error, when = [] }: Ban): Instruction[] {
  const number = numberOf(call);
  if (number === undefined) return [];
  const body = when.reduce(provided, [[Operation.Return, RET_ERRNO | error]]);
  return [[Operation.Load, DATA.call], [Operation.JumpIfEqual, number, 0, body.length], ...body];
}

export function imposeBans(bans: readonly Ban[]): boolean {
  const program: Instruction[] = [...NATIVE_CALLS_ONLY, ...bans.flatMap(compileBan), [
    Operation.Return,
    RET_ALLOW,
  ]];
  // A `struct sock_fprog`, and then the instructions that it points to.
  const memory = allocate(16 + 8 * program.length);
  memory.setUint16(0, program.length, true);
  memory.setBigUint64(8, addressOf(memory) + 16n, true);
  program.forEach(([operation, operand, ifTrue = 0, ifFalse = 0], index) => {
    const at = 16 + 8 * index;
    memory.setUint16(at, operation, true);
    memory.setUint8(at + 2, ifTrue);
    memory.setUint8(at + 3, ifFalse);
    memory.setUint32(at + 4, operand, true);
  });
  return systemCall("prctl", PR_SET_SECCOMP, SECCOMP_MODE_FILTER, memory) === 0;
}
