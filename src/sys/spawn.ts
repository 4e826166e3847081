/**
 * Starting a program without copying the shell. The child borrows the shell's memory until it calls `execve`,
 * so it cannot run JavaScript: a few bytes of machine code make a list of C calls for it. `posix_spawn` will
 * not do, since a ^Z just after it gave away the terminal would stop the child while the shell awaits that call.
 */
import { confinesPrograms, permits, Use } from "./gate.ts";
import { addressOf, bind, checked, memoryAt, setErrno, toCStringArray } from "./libc.ts";
import { Clone, Errno, Mask, Memory, Signal } from "./platform.ts";
import { type Program, sendSignal } from "./process.ts";
import { arrivedSignals, HANDLER_ADDRESSES, withSignalsBlocked } from "./signals.ts";

const libc = bind({
  clone: { parameters: ["pointer", "pointer", "i32", "buffer", "u64"], result: "i32" },
  mmap: { parameters: ["pointer", "u32", "i32", "i32", "i32", "u32"], result: "pointer" },
  mprotect: { parameters: ["pointer", "u32", "i32"], result: "i32" },
  waitpid: { parameters: ["i32", "pointer", "i32"], result: "i32" },
});

/** `for (;; call += 4) call[0] = call[0](call[1], call[2], call[3])` */
const CALLER_CODE: Readonly<Record<string, string>> = {
  // mov rbx, rdi; push rax; 1: mov rdi, [rbx + 8]; mov rsi, [rbx + 16]; mov rdx, [rbx + 24]; call [rbx];
  // mov [rbx], rax; add rbx, 32; jmp 1b
  x86_64: "4889fb50488b7b08488b7310488b5318ff134889034883c320ebe9",
  // mov x19, x0; 1: ldp x3, x0, [x19]; ldp x1, x2, [x19, 16]; blr x3; str x0, [x19], 32; b 1b
  aarch64: "f30300aa630240a9610a41a960003fd6600602f8fcffff17",
};

/** The largest page size among the supported processors. The code has one page, and the child's stack another. */
const PAGE = 65536;
const WORDS_PER_CALL = 4;
const MOST_CALLS = 64;

type Callee = "_exit" | "execve" | "nice" | "setpgid" | "signal" | "sigprocmask" | "tcsetpgrp";

const addressOfMemory = (memory: ArrayBufferView<ArrayBuffer>): bigint =>
  Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory));

/** The calls that a child is to make. */
class CallList {
  private readonly words = new BigInt64Array(MOST_CALLS * WORDS_PER_CALL);
  private readonly address = addressOfMemory(this.words);
  private readonly code: Deno.PointerObject;
  private length = 0;
  /** Keeps alive the memory that the arguments point to. */
  private readonly buffers: Uint8Array[] = [];

  constructor() {
    const flags = Memory.MAP_PRIVATE | Memory.MAP_ANONYMOUS;
    this.code = libc().mmap(null, 2 * PAGE, Memory.PROT_READ | Memory.PROT_WRITE, flags, -1, 0)!;
    new Uint8Array(memoryAt(this.code, PAGE)).setFromHex(CALLER_CODE[Deno.build.arch]);
    libc().mprotect(this.code, PAGE, Memory.PROT_READ | Memory.PROT_EXEC);
  }

  /** Returns the call's place. */
  add(callee: Callee, ...values: (number | bigint | Uint8Array<ArrayBuffer>)[]): number {
    const place = this.length;
    this.words[place] = Deno.UnsafePointer.value(addressOf(callee));
    values.forEach((value, index) => {
      if (typeof value === "object") this.buffers.push(value);
      this.words[place + 1 + index] = typeof value === "object" ? addressOfMemory(value) : BigInt(value);
    });
    this.length += WORDS_PER_CALL;
    return place;
  }

  hasFailed(place: number): boolean {
    return BigInt.asIntN(32, this.words[place]) === -1n;
  }

  /** Returns the child's id, which the kernel first makes the second argument of the call at `wantsId`. */
  run(wantsId: number | undefined): number {
    const flags = Clone.CLONE_VM | Clone.CLONE_VFORK | Signal.SIGCHLD |
      (wantsId === undefined ? 0 : Clone.CLONE_PARENT_SETTID);
    const stack = Deno.UnsafePointer.offset(this.code, 2 * PAGE);
    const pid = libc().clone(
      this.code,
      stack,
      flags,
      this.words,
      this.address + BigInt(8 * ((wantsId ?? 0) + 2)),
    );
    // The child shares `errno` too.
    checked(-1);
    this.length = this.buffers.length = 0;
    return pid;
  }
}

let calls: CallList | undefined;
const earlierSignals = new Uint8Array(arrivedSignals.length);

/** The child runs the shell's handlers until `execve`. Whatever they note meanwhile is sent to it again. */
function passingOnSignals(start: () => number): number {
  earlierSignals.set(arrivedSignals);
  arrivedSignals.fill(0);
  const pid = start();
  if (arrivedSignals[0] !== 0 && pid > 0) {
    arrivedSignals.forEach((arrived, signal) => arrived && signal > 0 && sendSignal(pid, signal));
  }
  arrivedSignals.set(earlierSignals);
  return pid;
}

export interface Placement {
  /** The process group to join, or 0 to lead a new one. */
  readonly group: number;
  /** The terminal, if any, whose foreground a new group becomes. */
  readonly terminal: number | undefined;
}

/** How the program is to differ from the shell. */
export interface Inheritance {
  /** The shell ignores these, and the program must not. */
  readonly defaultSignals: readonly number[];
  readonly ignoredSignals: readonly number[];
  readonly niceness: number;
}

/** Returns the child's id, or -1. */
export function spawn(
  program: Program,
  { defaultSignals, ignoredSignals, niceness }: Inheritance,
  placement?: Placement,
): number {
  // Nothing could confine it before it runs.
  if (confinesPrograms()) return setErrno(Errno.EPERM);
  if (!permits(Use.Run, program.path)) return -1;
  const list = calls ??= new CallList();
  const [path, words, environment] = [[program.path], program.arguments, program.environment].map(
    toCStringArray,
  );
  return withSignalsBlocked((mask) =>
    passingOnSignals(() => {
      if (placement) list.add("setpgid", 0, placement.group);
      const wantsId = placement?.group === 0 && placement.terminal !== undefined
        ? list.add("tcsetpgrp", placement.terminal, 0)
        : undefined;
      for (const signal of defaultSignals) list.add("signal", signal, HANDLER_ADDRESSES.catch);
      for (const signal of ignoredSignals) list.add("signal", signal, HANDLER_ADDRESSES.ignore);
      if (niceness !== 0) list.add("nice", niceness);
      list.add("sigprocmask", Mask.SIG_SETMASK, mask, 0);
      // The text of a lone string follows two pointers.
      const replacement = list.add("execve", path.subarray(16), words, environment);
      list.add("_exit", 127);
      const pid = list.run(wantsId);
      if (pid < 0 || !list.hasFailed(replacement)) return pid;
      libc().waitpid(pid, null, 0);
      return -1;
    })
  );
}
