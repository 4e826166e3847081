/**
 * Subshells with no process. The code runs in this shell, and the journal then takes back all that it
 * changed. If it comes to something that cannot be undone, the shell forks at that very point: the
 * child carries on as an ordinary subshell, while the parent rolls back and waits for it.
 */
import { execution } from "../state/execution.ts";
import { beginTransaction, rollBack } from "../state/journal.ts";
import { standardOutput, writeTo } from "../state/output.ts";
import { DEBUG_SIGNAL, ZERR_SIGNAL } from "../state/signal-names.ts";
import { close, readAll } from "../sys/descriptors.ts";
import { toAbort } from "./errors.ts";
import { exitShell, SubshellExit } from "./exit.ts";
import { flow, type Runner, Unwinding } from "./flow.ts";
import { reapChildren, trackChild, waitForProcess } from "./jobs/waiting.ts";
import { findHiddenCapture, RedirectionFrame, savedDescriptorCount } from "./redirection/frame.ts";
import { abortSubshell, enterSubshell, forkProcess, moveOnto, openPipe } from "./subshell.ts";
import { hasTrapFunctions, traps } from "./trap-table.ts";
import { rearmSignals } from "./traps.ts";

/** Unwinds the parent after a late fork. `reader` brings the child's output if that is being captured. */
class Forked {
  constructor(readonly pid: number, readonly reader: number | undefined) {}
}

export const inProcess = {
  /** `DZSH_FORK_SUBSHELLS` turns this off, to compare the two kinds of subshell. */
  enabled: true,
};

/** Whether a subshell can start without a process. Traps that it would inherit are too visible. */
export function canRunInProcess(): boolean {
  return inProcess.enabled && traps[ZERR_SIGNAL] === undefined && traps[DEBUG_SIGNAL] === undefined &&
    !hasTrapFunctions();
}

/** Returns in the child alone. */
function forkLate(framesBefore: number): void {
  const hidden = findHiddenCapture(framesBefore);
  const pipe = (hidden ?? standardOutput.capture) && openPipe();
  const pid = forkProcess({ keptFrames: savedDescriptorCount() - framesBefore });
  if (pipe) close(pid > 0 ? pipe.writer : pipe.reader);
  if (pid > 0) throw new Forked(pid, pipe?.reader);
  if (pipe && hidden) {
    // The pipe becomes standard output when that redirection ends.
    close(hidden.copy);
    Object.assign(hidden, { copy: pipe.writer, capture: undefined });
  } else if (pipe) moveOnto(pipe.writer, 1);
  standardOutput.capture = undefined;
}

/** As process 1, the shell must collect orphans meanwhile. */
const readOutput = (reader: number): string => readAll(reader, reapChildren) ?? "";

/** Passes on all that a child writes to `reader`, and waits for it. */
export function drainChild(pid: number, reader: number | undefined): number {
  const child = trackChild(pid);
  if (reader !== undefined) {
    writeTo(1, readOutput(reader));
    close(reader);
  }
  return waitForProcess(child);
}

/** Gives the processes that `start` starts a real standard output, and gathers all that they write to it. */
export function withRealOutput<T>(start: () => T): T {
  const { capture } = standardOutput;
  if (capture === undefined) return start();
  const { reader, writer } = openPipe();
  const frame = new RedirectionFrame();
  try {
    frame.redirect(1, writer, "output");
    close(writer);
    return start();
  } finally {
    frame.restore();
    capture.text += readOutput(reader);
    close(reader);
  }
}

/** With `adopt`, a child from a late fork is handed to that rather than waited for. */
export function runInProcess(body: Runner, adopt?: (pid: number) => void): number {
  const savedExecution = { ...execution }, savedFlow = { ...flow };
  const framesBefore = savedDescriptorCount();
  let isChild = false;
  let forked: Forked;
  beginTransaction(() => {
    forkLate(framesBefore);
    isChild = true;
  });
  try {
    enterSubshell();
    const result = body();
    const status = (flow.unwinding === Unwinding.Exit ? flow.exitStatus : result) & 0xff;
    return isChild ? exitShell(status) : status;
  } catch (thrown) {
    if (isChild) abortSubshell(thrown);
    if (!(thrown instanceof Forked)) {
      return thrown instanceof SubshellExit ? thrown.status : toAbort(thrown).status;
    }
    forked = thrown;
  } finally {
    rollBack();
    Object.assign(execution, savedExecution);
    Object.assign(flow, savedFlow);
    rearmSignals();
  }
  return adopt ? (adopt(forked.pid), 0) : drainChild(forked.pid, forked.reader);
}
