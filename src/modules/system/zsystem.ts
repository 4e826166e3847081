/** `zsystem flock` and `zsystem supports`. */
import { evaluateArithmetic, evaluateIndex } from "../../arith/evaluate.ts";
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { userDescriptors } from "../../exec/user-descriptors.ts";
import { splitReference } from "../../expand/reference.ts";
import { errorText } from "../../state/diagnostics.ts";
import { setInheritable } from "../../sys/descriptors.ts";
import { open } from "../../sys/files.ts";
import { errno } from "../../sys/libc.ts";
import { Errno, Lock, Open } from "../../sys/platform.ts";
import { lockFile } from "../../sys/record-locks.ts";
import { toDouble } from "../../text/number.ts";
import { optionsIn } from "../arguments.ts";
import { assignDescriptor, closeForUser, giveToUser } from "../user-descriptors.ts";
import { despiteSignals, pause } from "../waiting.ts";

type Subcommand = (call: Call, words: string[]) => number;

const SUBCOMMANDS: ReadonlyMap<string, Subcommand> = new Map([["flock", flock], ["supports", supports]]);

export const zsystem: Builtin = {
  minimumOperands: 1,
  run(call) {
    const [name, ...words] = call.operands;
    return SUBCOMMANDS.get(name)?.(call, words) ?? call.error(`unknown subcommand: ${name}`);
  },
};

function supports(call: Call, words: string[]): number {
  if (words.length !== 1) {
    call.refuse(`supports: ${words.length === 0 ? "not enough" : "too many"} arguments`, 255);
  }
  return SUBCOMMANDS.has(words[0]) ? 0 : 1;
}

/** In seconds. A negative timeout is none. */
interface Patience {
  timeout: number;
  interval: number;
}

const LONGEST_TIMEOUT = 2 ** 30 - 1;
const LONGEST_INTERVAL = 0.999 * 2 ** 63 / 1e6;
const TIMED_OUT = 2;

const lockDescriptors = new Set<number>();

function flock(call: Call, words: string[]): number {
  const patience = { timeout: -1, interval: 1 };
  while (words[0]?.[0] === "-") {
    const word = words.shift()!;
    if (word === "-" || word === "--") break;
    for (const { letter, takeArgument } of optionsIn(word, words)) {
      if ("eru".includes(letter)) call.setOption(letter, "-");
      else if (letter === "f") call.setOption(letter, "-", variableName(call, takeArgument()));
      else if (letter === "t") patience.timeout = timeout(call, takeArgument());
      else if (letter === "i") patience.interval = interval(call, takeArgument());
      else call.refuse(`flock: unknown option: ${letter}`);
    }
  }
  if (words.length !== 1) {
    return call.error(`flock: ${words.length === 0 ? "not enough" : "too many"} arguments`);
  }
  return call.has("u") ? unlock(call, evaluateIndex(words[0])) : lock(call, words[0], patience);
}

function variableName(call: Call, text = ""): string {
  return splitReference(text) ? text : call.refuse("flock: option f requires a variable name");
}

function timeout(call: Call, text: string | undefined): number {
  const seconds = toDouble(
    evaluateArithmetic(text ?? call.refuse("flock: option t requires a numeric timeout")),
  );
  return seconds <= LONGEST_TIMEOUT ? seconds : call.refuse(`flock: invalid timeout value: '${text}'`);
}

function interval(call: Call, text: string | undefined): number {
  if (text === undefined) call.refuse("flock: option i requires a numeric retry interval");
  const seconds = toDouble(evaluateArithmetic(text));
  return seconds > 0 && seconds <= LONGEST_INTERVAL
    ? seconds
    : call.refuse(`flock: invalid interval value: '${text}'`);
}

function unlock(call: Call, fd: number): number {
  if (!lockDescriptors.delete(fd) || !userDescriptors.has(fd)) {
    return call.error(`flock: file descriptor ${fd} not in use for locking`);
  }
  closeForUser(fd);
  return 0;
}

function lock(call: Call, path: string, patience: Patience): number {
  const opened = open(path, call.has("r") ? Open.O_RDONLY : Open.O_RDWR);
  const fd = opened < 0 ? opened : giveToUser(opened, "high");
  if (fd < 0) return call.error(`failed to open ${path} for writing: ${errorText()}`);
  setInheritable(fd, call.has("e"));
  let outcome: Outcome | undefined;
  try {
    outcome = acquire(fd, call.has("r") ? Lock.F_RDLCK : Lock.F_WRLCK, patience);
    if (outcome === "failed") return call.error(`failed to lock file ${path}: ${errorText()}`);
    if (outcome === "timed out") return TIMED_OUT;
  } finally {
    if (outcome !== "locked") closeForUser(fd);
  }
  lockDescriptors.add(fd);
  if (call.has("f")) assignDescriptor(call.value("f")!, fd);
  return 0;
}

type Outcome = "locked" | "failed" | "timed out";

function acquire(fd: number, type: Lock, { timeout, interval }: Patience): Outcome {
  if (timeout <= 0) return despiteSignals(() => lockFile(fd, type, timeout < 0)) ? "locked" : "failed";
  const deadline = performance.now() + timeout * 1000;
  while (!lockFile(fd, type, false)) {
    if (errno() !== Errno.EAGAIN && errno() !== Errno.EACCES) return "failed";
    const remaining = deadline - performance.now();
    if (remaining <= 0) return "timed out";
    if (!pause(Math.min(remaining, interval * 1000))) return "failed";
  }
  return "locked";
}
