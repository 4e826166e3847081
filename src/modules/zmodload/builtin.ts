/** The declaration of `zmodload`, whose work is loaded on demand. */
import type { Builtin } from "../../builtins/builtin.ts";
import { loadNow } from "../../sys/on-demand.ts";

export const zmodloadBuiltins: Record<string, Builtin> = {
  zmodload: {
    options: "AFRILP:abcfdilmpsue",
    run: (call) => loadNow(import.meta, () => import("./zmodload.ts")).zmodload(call),
  },
};
