/** The hook that comes before each command of the top level, be that a prompt or a script. */
import { asOwnJob } from "../editor/suspension.ts";
import { hookFunctions, runHook } from "../exec/functions.ts";
import { attempt } from "../state/diagnostics.ts";
import { printList, printOneLine } from "../syntax/printer.ts";
import type { List } from "../syntax/tree.ts";

/** `typed` is the text as the history has it, which is empty for a script. */
export function runPreexecHook(typed: string, commands: List): void {
  if (hookFunctions("preexec").length === 0) return;
  attempt(() => asOwnJob(() => runHook("preexec", [typed, printOneLine(commands), printList(commands)])));
}
