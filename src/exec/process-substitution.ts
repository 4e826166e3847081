/** `<(...)`, `>(...)` and `=(...)`. */
import { compileScalar } from "../expand/words.ts";
import { errorText, fail } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { getScalar } from "../state/values.ts";
import type { List } from "../syntax/tree.ts";
import { close, createMemoryFile, makePrivate, setInheritable, write } from "../sys/descriptors.ts";
import { createTemporaryFile } from "../sys/files.ts";
import { watchesFiles } from "../sys/gate.ts";
import { setProcessGroup } from "../sys/process.ts";
import {
  compileAwaitedSubshell,
  compileWhenRun,
  lonePipeline,
  loneRedirection,
} from "./command-substitution.ts";
import { inContext } from "./evaluate.ts";
import { mayAskForProcessId } from "./in-process.ts";
import { isMonitoring } from "./jobs/control.ts";
import { Job, type Process } from "./jobs/job.ts";
import { trackChild } from "./jobs/waiting.ts";
import { compileList } from "./lists.ts";
import { membersOf, startMembers } from "./pipeline-members.ts";
import { RedirectionFrame } from "./redirection/frame.ts";
import { JOB_CONTROL_SIGNALS } from "./signal-policy.ts";
import { forkShell, moveOnto, openPipe } from "./subshell.ts";
import { temporaries } from "./temporaries.ts";
import { isTracing } from "./trace.ts";

export interface ProcessPipe {
  /** The shell's end, which is private. */
  readonly fd: number;
  readonly child: Process;
}

/** Starts the command of a substitution. `theirs` is its end of the pipe, and is closed here. */
type Starter = (ours: number, theirs: number) => Process;

function compileStarter(operator: "<" | ">", code: string, list: List): Starter {
  const context = operator === "<" ? "outsubst" : "insubst";
  const run = compileList(list, { isFinal: true });
  const members = mayAskForProcessId(code) ? [] : membersOf(lonePipeline(list));

  // Under job control each way makes a process group, since plugins stop their workers by signalling one.
  const fork: Starter = (ours, theirs) => {
    const leadsGroup = isMonitoring();
    const pid = forkShell(() => {
      if (leadsGroup) setProcessGroup(0, 0);
      close(ours);
      moveOnto(theirs, operator === "<" ? 1 : 0);
      return inContext(context, run, "cmdsubst");
    });
    close(theirs);
    execution.lastSubstitutionId = pid;
    return trackChild(pid);
  };
  const spawn: Starter = (ours, theirs) => {
    const job = new Job(true);
    job.isHelper = true;
    if (isMonitoring()) job.ignoredSignals = JOB_CONTROL_SIGNALS;
    const [input, output] = operator === "<" ? [-1, theirs] : [theirs, -1];
    inContext(context, () => (startMembers(job, members, input, output, [ours], "spawn"), 0), "cmdsubst");
    const last = job.processes[job.processes.length - 1];
    execution.lastSubstitutionId = job.group || last.pid;
    return last;
  };
  const canSpawn = (): boolean =>
    members.length > 0 && !isTracing() && members.every((member) => member.wayWithoutFork() === "spawn");
  return (ours, theirs) => (canSpawn() ? spawn : fork)(ours, theirs);
}

export function compileProcessPipe(operator: "<" | ">", code: string): () => ProcessPipe {
  const compiled = compileWhenRun(code, (list) => compileStarter(operator, code, list));
  return () => {
    requireOwnProcess();
    const start = compiled();
    const { reader, writer } = openPipe();
    const [ours, theirs] = operator === "<" ? [reader, writer] : [writer, reader];
    return { fd: ours, child: start(ours, theirs) };
  };
}

function compileFileFiller(code: string, list: List): (fd: number) => void {
  const redirection = loneRedirection(list);
  if (redirection?.operator === "<<<") {
    const text = compileScalar(redirection.target);
    return (fd) => write(fd, `${text()}\n`) || fail(`write failed: ${errorText()}`);
  }
  const subshell = compileAwaitedSubshell(code, list, "equalsubst");
  return (fd) => {
    const frame = new RedirectionFrame();
    try {
      frame.redirect(1, fd, "output");
      subshell();
    } finally {
      frame.restore();
    }
  };
}

/** Under permission flags, a file with no name spares the script a grant on the temporary folder. */
function fillMemoryFile(fill: (fd: number) => void): string {
  const fd = makePrivate(createMemoryFile(""));
  if (fd < 0) fail(`process substitution failed: ${errorText()}`);
  temporaries.push(fd);
  fill(fd);
  setInheritable(fd, true);
  return `/proc/self/fd/${fd}`;
}

function compileTemporaryFile(code: string): () => string {
  const compiled = compileWhenRun(code, (list) => compileFileFiller(code, list));
  return () => {
    requireOwnProcess();
    const fill = compiled();
    if (watchesFiles()) return fillMemoryFile(fill);
    const file = createTemporaryFile(getScalar("TMPPREFIX") ?? "/tmp/zsh", getScalar("TMPSUFFIX")) ??
      fail(`process substitution failed: ${errorText()}`);
    temporaries.push(file.path);
    const fd = makePrivate(file.fd);
    try {
      fill(fd);
    } finally {
      close(fd);
    }
    return file.path;
  };
}

export function compileProcessSubstitution(operator: "<" | ">" | "=", code: string): () => string {
  if (operator === "=") return compileTemporaryFile(code);
  const start = compileProcessPipe(operator, code);
  return () => {
    const { fd } = start();
    setInheritable(fd, true);
    temporaries.push(fd);
    return `/proc/self/fd/${fd}`;
  };
}
