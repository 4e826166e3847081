/** `ulimit`, whose limits bind the shell too. */
import type { Call } from "../../builtins/builtin.ts";
import { childLimits, imposeChildLimits } from "../../state/child-limits.ts";
import { UNLIMITED } from "../../sys/limits.ts";
import { leadingNumber } from "../../text/number.ts";
import { isSuperuser, raisesHardLimit, readLimit, RESOURCES, scaled, withHardLimit } from "./resources.ts";

const FILE_SIZE = 1;

/** Reads the option word that starts `words`, and returns the resources that it names. */
function readOptions(call: Call, words: string[]): number[] {
  const letters = words.shift()!.slice(1);
  if (letters === "") call.refuse("missing option letter");
  const named: number[] = [];
  for (const [offset, letter] of [...letters].entries()) {
    if ("HSa".includes(letter)) call.setOption(letter, "-");
    else if (letter === "N") {
      const number = letters.slice(offset + 1) || (words.shift() ?? call.refuse("number required after -N"));
      return [
        ...named,
        /^\d+$/.test(number) ? leadingNumber(number) : call.refuse(`invalid number: ${number}`),
      ];
    } else {
      const number = RESOURCES.findIndex((resource) => resource.letter === letter);
      named.push(number >= 0 ? number : call.refuse(`bad option: -${letter}`));
    }
  }
  return named;
}

function parseValue(call: Call, word: string, number: number): bigint {
  if (word === "unlimited") return UNLIMITED;
  if (word === "hard") return readLimit(call, number).hard;
  return /^\d*$/.test(word)
    ? scaled(word, RESOURCES[number]?.unit ?? 1n)
    : call.refuse(`invalid number: ${word}`);
}

function change(call: Call, number: number, word: string): number {
  const value = parseValue(call, word, number);
  let limit = readLimit(call, number);
  if (call.has("H")) {
    if (raisesHardLimit(number, value) && !isSuperuser()) {
      return call.error(`can't ${word === "unlimited" ? "remove" : "raise"} hard limits`);
    }
    limit = withHardLimit(limit, value);
  }
  if (call.has("S") || !call.has("H")) {
    if (value <= limit.hard) limit = { ...limit, soft: value };
    else if (word === "unlimited") limit = { ...limit, soft: limit.hard };
    else if (isSuperuser()) limit = { soft: value, hard: value };
    else return call.error("value exceeds hard limit");
  }
  childLimits.set(number, limit);
  return imposeChildLimits(call.name, [number]) ? 0 : 1;
}

function show(call: Call, number: number, labelled: boolean): void {
  const value = readLimit(call, number)[call.has("H") ? "hard" : "soft"];
  const { letter, unit, description } = RESOURCES[number] ?? { letter: "", unit: 1n, description: "" };
  const label = `-${letter || `N ${`${number}`.padStart(2)}`}: ${description}`.padEnd(36);
  call.writeLine((labelled ? label : "") + (value === UNLIMITED ? "unlimited" : value / unit));
}

export function ulimit(call: Call): number {
  const words = [...call.operands];
  const shown = new Set<number>();
  let status: number | undefined;
  while (words.length > 0) {
    const named = words[0][0] === "-" ? readOptions(call, words) : [];
    const value = words.length > 0 && words[0][0] !== "-" ? words.shift() : undefined;
    if (call.has("a") && (named.length > 0 || shown.size > 0)) call.refuse("no limits allowed with -a");
    if (value !== undefined) {
      if (call.has("a")) call.refuse("no arguments allowed after -a");
      status = change(call, named.pop() ?? FILE_SIZE, value) | (status ?? 0);
    }
    for (const number of named) shown.add(number);
  }
  if (call.has("a")) RESOURCES.forEach((_, number) => shown.add(number));
  if (shown.size === 0 && status === undefined) shown.add(FILE_SIZE);
  for (const number of [...shown].sort((a, b) => a - b)) show(call, number, shown.size > 1);
  return status ?? 0;
}
