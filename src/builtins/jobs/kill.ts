/** `kill`. */
import { findJob } from "../../exec/jobs/specs.ts";
import { signalJob } from "../../exec/jobs/table.ts";
import { JOB_CONTROL_SIGNALS } from "../../exec/signal-policy.ts";
import { errorText } from "../../state/diagnostics.ts";
import { findSignal, LAST_REAL_SIGNAL, SIGNAL_NAMES } from "../../state/signal-names.ts";
import { Signal } from "../../sys/platform.ts";
import { sendSignal } from "../../sys/process.ts";
import { leadingNumber } from "../../text/number.ts";
import type { Builtin, Call } from "../builtin.ts";

const NEED_NO_WAKING: readonly number[] = [
  0,
  Signal.SIGKILL,
  Signal.SIGCONT,
  Signal.SIGSTOP,
  ...JOB_CONTROL_SIGNALS,
];

function realSignal(name: string): number | undefined {
  const signal = findSignal(name.toUpperCase());
  return signal !== undefined && signal <= LAST_REAL_SIGNAL ? signal : undefined;
}

const unknownSignal = (call: Call, name: string): 1 =>
  call.error(`unknown signal: SIG${name.toUpperCase().replace(/^SIG/, "")}`);

function listSignals(call: Call, operands: readonly string[]): number {
  if (operands.length === 0) call.writeLine(SIGNAL_NAMES.slice(1, LAST_REAL_SIGNAL + 1).join(" "));
  let failures = 0;
  for (const operand of operands) {
    if (/^\d+$/.test(operand)) {
      // An exit status names the signal that caused it.
      const signal = leadingNumber(operand) & ~0x80;
      call.writeLine(signal >= 1 && signal <= LAST_REAL_SIGNAL ? SIGNAL_NAMES[signal] : `${signal}`);
    } else if (realSignal(operand)) call.writeLine(`${realSignal(operand)}`);
    else failures += unknownSignal(call, operand);
  }
  return failures;
}

/** Takes the option that names a signal off the front of `words`. */
function takeSignal(call: Call, words: string[]): number {
  if (!/^-./.test(words[0] ?? "") || words[0] === "--") return Signal.SIGTERM;
  const option = words.shift()!;
  const name = option === "-s" || option === "-n"
    ? words.shift() ?? call.refuse(`${option}: argument expected`)
    : option.slice(1);
  if (/^\d+$/.test(name)) return leadingNumber(name);
  if (option === "-n" || /^-\d/.test(option)) {
    call.refuse(`invalid signal number: ${option === "-n" ? name : option}`);
  }
  const signal = realSignal(name);
  if (signal === undefined) unknownSignal(call, name);
  return signal ?? call.refuse("type kill -l for a list of signals");
}

function signalOne(call: Call, target: string, signal: number): number {
  const failed = (): number => call.error(`kill ${target} failed: ${errorText()}`);
  if (target[0] !== "%") {
    if (!/^-?\d+$/.test(target) || (Number(target) | 0) !== Number(target)) {
      return call.error(`illegal pid: ${target}`);
    }
    return sendSignal(Number(target) | 0, signal) ? 0 : failed();
  }
  const job = findJob(target);
  if (typeof job === "string") return call.error(job);
  if (!signalJob(job, signal)) return failed();
  if (job.isStopped && !NEED_NO_WAKING.includes(signal)) signalJob(job, Signal.SIGCONT);
  return 0;
}

function kill(call: Call): number {
  const words = [...call.operands];
  if (words[0] === "-l") return listSignals(call, words.slice(1));
  const signal = takeSignal(call, words);
  if (words[0] === "--" || words[0] === "-") words.shift();
  if (words.length === 0) return call.error("not enough arguments");
  const failures = words.reduce((count, target) => count + signalOne(call, target, signal), 0);
  // Higher statuses have meanings of their own.
  return failures < 126 ? failures : 1;
}

export const killBuiltins: Readonly<Record<string, Builtin>> = { kill: { keepsDoubleDash: true, run: kill } };
