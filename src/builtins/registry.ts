/** The builtins that belong to no module. */
import type { Builtin } from "./builtin.ts";
import { printBuiltins } from "./print/print.ts";
import { readBuiltins } from "./read/read.ts";

export const CORE_BUILTINS: Readonly<Record<string, Builtin>> = {
  ...printBuiltins,
  ...readBuiltins,
};
