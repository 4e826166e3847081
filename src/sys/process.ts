/** Creating, replacing, signalling and waiting for processes. */
import { toCString } from "./bytes.ts";
import { newCallList } from "./call-list.ts";
import { permitsExec } from "./gate.ts";
import { bind, checked, toCStringArray } from "./libc.ts";
import { LAYOUTS, Memory, Wait } from "./platform.ts";
import { arrivedSignals, withSignalsBlocked } from "./signals.ts";

const basic = bind({
  getpid: { parameters: [], result: "i32" },
  getppid: { parameters: [], result: "i32" },
  _exit: { parameters: ["i32"], result: "void" },
});
const libc = bind({
  getauxval: { parameters: ["u64"], result: "u64" },
  execve: { parameters: ["buffer", "buffer", "buffer"], result: "i32" },
  wait4: { parameters: ["i32", "buffer", "i32", "buffer"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  getpgid: { parameters: ["i32"], result: "i32" },
  setpgid: { parameters: ["i32", "i32"], result: "i32" },
  nice: { parameters: ["i32"], result: "i32" },
  getrusage: { parameters: ["i32", "buffer"], result: "i32" },
});

export const processId = (): number => basic().getpid();
export const parentProcessId = (): number => basic().getppid();
export const processGroupOf = (pid: number): number => checked(libc().getpgid(pid));
export const setProcessGroup = (pid: number, group: number): boolean =>
  checked(libc().setpgid(pid, group)) === 0;
export const sendSignal = (pid: number, signal: number): boolean => checked(libc().kill(pid, signal)) === 0;
export const lowerPriority = (amount: number): void => void libc().nice(amount);

export function exitProcess(status: number): never {
  for (;;) basic()._exit(status & 0xff);
}

const AT_SYSINFO_EHDR = 33n;
const ADDRESS_SPACE_END = Deno.build.arch === "x86_64" ? 0x7ffffffff000n : 0xfffffffff000n;

/**
 * V8 keeps its pages from children, so `madvise` must undo that. No JavaScript may run between it and the
 * fork: any allocation could map a new page, which the child would then lack.
 */
function forkWithHeap(): number {
  const vdso = libc().getauxval(AT_SYSINFO_EHDR), list = newCallList();
  // A call stops at `[vvar]`, having done all that lies before it.
  list.add("madvise", 0, vdso || ADDRESS_SPACE_END, Memory.MADV_DOFORK);
  if (vdso) list.add("madvise", vdso, ADDRESS_SPACE_END - vdso, Memory.MADV_DOFORK);
  const forking = list.add("fork");
  list.run();
  return list.resultOf(forking);
}

/**
 * Returns the child's id, 0 in the child, or -1. `prepareChild` runs before the child can receive a
 * signal. The child must leave by `exitProcess` or `replaceProcess`.
 */
export function fork(prepareChild: () => void): number {
  return withSignalsBlocked(() => {
    const pid = forkWithHeap();
    if (pid === 0) {
      arrivedSignals.fill(0);
      prepareChild();
    }
    return pid;
  });
}

export interface Program {
  readonly path: string;
  readonly arguments: readonly string[];
  readonly environment: readonly string[];
}

/** Returns only on failure. */
export function replaceProcess(program: Program): void {
  if (!permitsExec(program.path)) return;
  checked(
    libc().execve(
      toCString(program.path),
      toCStringArray(program.arguments),
      toCStringArray(program.environment),
    ),
  );
}

/** The members of `struct rusage` after the two times, in order. */
const USAGE_COUNTERS = [
  "maxResident",
  "sharedText",
  "unsharedData",
  "unsharedStack",
  "minorFaults",
  "majorFaults",
  "swaps",
  "inputs",
  "outputs",
  "messagesSent",
  "messagesReceived",
  "signals",
  "voluntarySwitches",
  "involuntarySwitches",
] as const;

/** Times are in seconds. */
export type ResourceUsage = Record<"user" | "system" | (typeof USAGE_COUNTERS)[number], number>;

const usageWords = new BigInt64Array(LAYOUTS["struct rusage"].size / 8);
const waitStatus = new Int32Array(1);

function decodeUsage(): ResourceUsage {
  const word = (index: number): number => Number(usageWords[index]);
  const usage = { user: word(0) + word(1) / 1e6, system: word(2) + word(3) / 1e6 } as ResourceUsage;
  USAGE_COUNTERS.forEach((name, index) => usage[name] = word(4 + index));
  return usage;
}

export function resourceUsage(of: "self" | "children"): ResourceUsage {
  libc().getrusage(of === "self" ? 0 : -1, usageWords);
  return decodeUsage();
}

export type ProcessState =
  | { readonly kind: "running" }
  | { readonly kind: "exited"; readonly code: number }
  | { readonly kind: "killed"; readonly signal: number; readonly dumpedCore: boolean }
  | { readonly kind: "stopped"; readonly signal: number };

export interface ChildEvent {
  readonly pid: number;
  readonly state: ProcessState;
  readonly usage: ResourceUsage;
}

function decodeState(status: number): ProcessState {
  if (status === 0xffff) return { kind: "running" };
  if ((status & 0xff) === 0x7f) return { kind: "stopped", signal: status >> 8 & 0xff };
  if ((status & 0x7f) === 0) return { kind: "exited", code: status >> 8 & 0xff };
  return { kind: "killed", signal: status & 0x7f, dumpedCore: (status & 0x80) !== 0 };
}

/** The next change in a child's state, without waiting. */
export function nextChildEvent(): ChildEvent | "none yet" | "no children" {
  const pid = libc().wait4(-1, waitStatus, Wait.WNOHANG | Wait.WUNTRACED | Wait.WCONTINUED, usageWords);
  if (pid <= 0) return pid === 0 ? "none yet" : "no children";
  return { pid, state: decodeState(waitStatus[0]), usage: decodeUsage() };
}
