/** dzsh/compsys: the work behind the bundled functions `compinit`, `compaudit`, `compdef` and `compdump`. */
import type { Builtin } from "../../builtins/builtin.ts";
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
    const [name, ...words] = call.operands;
    return OPERATIONS.get(name)?.(words) ?? call.error(`unknown operation: ${name}`);
  },
};

export const compsys: Module = { builtins: { compsys: builtin } };
