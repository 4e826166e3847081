/** The builtins that belong to no module. */
import { builtins } from "../exec/builtin-table.ts";
import { loadNow } from "../sys/on-demand.ts";
import type { Builtin } from "./builtin.ts";
import { controlFlowBuiltins } from "./control-flow.ts";
import { emulateBuiltins } from "./emulate.ts";
import { fcBuiltins } from "./fc/builtins.ts";
import { DeferredCommand, toCommand } from "./invoke.ts";
import { setBuiltins } from "./parameters/set.ts";
import { shiftBuiltins } from "./parameters/shift.ts";
import { typesetBuiltins } from "./parameters/typeset.ts";
import { unsetBuiltins } from "./parameters/unset.ts";
import { printBuiltins } from "./print/print.ts";
import { setoptBuiltins } from "./setopt.ts";
import { sourceBuiltins } from "./source.ts";
import { testBuiltins } from "./test.ts";

type Family = Readonly<Record<string, Builtin>>;

/** Few scripts do without these. */
const RESIDENT: Family = {
  ...controlFlowBuiltins,
  ...sourceBuiltins,
  ...printBuiltins,
  ...typesetBuiltins,
  ...unsetBuiltins,
  ...setBuiltins,
  ...shiftBuiltins,
  ...emulateBuiltins,
  ...fcBuiltins,
  ...setoptBuiltins,
  ...testBuiltins,
};

/** By the names in each. A family is loaded when one of them is first used. */
export const DEFERRED: Readonly<Record<string, () => Family>> = {
  "alias unalias": () => loadNow(import.meta, () => import("./alias.ts")).aliasBuiltins,
  "cd chdir dirs popd pushd pwd": () => loadNow(import.meta, () => import("./cd.ts")).cdBuiltins,
  "disable enable": () => loadNow(import.meta, () => import("./enable.ts")).enableBuiltins,
  "autoload functions unfunction": () =>
    loadNow(import.meta, () => import("./functions/functions.ts")).functionBuiltins,
  "hash rehash unhash": () => loadNow(import.meta, () => import("./hash.ts")).hashBuiltins,
  "bg disown fg jobs suspend": () => loadNow(import.meta, () => import("./jobs/jobs.ts")).jobBuiltins,
  "kill": () => loadNow(import.meta, () => import("./jobs/kill.ts")).killBuiltins,
  "wait": () => loadNow(import.meta, () => import("./jobs/wait.ts")).waitBuiltins,
  "getopts": () => loadNow(import.meta, () => import("./parameters/getopts.ts")).getoptsBuiltins,
  "getln read": () => loadNow(import.meta, () => import("./read/read.ts")).readBuiltins,
  "times": () => loadNow(import.meta, () => import("./times.ts")).timesBuiltins,
  "trap": () => loadNow(import.meta, () => import("./trap.ts")).trapBuiltins,
  "ttyctl": () => loadNow(import.meta, () => import("./ttyctl.ts")).ttyctlBuiltins,
  "umask": () => loadNow(import.meta, () => import("./umask.ts")).umaskBuiltins,
  "type whence where which": () => loadNow(import.meta, () => import("./whence.ts")).whenceBuiltins,
  "zcompile": () => loadNow(import.meta, () => import("./zcompile.ts")).zcompileBuiltins,
};

export function registerBuiltins(): void {
  for (const name in RESIDENT) builtins.set(name, toCommand(RESIDENT[name]));
  for (const names in DEFERRED) {
    for (const name of names.split(" ")) {
      builtins.set(
        name,
        new DeferredCommand(() => DEFERRED[names]()[name]),
      );
    }
  }
}
