/** System calls that block: traps run when a signal arrives, and then the wait goes on. */
import { isUnwinding } from "../exec/flow.ts";
import { runPendingTraps } from "../exec/traps.ts";
import { errno, setErrno } from "../sys/libc.ts";
import { Errno } from "../sys/platform.ts";
import { poll, type PollRequest } from "../sys/signals.ts";

/** Repeats a call that fails with `EINTR`, unless a trap has asked to return, break or exit. */
export function despiteSignals<T>(systemCall: () => T): T {
  for (;;) {
    const result = systemCall();
    const failed = result === undefined || result === false || result === -1;
    if (!failed || errno() !== Errno.EINTR) return result;
    runPendingTraps();
    if (!isUnwinding()) continue;
    setErrno(Errno.EINTR);
    return result;
  }
}

/** As `poll`, with signals not prolonging the wait. */
export function awaitEvents(requests: readonly PollRequest[], milliseconds = -1): number[] | undefined {
  const deadline = performance.now() + milliseconds;
  return despiteSignals(() =>
    poll(requests, milliseconds < 0 ? -1 : Math.max(deadline - performance.now(), 0))
  );
}

/** Returns false if a trap has cut the pause short. */
export function pause(milliseconds: number): boolean {
  return awaitEvents([], milliseconds) !== undefined;
}
