/** `<(...)`, `>(...)` and `=(...)`, and the files that they leave until their command ends. */
import { compileScalar } from "../expand/words.ts";
import { errorText, fail } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { getScalar } from "../state/values.ts";
import type { List } from "../syntax/tree.ts";
import { close, createMemoryFile, makePrivate, setInheritable, write } from "../sys/descriptors.ts";
import { createTemporaryFile, unlink } from "../sys/files.ts";
import { watchesFiles } from "../sys/gate.ts";
import { setProcessGroup } from "../sys/process.ts";
import { compileWhenRun, loneRedirection } from "./command-substitution.ts";
import { inContext } from "./evaluate.ts";
import type { Runner } from "./flow.ts";
import { isMonitoring } from "./jobs/control.ts";
import type { Process } from "./jobs/job.ts";
import { trackChild, waitForProcess } from "./jobs/waiting.ts";
import { compileList } from "./lists.ts";
import { forkShell, moveOnto, openPipe } from "./subshell.ts";

/** A descriptor to close, or the path of a file to remove. */
export const temporaries: (number | string)[] = [];

export function releaseTemporaries(mark: number): void {
  for (const temporary of temporaries.splice(mark)) {
    if (typeof temporary === "number") close(temporary);
    else unlink(temporary);
  }
}

/** In a new child, which may use its parent's files but must not remove them. */
export function disownTemporaries(): void {
  temporaries.fill(-1);
}

/** Whether replacing the shell now would leave a file behind. */
export function hasTemporaryFiles(): boolean {
  return temporaries.some((temporary) => typeof temporary === "string");
}

export interface ProcessPipe {
  /** The shell's end, which is private. */
  readonly fd: number;
  readonly child: Process;
}

export function compileProcessPipe(operator: "<" | ">", code: string): () => ProcessPipe {
  const compiled = compileWhenRun(code, (list) => compileList(list, { isFinal: true }));
  const context = operator === "<" ? "insubst" : "outsubst";
  return () => {
    requireOwnProcess();
    const run = compiled();
    const { reader, writer } = openPipe();
    const [ours, theirs] = operator === "<" ? [reader, writer] : [writer, reader];

    // Plugins stop their workers by signalling such a group.
    const leadsGroup = isMonitoring();
    const pid = forkShell(() => {
      if (leadsGroup) setProcessGroup(0, 0);
      close(ours);
      moveOnto(theirs, operator === "<" ? 1 : 0);
      return inContext(context, run, "cmdsubst");
    });
    close(theirs);
    execution.lastSubstitutionId = pid;
    return { fd: ours, child: trackChild(pid) };
  };
}

function compileFileFiller(list: List): (fd: number) => void {
  const redirection = loneRedirection(list);
  if (redirection?.operator === "<<<") {
    const text = compileScalar(redirection.target);
    return (fd) => write(fd, `${text()}\n`) || fail(`write failed: ${errorText()}`);
  }
  const run: Runner = compileList(list, { isFinal: true });
  return (fd) =>
    waitForProcess(trackChild(forkShell(() => (moveOnto(fd, 1), inContext("equalsubst", run, "cmdsubst")))));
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
  const compiled = compileWhenRun(code, compileFileFiller);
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
