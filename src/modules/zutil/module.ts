/** zsh/zutil: styles, formatting and parsers, which the completion system and most plugins lean on. */
import type { Module } from "../module.ts";
import { styles } from "./styles.ts";
import { zformat } from "./zformat.ts";
import { zparseopts } from "./zparseopts.ts";
import { zregexparse } from "./zregexparse.ts";
import { zstyle } from "./zstyle.ts";

export const zutil: Module = {
  builtins: { zformat, zparseopts, zregexparse, zstyle },
  tearDown: () => styles.clear(),
};
