/** The `-u` and `-p` options that `print` and `read` share. */
import { coprocess } from "../exec/user-descriptors.ts";
import { wholeNumber } from "../text/number.ts";
import type { Call } from "./builtin.ts";

/** The descriptor that the options name, if they name one. `end` is the shell's end of the coprocess. */
export function chosenDescriptor(call: Call, end: "reader" | "writer"): number | undefined {
  const argument = call.value("u");
  if (call.has("p") || argument === "p") {
    return coprocess[end] < 0 ? call.refuse("-p: no coprocess") : coprocess[end];
  }
  if (argument === undefined) return undefined;
  return wholeNumber(argument) ?? call.refuse(`number expected after -u: ${argument}`);
}
