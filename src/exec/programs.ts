/** Running external programs. */
import { childLimits, imposeChildLimits } from "../state/child-limits.ts";
import { findCommand, searchPath } from "../state/commands.ts";
import { errorText, warn } from "../state/diagnostics.ts";
import { childEnvironment } from "../state/environment.ts";
import { functions } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import { close, read } from "../sys/descriptors.ts";
import { stat } from "../sys/file-status.ts";
import { open } from "../sys/files.ts";
import { asShell, confinesPrograms, probing } from "../sys/gate.ts";
import { errno, setErrno } from "../sys/libc.ts";
import { Errno, Open } from "../sys/platform.ts";
import { type Program, replaceProcess } from "../sys/process.ts";
import { setDisposition } from "../sys/signals.ts";
import { spawn } from "../sys/spawn.ts";
import { isMainProcess } from "./exit.ts";
import { callFunction } from "./function-calls.ts";
import { controls, isMonitoring, spawnInGroup, startMonitoring, stopMonitoring } from "./jobs/control.ts";
import type { Job } from "./jobs/job.ts";
import { addProcess } from "./jobs/waiting.ts";
import type { Modifiers } from "./resolution.ts";
import { restoreSignal, shieldedSignals } from "./signal-policy.ts";
import { failToFork, forkIntoJob } from "./subshell.ts";
import { trapsLostInSubshell } from "./trap-table.ts";

const exists = (path: string): boolean => probing(() => stat(path)) !== undefined;

function locate(name: string, { defaultPath }: Readonly<Modifiers>): string | undefined {
  if (!name.includes("/")) {
    // A file that is there but cannot be run deserves a better message than "not found".
    return findCommand(name, { defaultPath }) ??
      (defaultPath ? undefined : searchPath().map((folder) => `${folder || "."}/${name}`).find(exists));
  }
  const searches = isSet(Option.PathDirs) && !/^\.{0,2}\//.test(name) && !exists(name);
  return searches ? findCommand(name) : name;
}

function describeProgram(path: string, words: readonly string[], modifiers: Readonly<Modifiers>): Program {
  const inherited = modifiers.clearsEnvironment ? [] : asShell(childEnvironment);
  const override = isSet(Option.Restricted)
    ? undefined
    : inherited.find((entry) => entry.startsWith("ARGV0="))?.slice(6);
  const name = modifiers.argumentZero ?? override ?? (modifiers.login ? `-${words[0]}` : words[0]);
  const environment = inherited.filter((entry) => !entry.startsWith("ARGV0=") && !entry.startsWith("_="));
  if (!modifiers.clearsEnvironment) environment.push(`_=${path}`);
  return { path, arguments: words.with(0, name), environment };
}

/** The kernel refuses one with a byte-order mark before it or a carriage return after the name. */
const INTERPRETER_LINE = /^(?:\xef\xbb\xbf)?#![ \t]*([^ \t\r\n]+)[ \t]*([^\n]*?)[ \t\r]*\n/;

function readHead(path: string): string {
  // The right to run a file takes in reading how to run it.
  const fd = asShell(() => open(path, Open.O_RDONLY | Open.O_CLOEXEC));
  const head = fd < 0 ? "" : read(fd, 128) ?? "";
  if (fd >= 0) close(fd);
  return head;
}

/** Calls `start`, which gives a negative result on failure, and steps in for a script that the kernel refuses. */
function startProgram(program: Program, start: (program: Program) => number): number {
  const result = start(program);
  const error = errno();
  if (result >= 0 || (error !== Errno.ENOEXEC && error !== Errno.ENOENT)) return result;
  const head = readHead(program.path);
  const [, interpreter, option] = INTERPRETER_LINE.exec(head) ?? [];
  const script = [program.path, ...program.arguments.slice(1)];
  if (interpreter === undefined) {
    // A text file with no `#!` line is a script for sh, as the manual says.
    const isText = error === Errno.ENOEXEC && !head.split("\n", 1)[0].includes("\0");
    return isText ? start({ ...program, path: "/bin/sh", arguments: ["sh", ...script] }) : setErrno(error);
  }
  const path = interpreter.includes("/") ? interpreter : findCommand(interpreter) ?? interpreter;
  const interpreted = start({
    ...program,
    path,
    arguments: [interpreter, ...option ? [option] : [], ...script],
  });
  if (interpreted < 0) warn(`${program.path}: bad interpreter: ${interpreter}: ${errorText()}`);
  return interpreted < 0 ? setErrno(0) : interpreted;
}

