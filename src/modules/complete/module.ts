/** The `zsh/complete` module. `compinit` and `zstyle` load it, so the engine waits for its first use. */
import type { Builtin } from "../../builtins/builtin.ts";
import { connections } from "../../editor/connections.ts";
import { loadNow } from "../../sys/on-demand.ts";
import type { ConditionDefinition, Module } from "../module.ts";
import type { ConditionName } from "./compset.ts";

const adding = () => loadNow(import.meta, () => import("./compadd.ts"));
const setting = () => loadNow(import.meta, () => import("./compset.ts"));
const widgets = () => loadNow(import.meta, () => import("../../completion/widgets.ts"));

const compadd: Builtin = { keepsDoubleDash: true, run: (call) => adding().runCompadd(call) };

const compset: Builtin = {
  minimumOperands: 1,
  maximumOperands: 3,
  keepsDoubleDash: true,
  run: (call) => setting().runCompset(call),
};

function condition(
  name: ConditionName,
  minimumOperands: number,
  maximumOperands: number,
): ConditionDefinition {
  return { minimumOperands, maximumOperands, test: (operands) => setting().testCondition(name, operands) };
}

export const complete: Module = {
  builtins: { compadd, compset },
  conditions: {
    after: condition("after", 1, 1),
    between: condition("between", 2, 2),
    prefix: condition("prefix", 1, 2),
    suffix: condition("suffix", 1, 2),
  },
  setUp() {
    connections.runCompletionWidget = (widget, args) => widgets().runCompletionWidget(widget, args);
  },
  tearDown() {
    connections.runCompletionWidget = undefined;
  },
};
