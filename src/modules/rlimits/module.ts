/** zsh/rlimits. */
import type { Module } from "../module.ts";
import { limit, unlimit } from "./limit.ts";
import { ulimit } from "./ulimit.ts";

export const rlimits: Module = {
  builtins: {
    limit: { options: "sh", run: limit },
    ulimit: { run: ulimit },
    unlimit: { options: "hs", run: unlimit },
  },
};
