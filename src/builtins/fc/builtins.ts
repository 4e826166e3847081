/** `fc` and its kin, whose work is loaded when one of them first runs. */
import { loadNow } from "../../sys/on-demand.ts";
import type { Builtin, Call } from "../builtin.ts";

function run(call: Call): number {
  return loadNow(import.meta, () => import("./fc.ts")).fc(call);
}

export const fcBuiltins: Readonly<Record<string, Builtin>> = {
  fc: { options: "aAdDe:EfiIlLmnpPrRst:W", undoable: true, run },
  history: { options: "adDEfiLmnpPrt:", impliedOptions: "l", undoable: true, run },
  r: { options: "IlLnr", impliedOptions: "s", undoable: true, run },
};
