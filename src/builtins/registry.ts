/** The builtins that belong to no module. */
import type { Builtin } from "./builtin.ts";

export const CORE_BUILTINS: Readonly<Record<string, Builtin>> = {};
