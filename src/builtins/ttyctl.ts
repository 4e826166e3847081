/** `ttyctl`. */
import { terminalSettings } from "../state/terminal.ts";
import type { Builtin, Call } from "./builtin.ts";

function ttyctl(call: Call): number {
  if (call.hasAny("fu")) terminalSettings.frozen = call.has("f");
  else call.writeLine(`tty is ${terminalSettings.frozen ? "" : "not "}frozen`);
  return 0;
}

export const ttyctlBuiltins: Record<string, Builtin> = {
  ttyctl: { options: "fu", maximumOperands: 0, run: ttyctl },
};
