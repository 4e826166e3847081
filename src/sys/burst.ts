/**
 * A burst is a stretch in which the shell does nothing but read lines and write them. Its reads and writes
 * can then be gathered into blocks, since nothing can tell: the burst ends before any other system call,
 * and after a few milliseconds at the latest, and signals wait until it has ended.
 */
import { bind, systemCalls } from "./libc.ts";
import { Signal } from "./platform.ts";
import { borrowSignal } from "./signals.ts";

const libc = bind({ setitimer: { parameters: ["i32", "buffer", "buffer"], result: "i32" } });

const ITIMER_VIRTUAL = 1;
const LONGEST_MICROSECONDS = 10_000n;
const ARMED = BigInt64Array.of(0n, 0n, 0n, LONGEST_MICROSECONDS);
const DISARMED = new BigInt64Array(4);

/** A burst costs system calls of its own, so it begins only after so many transfers with none between. */
const STREAK = 32;
/** And one that gathered fewer transfers than this was a loss. */
const WORTHWHILE = 8;

let streak = 0;
let gathered = 0;
let countAtLastTransfer = -1;
let settlements: (() => void)[] = [];
let returnSignal: (() => void) | undefined;

/** Call before each read or write that could be gathered, and `noteTransfer` after it. */
export function isWorthGathering(): boolean {
  streak = systemCalls.count === countAtLastTransfer ? streak + 1 : 0;
  return streak > STREAK;
}

export function noteTransfer(): void {
  countAtLastTransfer = systemCalls.count;
  gathered++;
}

/** Makes the next transfers go to the system one by one, where they can fail one by one. */
export function stopGathering(): void {
  streak = 0;
}

/** Has `settle` called when the burst ends, and begins one if need be. */
export function putOff(settle: () => void): void {
  if (settlements.length === 0) {
    returnSignal = borrowSignal(Signal.SIGVTALRM);
    libc().setitimer(ITIMER_VIRTUAL, ARMED, null);
    systemCalls.beforeNext = endBurst;
    gathered = 0;
  }
  settlements.push(settle);
}

/** For system calls that neither wait nor can tell what has been put off. */
export function withinBurst<Result>(action: () => Result): Result {
  const { beforeNext } = systemCalls;
  systemCalls.beforeNext = undefined;
  try {
    return action();
  } finally {
    systemCalls.beforeNext = beforeNext;
  }
}

/** For a settlement that may have to wait. */
export function admitSignals(): void {
  returnSignal?.();
  returnSignal = undefined;
}

export function endBurst(): void {
  if (settlements.length === 0) return;
  const due = settlements, wasUnbroken = systemCalls.count === countAtLastTransfer;
  settlements = [];
  systemCalls.beforeNext = undefined;
  libc().setitimer(ITIMER_VIRTUAL, DISARMED, null);
  if (gathered < WORTHWHILE) stopGathering();
  for (const settle of due) settle();
  admitSignals();
  if (wasUnbroken) countAtLastTransfer = systemCalls.count;
}