/** `errno()` is 0 where the message has been printed. */
function reportFailure(name: string): number {
  const error = errno();
  if (error !== 0) warn(`${errorText(error)}: ${name}`);
  return error === Errno.EACCES || error === Errno.ENOEXEC ? 126 : 127;
}

function isRefused(name: string): boolean {
  const refused = isSet(Option.Restricted) && name.includes("/");
  if (refused) warn(`${name}: restricted`);
  return refused;
}

let handlingNotFound = false;

/** The handler runs in a subshell, so call this in one if `hasNotFoundHandler`. */
function reportNotFound(words: readonly string[]): number {
  if (!hasNotFoundHandler()) {
    warn(`command not found: ${words[0]}`);
    return 127;
  }
  handlingNotFound = true;
  return callFunction(functions.get("command_not_found_handler")!, words);
}

const hasNotFoundHandler = (): boolean =>
  !handlingNotFound && functions.get("command_not_found_handler") !== undefined;

/** What the main shell does before a program replaces it: saving history, the permission report. */
export const replacementSteps: ((program: string) => void)[] = [];

/** Replaces this process. Returns a status only if that fails. */
export function execProgram(words: readonly string[], modifiers: Readonly<Modifiers>): number {
  if (isRefused(words[0])) return 1;
  const path = locate(words[0], modifiers);
  if (path === undefined) return reportNotFound(words);
  if (isMainProcess()) { for (const step of replacementSteps) step(path); }
  const monitored = isMonitoring();
  if (monitored) stopMonitoring();
  imposeChildLimits();
  const shielded = shieldedSignals();
  for (const signal of shielded) setDisposition(signal, "default");
  startProgram(describeProgram(path, words, modifiers), (program) => (replaceProcess(program), -1));
  const status = reportFailure(words[0]);
  if (monitored) startMonitoring();
  shielded.forEach(restoreSignal);
  return status;
}

/** Starts a program as a process of `job`. Returns a status only if no process was started. */
export function launchProgram(
  job: Job,
  describe: () => string,
  words: readonly string[],
  modifiers: Readonly<Modifiers>,
): number | undefined {
  if (isRefused(words[0])) return 1;
  const path = locate(words[0], modifiers);
  // Under job control or `time` even a failure is a job, which a copy of the shell makes of it.
  const isSeenAsJob = controls(job) || job.timed;
  if (path === undefined && !hasNotFoundHandler() && !isSeenAsJob) return reportNotFound(words);
  const fork = (): undefined => void forkIntoJob(job, describe, () => execProgram(words, modifiers));
  if (path === undefined || childLimits.size > 0 || confinesPrograms()) return fork();
  const program = describeProgram(path, words, modifiers);
  const { ignoredSignals, niceness } = job;
  // One that the shell does not wait for starts as if from a subshell.
  const defaultSignals = shieldedSignals().concat(job.isAwaited ? [] : trapsLostInSubshell());
  const inheritance = { defaultSignals, ignoredSignals, niceness };
  const pid = controls(job)
    ? spawnInGroup(job, (placement) => spawn(program, inheritance, placement))
    : startProgram(program, (attempt) => spawn(attempt, inheritance));
  if (pid < 0 && errno() === Errno.EAGAIN) failToFork();
  if (pid < 0) return isSeenAsJob ? fork() : reportFailure(words[0]);
  addProcess(job, pid, describe);
  return undefined;
}
