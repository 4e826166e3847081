/** zsh/system: system calls as builtins, with no buffering and statuses that tell failures apart. */
import type { Builtin } from "../../builtins/builtin.ts";
import { assignReference } from "../../expand/reference.ts";
import { execution } from "../../state/execution.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { writeTo } from "../../state/output.ts";
import { specialArray } from "../../state/special.ts";
import { ERROR_NAMES } from "../../sys/error-names.ts";
import { errno, systemErrorText } from "../../sys/libc.ts";
import { parentProcessId, processId } from "../../sys/process.ts";
import { leadingNumber } from "../../text/number.ts";
import { checkedName } from "../arguments.ts";
import type { Module } from "../module.ts";
import { tableView } from "../parameter/view.ts";
import { sysopen, sysseek, systell } from "./opening.ts";
import { sysread, syswrite } from "./transfer.ts";
import { zsystem } from "./zsystem.ts";

const UNKNOWN_ERROR_NAME = 2;

const syserror: Builtin = {
  options: "e:p:",
  maximumOperands: 1,
  undoable: true,
  run(call) {
    const target = checkedName(call, call.value("e"));
    const [error = `${errno()}`] = call.operands;
    const numeric = /^\d+$/.test(error);
    if (!numeric && !ERROR_NAMES.includes(error)) return UNKNOWN_ERROR_NAME;
    const code = numeric ? leadingNumber(error) : ERROR_NAMES.indexOf(error) + 1;
    const message = (call.value("p") ?? "") + systemErrorText(code);
    if (target === undefined) writeTo(2, `${message}\n`);
    else assignReference(target, message);
    return 0;
  },
};

const PROCESS_IDS: ReadonlyMap<string, () => number> = new Map([
  ["pid", processId],
  ["ppid", parentProcessId],
  ["procsubstpid", () => execution.lastSubstitutionId],
]);

function processIdNamed(key: string): string | undefined {
  // A subshell that is asked for its process must have one.
  requireOwnProcess();
  return PROCESS_IDS.get(key)?.().toString();
}

export const system: Module = {
  builtins: { syserror, sysread, syswrite, sysopen, sysseek, zsystem },
  mathFunctions: { systell },
  parameters: {
    errnos: specialArray({ get: () => [...ERROR_NAMES] }),
    sysparams: tableView({ keys: () => [...PROCESS_IDS.keys()], get: processIdNamed }),
  },
};
