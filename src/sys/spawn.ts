/**
 * Starting a program without copying the shell. The child borrows the shell's memory until it calls `execve`,
 * so it cannot run JavaScript: it makes a list of C calls instead. `posix_spawn` will
 * not do, since a ^Z just after it gave away the terminal would stop the child while the shell awaits that call.
 */
import { newCallList } from "./call-list.ts";
import { confinesPrograms, permits, Use } from "./gate.ts";
import { bind, checked, setErrno, toCStringArray } from "./libc.ts";
import { Clone, Errno, Mask, Signal } from "./platform.ts";
import { type Program, sendSignal } from "./process.ts";
import { arrivedSignals, HANDLER_ADDRESSES, withSignalsBlocked } from "./signals.ts";

const libc = bind({
  clone: { parameters: ["pointer", "pointer", "i32", "buffer", "u64"], result: "i32" },
  waitpid: { parameters: ["i32", "pointer", "i32"], result: "i32" },
});

const SHARING = Clone.CLONE_VM | Clone.CLONE_VFORK | Signal.SIGCHLD;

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
  const list = newCallList();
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
      // The kernel writes the child's id where `tcsetpgrp` will find it.
      const flags = SHARING | (wantsId === undefined ? 0 : Clone.CLONE_PARENT_SETTID);
      const pid = libc().clone(
        list.code,
        list.stackTop,
        flags,
        list.words,
        list.addressOfArgument(wantsId ?? 0, 1),
      );
      // The child shares `errno` too.
      checked(-1);
      if (pid < 0 || list.resultOf(replacement) !== -1) return pid;
      libc().waitpid(pid, null, 0);
      return -1;
    })
  );
}
