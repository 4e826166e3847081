/** The `STTY` parameter, when it is assigned before a program. */
import { unsetParameter } from "../state/assignment.ts";
import { shellTerminal } from "../state/terminal.ts";
import { getScalar } from "../state/values.ts";
import { isTerminal } from "../sys/descriptors.ts";
import { processGroupOf } from "../sys/process.ts";
import { foregroundGroup, TerminalModes } from "../sys/terminal.ts";
import { evaluateCode } from "./evaluate.ts";
import type { Runner } from "./flow.ts";

/** Runs the program in the modes that `STTY` asks for, which end with it. */
export function withSttyModes(run: Runner): number {
  const terminal = shellTerminal(), settings = getScalar("STTY");
  if (!isTerminal(0) || foregroundGroup(terminal) !== processGroupOf(0)) return run();
  const modes = TerminalModes.of(terminal);
  unsetParameter("STTY");
  try {
    if (settings) evaluateCode(`command stty ${settings}`, "stty");
    return run();
  } finally {
    modes?.applyTo(terminal);
  }
}
