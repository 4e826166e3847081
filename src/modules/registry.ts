/** The modules that `zmodload` knows. A module's code is evaluated when it is first loaded. */
import { loadNow } from "../sys/on-demand.ts";
import type { Module } from "./module.ts";

export const MODULES: Readonly<Record<string, () => Module>> = {
  "zsh/main": () => ({}),
  "zsh/parameter": () => loadNow(import.meta, () => import("./parameter/module.ts")).parameter,
  "zsh/rlimits": () => loadNow(import.meta, () => import("./rlimits/module.ts")).rlimits,
};
