/** zsh/clone: a copy of the shell on another terminal. */
import type { Builtin, Call } from "../builtins/builtin.ts";
import { startMonitoring, stopMonitoring } from "../exec/jobs/control.ts";
import { inheritJobs } from "../exec/jobs/table.ts";
import { forgetChildren } from "../exec/jobs/waiting.ts";
import { disownTemporaries } from "../exec/temporaries.ts";
import { closeCoprocess } from "../exec/user-descriptors.ts";
import { setScalar } from "../state/assignment.ts";
import { errorText } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { findParameter } from "../state/scope.ts";
import { noteWindowSize } from "../state/specials/terminal.ts";
import { forgetShellTerminal } from "../state/terminal.ts";
import { close, makePrivate } from "../sys/descriptors.ts";
import { open } from "../sys/files.ts";
import { Open } from "../sys/platform.ts";
import { fork, parentProcessId, processId } from "../sys/process.ts";
import { startSession } from "../sys/pseudo-terminal.ts";
import { foregroundGroup, terminalName, windowSize } from "../sys/terminal.ts";
import type { Module } from "./module.ts";

/** Unlike a subshell, the copy is a main shell, with traps and an exit of its own. */
function becomeIndependent(): void {
  stopMonitoring();
  forgetChildren();
  inheritJobs(false);
  disownTemporaries();
  closeCoprocess();
  execution.shellId = processId();
  execution.subshellDepth = 0;
  findParameter("PPID")?.write(parentProcessId());
}

function moveTo(call: Call, terminal: number): void {
  startSession(terminal);
  forgetShellTerminal();
  setScalar("TTY", terminalName(0) ?? "");
  noteWindowSize(windowSize(0));
  if (foregroundGroup(0) < 0) {
    call.error(`could not make ${call.operands[0]} my controlling tty, job control disabled`);
  }
  if (isSet(Option.Monitor) && !startMonitoring()) setOption(Option.Monitor, false);
}

const builtin: Builtin = {
  minimumOperands: 1,
  maximumOperands: 1,
  run(call) {
    const [path] = call.operands;
    const terminal = makePrivate(open(path, Open.O_RDWR | Open.O_NOCTTY));
    if (terminal < 0) call.refuse(`${path}: ${errorText()}`);
    const pid = fork(becomeIndependent);
    if (pid === 0) moveTo(call, terminal);
    else close(terminal);
    if (pid < 0) call.fail(`fork failed: ${errorText()}`);
    execution.lastBackgroundId = pid;
    return 0;
  },
};

export const clone: Module = { builtins: { clone: builtin } };
