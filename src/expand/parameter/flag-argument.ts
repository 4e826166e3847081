/** The strings that the flags `j`, `s`, `l` and `r` take. */
import { getScalar } from "../../state/values.ts";
import { decodeEscapes, PRINT } from "../../text/escapes.ts";
import type { TextSource } from "../substitutions.ts";
import type { FlagArgument } from "../syntax/flags.ts";

/** After `p`, a lone `$name` is read each time, and stands for itself while it is unset. */
export function compileFlagArgument({ text, escapes }: FlagArgument): TextSource {
  const decoded = escapes ? decodeEscapes(text, PRINT) : text;
  return escapes && /^\$\w+$/.test(text) ? () => getScalar(text.slice(1)) ?? decoded : () => decoded;
}
