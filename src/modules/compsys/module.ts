/** dzsh/compsys: the work behind `compinit` and its kin, and behind the busiest of the completion functions. */
import type { Builtin } from "../../builtins/builtin.ts";
import { loadNow } from "../../sys/on-demand.ts";
import type { Module } from "../module.ts";
import { compaudit } from "./audit.ts";
import { compdef } from "./compdef.ts";
import { compdump, compinit } from "./compinit.ts";

const OPERATIONS = new Map<string, (words: readonly string[]) => number>([
  ["audit", compaudit],
  ["define", compdef],
  ["dump", compdump],
  ["init", compinit],
]);

const builtin: Builtin = {
  minimumOperands: 1,
  run(call) {
    const operation = OPERATIONS.get(call.operands[0]);
    if (operation !== undefined) return operation(call.operands.slice(1));
    return loadNow(import.meta, () => import("./functions/table.ts")).runFunction(call);
  },
};

export const compsys: Module = { builtins: { compsys: builtin } };
