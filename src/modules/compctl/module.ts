/** zsh/compctl: the older way to program completion, by flags rather than functions. */
import type { Builtin } from "../../builtins/builtin.ts";
import { extensions } from "../../completion/extensions.ts";
import { requireCompletion } from "../complete/guard.ts";
import type { Module } from "../module.ts";
import { completeByDefinitions, completeForWidget } from "./attempt.ts";
import { compctl as compctlBuiltin } from "./builtin.ts";
import { resetDefinitions } from "./definitions.ts";

/** Its status is 1 if there was a definition, and 0 if not. */
const compcall: Builtin = {
  options: "TD",
  maximumOperands: 0,
  run(call) {
    requireCompletion(call);
    return Number(completeByDefinitions({ first: call.has("T"), byDefault: call.has("D") }));
  },
};

export const compctl: Module = {
  builtins: { compcall, compctl: compctlBuiltin },
  setUp: () => void (extensions.addDefaultMatches = completeForWidget),
  tearDown() {
    extensions.addDefaultMatches = undefined;
    resetDefinitions();
  },
};
