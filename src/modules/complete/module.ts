/** The `zsh/complete` module. */
import { connections } from "../../editor/connections.ts";
import { completion } from "../../completion/state.ts";
import { invalidate } from "../../completion/listing/showing.ts";
import { runCompletionWidget } from "../../completion/widgets.ts";
import type { Module } from "../module.ts";
import { compadd } from "./compadd.ts";
import { compset, conditions } from "./compset.ts";

export const complete: Module = {
  builtins: { compadd, compset },
  conditions,
  setUp() {
    connections.completion = {
      runWidget: runCompletionWidget,
      invalidate,
      endMenu: () => completion.inMenu = false,
    };
  },
  tearDown() {
    connections.completion = undefined;
  },
};
