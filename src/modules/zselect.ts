/** zsh/zselect: waiting until any of several descriptors is ready. */
import type { Builtin, Call } from "../builtins/builtin.ts";
import { assignAssociation, assignReference, splitReference } from "../expand/reference.ts";
import { errorText } from "../state/diagnostics.ts";
import { Errno, Poll } from "../sys/platform.ts";
import { clampToInt } from "../text/number.ts";
import { optionsIn } from "./arguments.ts";
import type { Module } from "./module.ts";
import { awaitEvents } from "./waiting.ts";

/** What to ask `poll` for, and which of its answers `select` would count as ready. */
const CONDITIONS = {
  r: { events: Poll.POLLIN, ready: Poll.POLLIN | Poll.POLLHUP | Poll.POLLERR },
  w: { events: Poll.POLLOUT, ready: Poll.POLLOUT | Poll.POLLERR },
  e: { events: Poll.POLLPRI, ready: Poll.POLLPRI },
};
type Condition = keyof typeof CONDITIONS;

interface Watch {
  readonly fd: number;
  readonly condition: Condition;
  readonly events: number;
}

class Request {
  readonly watches: Watch[] = [];
  milliseconds = Infinity;
  array = "reply";
  association: string | undefined;
  private condition: Condition = "r";

  constructor(private readonly call: Call) {
    const words = [...call.operands];
    for (let word = words.shift(); word !== undefined; word = words.shift()) {
      if (word[0] === "-") this.readOptions(word, words);
      else this.watch(word);
    }
  }

  private readOptions(word: string, following: string[]): void {
    for (const { letter, takeArgument } of optionsIn(word, following)) {
      if (letter === "r" || letter === "w" || letter === "e") this.condition = letter;
      else if (!"aAt".includes(letter)) return this.watch(word.slice(word.indexOf(letter, 1)));
      else this.setOption(letter, takeArgument() ?? this.call.refuse(`argument expected after -${letter}`));
    }
  }

  private setOption(letter: string, value: string): void {
    if (letter === "t") {
      this.milliseconds = 10 * this.number(value, "number expected after -t", "-t argument");
    } else if (/^\d/.test(value) || !splitReference(value)) this.call.refuse(`invalid array name: ${value}`);
    else if (letter === "a") this.array = value;
    else this.association = value;
  }

  private number(text: string, complaint: string, noun: string): number {
    const [, digits, garbage] = /^(\d+)(.*)/s.exec(text) ?? this.call.refuse(complaint);
    return garbage === "" ? Number(digits) : this.call.refuse(`garbage after ${noun}: ${garbage}`);
  }

  private watch(text: string): void {
    const fd = clampToInt(this.number(text, `expecting file descriptor: ${text}`, "file descriptor"));
    const { condition } = this;
    if (this.watches.some((watch) => watch.fd === fd && watch.condition === condition)) return;
    this.watches.push({ fd, condition, events: CONDITIONS[condition].events });
  }
}

/** Returns the watches that are ready, which after a timeout are none. */
function select(call: Call, watches: readonly Watch[], milliseconds: number): Watch[] {
  const start = performance.now();
  const events = awaitEvents(watches, milliseconds > Number.MAX_SAFE_INTEGER ? -1 : milliseconds) ??
    call.refuse(`error on select: ${errorText()}`);
  if (events.some((event) => event & Poll.POLLNVAL)) {
    call.refuse(`error on select: ${errorText(Errno.EBADF)}`);
  }
  const ready = watches.filter(({ condition }, index) => events[index] & CONDITIONS[condition].ready);
  const quiet = watches.filter((_, index) => events[index] === 0);
  if (ready.length > 0 || quiet.length === watches.length) return ready;
  // `poll` reports a hang-up unasked; such a descriptor will never be ready for what was asked.
  return select(call, quiet, Math.max(milliseconds - (performance.now() - start), 0));
}

function report({ array, association }: Request, ready: Watch[]): void {
  const words: string[] = [];
  const lettersByDescriptor = new Map<string, string>();
  ready.sort((a, b) => a.fd - b.fd);
  for (const letter of Object.keys(CONDITIONS)) {
    const descriptors = ready.filter(({ condition }) => condition === letter).map(({ fd }) => `${fd}`);
    if (descriptors.length > 0) words.push(`-${letter}`, ...descriptors);
    for (const fd of descriptors) lettersByDescriptor.set(fd, (lettersByDescriptor.get(fd) ?? "") + letter);
  }
  if (association === undefined) assignReference(array, words);
  else assignAssociation(association, [...lettersByDescriptor].flat());
}

const builtin: Builtin = {
  run(call) {
    const request = new Request(call);
    const ready = select(call, request.watches, request.milliseconds);
    if (ready.length === 0) return 1;
    report(request, ready);
    return 0;
  },
};

export const zselect: Module = { builtins: { zselect: builtin } };
