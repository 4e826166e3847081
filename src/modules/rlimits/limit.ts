/** `limit` and `unlimit`, which without `-s` bind the shell's children alone. */
import type { Call } from "../../builtins/builtin.ts";
import { childLimits, imposeChildLimits } from "../../state/child-limits.ts";
import { type Limit, UNLIMITED } from "../../sys/limits.ts";
import { leadingNumber } from "../../text/number.ts";
import {
  isSuperuser,
  raisesHardLimit,
  readLimit,
  type Resource,
  RESOURCES,
  scaled,
  withHardLimit,
} from "./resources.ts";

const BYTE_UNITS: Readonly<Record<string, bigint>> = { "": 1024n, k: 1024n, m: 1024n ** 2n, g: 1024n ** 3n };
const TIME_UNITS: Readonly<Record<string, bigint>> = { "": 1n, m: 60n, h: 3600n };

function findResource(call: Call, word: string): number {
  if (/^\d/.test(word)) return leadingNumber(word);
  const candidates = RESOURCES.filter(({ name }) => name.startsWith(word));
  if (candidates.length === 0) call.refuse(`no such resource: ${word}`);
  if (candidates.length > 1) call.refuse(`ambiguous resource specification: ${word}`);
  return RESOURCES.indexOf(candidates[0]);
}

function formatValue(value: bigint, measure: Resource["measure"]): string {
  const twoDigits = (part: bigint): string => `${part % 60n}`.padStart(2, "0");
  if (value === UNLIMITED) return "unlimited";
  if (measure === "seconds") return `${value / 3600n}:${twoDigits(value / 60n)}:${twoDigits(value)}`;
  if (measure === "bytes") {
    return value >= BYTE_UNITS.m ? `${value / BYTE_UNITS.m}MB` : `${value / BYTE_UNITS.k}kB`;
  }
  return measure === "microseconds" ? `${value}us` : `${value}`;
}

function parseValue(call: Call, word: string, measure: Resource["measure"]): bigint {
  if (word === "unlimited") return UNLIMITED;
  const [, digits, factor] = /^(\d*)(.*)/s.exec(word)!;
  if (measure === "seconds" && /^:\d*$/.test(factor)) return scaled(digits, 60n) + BigInt(factor.slice(1));
  if (measure !== "seconds" && measure !== "bytes") {
    return factor === "" ? scaled(digits, 1n) : call.refuse("limit must be a number");
  }
  const units = measure === "bytes" ? BYTE_UNITS : TIME_UNITS;
  const letter = factor.toLowerCase();
  return Object.hasOwn(units, letter)
    ? scaled(digits, units[letter])
    : call.refuse(`unknown scaling factor: ${factor}`);
}

function show(call: Call, number: number): void {
  const { soft, hard } = readLimit(call, number);
  const { name, measure } = RESOURCES[number] ?? { name: `${number}`, measure: "count" };
  call.writeLine(name.padEnd(16) + formatValue(call.has("h") ? hard : soft, measure));
}

function store(call: Call, number: number, limit: Limit): number {
  childLimits.set(number, limit);
  return !call.has("s") || imposeChildLimits(call.name, [number]) ? 0 : 1;
}

function change(call: Call, number: number, value: bigint): number {
  const limit = readLimit(call, number);
  if (call.has("h")) {
    if (raisesHardLimit(number, value) && !isSuperuser()) return call.error("can't raise hard limits");
    return store(call, number, withHardLimit(limit, value));
  }
  return value > limit.hard
    ? call.error("limit exceeds hard limit")
    : store(call, number, { ...limit, soft: value });
}

export function limit(call: Call): number {
  const words = call.operands;
  if (words.length === 0 && call.has("s")) return imposeChildLimits(call.name) ? 0 : 1;
  if (words.length === 0) RESOURCES.forEach((_, number) => show(call, number));
  let status = 0;
  for (let index = 0; index < words.length; index += 2) {
    const number = findResource(call, words[index]);
    const measure = RESOURCES[number]?.measure ?? "count";
    if (index + 1 === words.length) show(call, number);
    else status |= change(call, number, parseValue(call, words[index + 1], measure));
  }
  return status;
}

function lift(call: Call, number: number): number {
  const limit = readLimit(call, number);
  if (!call.has("h")) return store(call, number, { ...limit, soft: limit.hard });
  if (raisesHardLimit(number, UNLIMITED) && !isSuperuser()) return call.error("can't remove hard limits");
  return store(call, number, { ...limit, hard: UNLIMITED });
}

export function unlimit(call: Call): number {
  const statuses = call.operands.length === 0
    ? RESOURCES.map((_, number) => lift(call, number))
    : call.operands.map((word) => lift(call, findResource(call, word)));
  return Math.max(...statuses);
}
