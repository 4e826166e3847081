/**
 * From source, the runtime has threads of its own. While the shell holds signals back, the kernel would give
 * them to one of those, and the shell would sleep through the end of a child.
 */
import { readDirectory, readFile } from "./files.ts";
import { bind, memoryAt } from "./libc.ts";
import { LAYOUTS, Memory, Signal } from "./platform.ts";
import { processId } from "./process.ts";
import { poll } from "./signals.ts";

const libc = bind({
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
  mprotect: { parameters: ["pointer", "usize", "i32"], result: "i32" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  tgkill: { parameters: ["i32", "i32", "i32"], result: "i32" },
})();

/** Only a thread itself can change its mask. This handler puts signals 1 to 31 in the one that it returns to. */
const BLOCKING_CODE: Readonly<Record<string, Uint8Array>> = {
  // mov dword [rdx + uc_sigmask], 0x7fffffff; ret
  x86_64: Uint8Array.of(0xc7, 0x82, 0x28, 0x01, 0, 0, 0xff, 0xff, 0xff, 0x7f, 0xc3),
  // mov w0, 0x7fffffff; str w0, [x2, uc_sigmask]; ret
  aarch64: new Uint8Array(Uint32Array.of(0x12b00000, 0xb9002840, 0xd65f03c0).buffer),
};
const SA_SIGINFO_AND_RESTART = 0x10000004n;
const MESSENGER = Signal.SIGURG;

function blockingAction(): BigUint64Array<ArrayBuffer> {
  const code = BLOCKING_CODE[Deno.build.arch];
  const size = BigInt(code.length);
  const page = libc.mmap(null, size, Memory.PROT_WRITE, Memory.MAP_PRIVATE | Memory.MAP_ANONYMOUS, -1, 0n)!;
  new Uint8Array(memoryAt(page, code.length)).set(code);
  libc.mprotect(page, size, Memory.PROT_READ | Memory.PROT_EXEC);
  const layout = LAYOUTS["struct sigaction"];
  const action = new BigUint64Array(layout.size / 8);
  action[0] = Deno.UnsafePointer.value(page);
  action[layout.sa_flags / 8] = SA_SIGINFO_AND_RESTART;
  return action;
}

function takesMessenger(thread: number): boolean {
  const mask = /^SigBlk:\s*(\w+)/m.exec(readFile(`/proc/self/task/${thread}/status`) ?? "")?.[1];
  return mask !== undefined && (BigInt(`0x${mask}`) >> BigInt(MESSENGER - 1) & 1n) === 0n;
}

export function keepSignalsFromRuntimeThreads(): void {
  const threads = (readDirectory("/proc/self/task") ?? []).map(({ name }) => Number(name))
    .filter((thread) => thread !== processId() && takesMessenger(thread));
  const earlier = new Uint8Array(LAYOUTS["struct sigaction"].size);
  libc.sigaction(MESSENGER, blockingAction(), earlier);
  for (const thread of threads) libc.tgkill(processId(), thread, MESSENGER);
  while (threads.some(takesMessenger)) poll([], 1, false);
  libc.sigaction(MESSENGER, earlier, null);
}
