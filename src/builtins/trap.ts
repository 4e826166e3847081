/** `trap`. */
import { JOB_CONTROL_SIGNALS } from "../exec/signal-policy.ts";
import { setTrap, type Trap, type TrapAction, traps } from "../exec/trap-table.ts";
import { attempt } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { parseCode } from "../state/parsing.ts";
import { findSignal, SIGNAL_NAMES } from "../state/signal-names.ts";
import { printList } from "../syntax/printer.ts";
import { quote } from "../text/quote.ts";
import type { Builtin, Call } from "./builtin.ts";
import { printFunction } from "./functions/definition.ts";

function describe({ action, name }: Trap): string {
  return action.kind === "list"
    ? `trap -- ${quote(action.code, "readable")} ${name}\n`
    : printFunction(action.definition);
}

function applyTo(call: Call, names: readonly string[], action?: TrapAction): number {
  for (const written of names) {
    const signal = findSignal(written);
    if (signal === undefined) return call.error(`undefined signal: ${written}`);
    const name = /^\d/.test(written) ? SIGNAL_NAMES[signal] : written.toUpperCase().replace(/^SIG/, "");
    if (action && isSet(Option.Monitor) && JOB_CONTROL_SIGNALS.includes(signal)) {
      call.fail(`can't trap SIG${name} in interactive shells`);
    }
    setTrap(signal, action, name);
  }
  return 0;
}

function trap(call: Call): number {
  const [first, ...rest] = call.operands;
  if (first === undefined) {
    for (const each of traps) if (each !== undefined) call.write(describe(each));
    return 0;
  }
  if (first === "-") {
    return applyTo(call, rest.length > 0 ? rest : SIGNAL_NAMES.filter((_, signal) => traps[signal]));
  }
  if (findSignal(first) !== undefined && (rest.length === 0 || /^(\d+|[A-Z0-9]+)$/.test(first))) {
    return applyTo(call, call.operands);
  }
  const list = attempt(() => parseCode(first));
  if (list === undefined) return call.error("couldn't parse trap command");
  return applyTo(call, rest, { kind: "list", code: printList(list) });
}

export const trapBuiltins: Readonly<Record<string, Builtin>> = { trap: { special: true, run: trap } };
