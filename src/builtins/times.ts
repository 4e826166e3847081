/** `times`. */
import { resourceUsage } from "../sys/process.ts";
import type { Builtin, Call } from "./builtin.ts";

function minutesAndSeconds(seconds: number): string {
  const hundredths = Math.floor(seconds * 100);
  return `${Math.floor(hundredths / 6000)}m${(hundredths % 6000 / 100).toFixed(2)}s`;
}

function times(call: Call): number {
  for (const { user, system } of [resourceUsage("self"), resourceUsage("children")]) {
    call.writeLine(`${minutesAndSeconds(user)} ${minutesAndSeconds(system)}`);
  }
  return 0;
}

export const timesBuiltins: Record<string, Builtin> = {
  times: { maximumOperands: 0, special: true, run: times },
};
