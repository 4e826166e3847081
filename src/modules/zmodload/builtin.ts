/** The declaration of `zmodload`, whose work is loaded on demand. */
import type { Builtin } from "../../builtins/builtin.ts";
import { loadNow } from "../../sys/on-demand.ts";

export const zmodload: Builtin = {
  options: "AFRILP:abcfdilmpsue",
  run: (call) => loadNow(import.meta, () => import("./zmodload.ts")).zmodload(call),
};
