/** The resources that Linux limits. */
import type { Call } from "../../builtins/builtin.ts";
import { childLimits } from "../../state/child-limits.ts";
import { errorText } from "../../state/diagnostics.ts";
import { getLimit, type Limit, UNLIMITED } from "../../sys/limits.ts";
import { effectiveUserId } from "../../sys/users.ts";

export interface Resource {
  /** For `limit`. */
  readonly name: string;
  readonly measure: "seconds" | "microseconds" | "bytes" | "count";
  /** For `ulimit`, with the size of its unit. */
  readonly letter: string;
  readonly unit: bigint;
  readonly description: string;
}

const resource = (
  name: string,
  measure: Resource["measure"],
  letter: string,
  unit: bigint,
  description: string,
): Resource => ({ name, measure, letter, unit, description });

/** By the number that the system gives each. */
export const RESOURCES: readonly Resource[] = [
  resource("cputime", "seconds", "t", 1n, "cpu time (seconds)"),
  resource("filesize", "bytes", "f", 512n, "file size (blocks)"),
  resource("datasize", "bytes", "d", 1024n, "data seg size (kbytes)"),
  resource("stacksize", "bytes", "s", 1024n, "stack size (kbytes)"),
  resource("coredumpsize", "bytes", "c", 512n, "core file size (blocks)"),
  resource("resident", "bytes", "m", 1024n, "resident set size (kbytes)"),
  resource("maxproc", "count", "u", 1n, "processes"),
  resource("descriptors", "count", "n", 1n, "file descriptors"),
  resource("memorylocked", "bytes", "l", 1024n, "locked-in-memory size (kbytes)"),
  resource("addressspace", "bytes", "v", 1024n, "address space (kbytes)"),
  resource("maxfilelocks", "count", "x", 1n, "file locks"),
  resource("sigpending", "count", "i", 1n, "pending signals"),
  resource("msgqueue", "count", "q", 1n, "bytes in POSIX msg queues"),
  resource("nice", "count", "e", 1n, "max nice"),
  resource("rt_priority", "count", "r", 1n, "max rt priority"),
  resource("rt_time", "microseconds", "", 1n, "rt cpu time (microseconds)"),
];

/** The limit that a child would be under. */
export function readLimit(call: Call, number: number): Limit {
  return childLimits.get(number) ?? getLimit(number) ?? call.refuse(`can't read limit: ${errorText()}`);
}

export const isSuperuser = (): boolean => effectiveUserId() === 0;

export function raisesHardLimit(number: number, value: bigint): boolean {
  return value > (getLimit(number)?.hard ?? UNLIMITED);
}

/** A soft limit cannot stay above the hard one. */
export function withHardLimit(limit: Limit, hard: bigint): Limit {
  return { soft: limit.soft > hard ? hard : limit.soft, hard };
}

export function scaled(digits: string, unit: bigint): bigint {
  const value = BigInt(digits) * unit;
  return value > UNLIMITED ? UNLIMITED : value;
}
