/**
 * Signal delivery. JavaScript cannot run inside a handler, so a few bytes of machine code note each
 * signal in a page that the shell polls between commands.
 */
import { bind, checked, memoryAt, setErrno } from "./libc.ts";
import { Errno, LAYOUTS, Mask, Memory, Signal } from "./platform.ts";

const libc = bind({
  mmap: { parameters: ["pointer", "u32", "i32", "i32", "i32", "u32"], result: "pointer" },
  mprotect: { parameters: ["pointer", "u32", "i32"], result: "i32" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  sigprocmask: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  ppoll: { parameters: ["buffer", "u32", "buffer", "buffer"], result: "i32" },
});

/** "exit" ends the process at once, with the status of one that the signal has killed. */
export type Disposition = "default" | "ignore" | "catch" | "exit";

const SIGNAL_COUNT = 65;
/** The largest page size among the supported processors. */
const PAGE = 65536;

/** `flags[signal] = 1; flags[0] = 1; return`, where `flags` is the page after the code. */
const HANDLER_CODE: Readonly<Record<string, readonly number[]>> = {
  // lea rax, [rip + PAGE - 7]; mov edi, edi; mov byte [rax + rdi], 1; mov byte [rax], 1; ret
  x86_64: [0x48, 0x8d, 0x05, 0xf9, 0xff, 0, 0, 0x89, 0xff, 0xc6, 0x04, 0x38, 1, 0xc6, 0, 1, 0xc3],
  // adr x1, PAGE; mov w2, 1; strb w2, [x1, w0, uxtw]; strb w2, [x1]; ret
  aarch64: [
    0x01,
    0,
    0x08,
    0x10,
    0x22,
    0,
    0x80,
    0x52,
    0x22,
    0x48,
    0x20,
    0x38,
    0x22,
    0,
    0,
    0x39,
    0xc0,
    3,
    0x5f,
    0xd6,
  ],
};

/** `exit_group(128 + signal)`, which lies this far into the page. */
const EXIT_OFFSET = 64;
const EXIT_CODE: Readonly<Record<string, readonly number[]>> = {
  // sub edi, -128; mov eax, 231; syscall
  x86_64: [0x83, 0xef, 0x80, 0xb8, 0xe7, 0, 0, 0, 0x0f, 0x05],
  // add w0, w0, 128; mov x8, 94; svc 0
  aarch64: [0, 0, 0x02, 0x11, 0xc8, 0x0b, 0x80, 0xd2, 0x01, 0, 0, 0xd4],
};

const handler = libc().mmap(
  null,
  2 * PAGE,
  Memory.PROT_READ | Memory.PROT_WRITE,
  Memory.MAP_PRIVATE | Memory.MAP_ANONYMOUS,
  -1,
  0,
)!;
const pages = memoryAt(handler, 2 * PAGE);
new Uint8Array(pages).set(HANDLER_CODE[Deno.build.arch]);
new Uint8Array(pages).set(EXIT_CODE[Deno.build.arch], EXIT_OFFSET);
libc().mprotect(handler, PAGE, Memory.PROT_READ | Memory.PROT_EXEC);

/** Element `n` is 1 once signal `n` has arrived; element 0 is 1 once any has. */
export const arrivedSignals: Uint8Array = new Uint8Array(pages, PAGE, SIGNAL_COUNT);

const address = Deno.UnsafePointer.value(handler);
export const HANDLER_ADDRESSES: Readonly<Record<Disposition, bigint>> = {
  default: 0n,
  ignore: 1n,
  catch: address,
  exit: address + BigInt(EXIT_OFFSET),
};
const action = new BigUint64Array(LAYOUTS["struct sigaction"].size / 8);

const SA_RESTART = 0x10000000n;

/** A caught signal interrupts any system call; with `restarts`, only `poll`. */
export function setDisposition(
  signal: number,
  disposition: Disposition,
  restarts = signal === Signal.SIGCHLD,
): boolean {
  action.fill(0n)[0] = HANDLER_ADDRESSES[disposition];
  if (restarts) action[LAYOUTS["struct sigaction"].sa_flags / 8] = SA_RESTART;
  return checked(libc().sigaction(signal, action, null)) === 0;
}

export function isIgnored(signal: number): boolean {
  return libc().sigaction(signal, null, action) === 0 && action[0] === HANDLER_ADDRESSES.ignore;
}

function signalSet(signals: Iterable<number>): Uint8Array<ArrayBuffer> {
  const set = new Uint8Array(LAYOUTS.sigset_t.size);
  for (const signal of signals) set[(signal - 1) >> 3] |= 1 << ((signal - 1) & 7);
  return set;
}

const EVERY_SIGNAL = signalSet([]).fill(0xff);

/** Runs `action` with all signals held back, and gives it the mask that was in force. */
export function withSignalsBlocked<T>(action: (earlierMask: Uint8Array<ArrayBuffer>) => T): T {
  const earlierMask = signalSet([]);
  libc().sigprocmask(Mask.SIG_SETMASK, EVERY_SIGNAL, earlierMask);
  try {
    return action(earlierMask);
  } finally {
    libc().sigprocmask(Mask.SIG_SETMASK, earlierMask, null);
  }
}

/** Runs `action` with `signal` held back. If it has come meanwhile, it is delivered afterwards. */
export function withSignalHeld(signal: number, action: () => void): void {
  const earlierMask = signalSet([]);
  libc().sigprocmask(Mask.SIG_BLOCK, signalSet([signal]), earlierMask);
  try {
    action();
  } finally {
    libc().sigprocmask(Mask.SIG_SETMASK, earlierMask, null);
  }
}

/** Catches `signal` for the shell's own use and holds back all others, until the result is called. */
export function borrowSignal(signal: number): () => void {
  const [earlierMask, earlierAction] = [signalSet([]), new BigUint64Array(action.length)];
  libc().sigprocmask(Mask.SIG_SETMASK, signalSet([signal]).map((bits) => ~bits), earlierMask);
  libc().sigaction(signal, null, earlierAction);
  setDisposition(signal, "catch");
  const hadArrived = arrivedSignals[0];
  return () => {
    libc().sigaction(signal, earlierAction, null);
    arrivedSignals[signal] = 0;
    arrivedSignals[0] = hadArrived;
    libc().sigprocmask(Mask.SIG_SETMASK, earlierMask, null);
  };
}

export interface PollRequest {
  readonly fd: number;
  readonly events: number;
}

/**
 * Waits up to `milliseconds` (for ever if negative), and returns each request's events: all zero
 * after a timeout, `undefined` on failure or a signal. With `wakeForArrived`, a signal that arrived
 * before the call ends the wait too, so that none is slept through.
 */
export function poll(
  requests: readonly PollRequest[],
  milliseconds: number,
  wakeForArrived = true,
): number[] | undefined {
  const layout = LAYOUTS["struct pollfd"];
  const view = new DataView(new ArrayBuffer(requests.length * layout.size));
  requests.forEach(({ fd, events }, index) => {
    view.setInt32(index * layout.size + layout.fd, fd, true);
    view.setInt16(index * layout.size + layout.events, events, true);
  });
  const timeout = milliseconds < 0 ? null : BigInt64Array.of(
    BigInt(Math.floor(milliseconds / 1000)),
    BigInt(Math.floor(milliseconds % 1000 * 1e6)),
  );
  const count = withSignalsBlocked((mask) =>
    wakeForArrived && arrivedSignals[0] !== 0
      ? setErrno(Errno.EINTR)
      : checked(libc().ppoll(view.buffer, requests.length, timeout, mask))
  );
  if (count < 0) return undefined;
  return requests.map((_, index) => view.getInt16(index * layout.size + layout.revents, true));
}
