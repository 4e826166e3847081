/** The reports of `time`, `REPORTTIME` and `REPORTMEMORY`. */
import { writeTo } from "../../state/output.ts";
import { DEFAULT_TIME_FORMAT } from "../../state/shell-parameters.ts";
import { getNumber, getScalar } from "../../state/values.ts";
import { type ResourceUsage, resourceUsage } from "../../sys/process.ts";
import type { Job } from "./job.ts";

const COUNTERS: Readonly<Record<string, keyof ResourceUsage>> = {
  W: "swaps",
  F: "majorFaults",
  R: "minorFaults",
  I: "inputs",
  O: "outputs",
  r: "messagesReceived",
  s: "messagesSent",
  k: "signals",
  w: "voluntarySwitches",
  c: "involuntarySwitches",
};

function clockTime(seconds: number): string {
  const [hours, minutes, rest] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  if (hours === 0 && minutes === 0) return rest.toFixed(3);
  const tail = rest.toFixed(2).padStart(5, "0");
  return hours === 0 ? `${minutes}:${tail}` : `${hours}:${`${minutes}`.padStart(2, "0")}:${tail}`;
}

function formatSeconds(seconds: number, style: string): string {
  if (style === "*") return clockTime(seconds);
  return style === ""
    ? `${seconds.toFixed(2)}s`
    : `${(seconds * (style === "m" ? 1e3 : 1e6)).toFixed(0)}${style}s`;
}

function printTimes(name: string, elapsed: number, usage: ResourceUsage): void {
  const total = usage.user + usage.system;
  const average = (amount: number): string => `${total > 0 ? Math.floor(amount / total) : 0}`;
  const others: Readonly<Record<string, string>> = {
    "%": "%",
    J: name,
    P: `${Math.floor(100 * total / elapsed) || 0}%`,
    M: `${Math.floor(usage.maxResident / 1024)}`,
    X: average(usage.sharedText),
    D: average(usage.unsharedData + usage.unsharedStack),
    K: average(usage.sharedText + usage.unsharedData + usage.unsharedStack),
  };
  const report = (getScalar("TIMEFMT") ?? DEFAULT_TIME_FORMAT).replace(
    /%(?:([*mu]?)([EUS])|(.))/gs,
    (escape, style, time, letter) => {
      if (time) {
        return formatSeconds(
          time === "E" ? elapsed : time === "U" ? usage.user : usage.system,
          style,
        );
      }
      return letter in COUNTERS ? `${usage[COUNTERS[letter]]}` : others[letter] ?? escape;
    },
  );
  writeTo(2, `${report}\n`);
}

function exceedsThresholds({ processes }: Job): boolean {
  const [time, memory] = [getNumber("REPORTTIME") ?? -1, getNumber("REPORTMEMORY") ?? -1];
  if (time < 0 && memory < 0) return false;
  const usages = processes.flatMap(({ usage }) => usage ?? []);
  return (time >= 0 && usages.reduce((sum, { user, system }) => sum + user + system, 0) >= time) ||
    (memory >= 0 && usages.some(({ maxResident }) => maxResident / 1024 > memory));
}

export function reportTimes(job: Job): void {
  if (!job.timed && !exceedsThresholds(job)) return;
  for (const { describe, started, ended, usage } of job.processes) {
    if (usage) printTimes(describe(), (ended - started) / 1000, usage);
  }
}

/** `time` with no pipeline. */
export function reportShellTimes(): void {
  const elapsed = performance.now() / 1000;
  printTimes("shell", elapsed, resourceUsage("self"));
  printTimes("children", elapsed, resourceUsage("children"));
}
