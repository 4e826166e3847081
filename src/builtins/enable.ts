/** `enable` and `disable`. */
import { builtins } from "../exec/builtin-table.ts";
import { defineFunction, removeFunction } from "../exec/functions.ts";
import { patternNames, setPatternDisabled } from "../pattern/disabled.ts";
import { aliases, reservedWords, suffixAliases } from "../state/aliases.ts";
import { functions } from "../state/functions.ts";
import type { Table } from "../state/table.ts";
import { aliasDefinition } from "./alias.ts";
import type { Builtin, Call } from "./builtin.ts";
import { printFunction } from "./functions/definition.ts";
import { changeEntries, showEntries } from "./table-entries.ts";

type State = "enabled" | "disabled";

function switchEntries<T>(
  call: Call,
  state: State,
  table: Table<T>,
  describe: (name: string, entry: T) => string,
): number {
  if (call.operands.length > 0) {
    return changeEntries(
      call,
      () => table.allNames(),
      (name) => table.setDisabled(name, state === "disabled"),
    );
  }
  return showEntries(
    call,
    table.names(state),
    (name) => call.writeLine(describe(name, table.getEvenIfDisabled(name)!)),
  );
}

/** A `TRAP` function takes its trap with it. */
function switchFunction(name: string, state: State): boolean {
  const fn = functions.getEvenIfDisabled(name);
  if (fn === undefined) return false;
  if (state === "enabled") defineFunction(fn);
  else {
    removeFunction(name);
    functions.set(name, fn, true);
  }
  return true;
}

function switchFunctions(call: Call, state: State): number {
  if (call.operands.length > 0) {
    return changeEntries(call, () => functions.allNames(), (name) => switchFunction(name, state));
  }
  return showEntries(
    call,
    functions.names(state),
    (name) => call.write(printFunction(functions.getEvenIfDisabled(name)!)),
  );
}

function switchPatterns(call: Call, state: State): number {
  if (call.operands.length === 0) {
    if (patternNames(state).length === 0) return 0;
    call.writeLine(patternNames(state).map((name) => `'${name}'`).join(" "));
  }
  const unknown = call.operands.filter((name) => !setPatternDisabled(name, state === "disabled"));
  return unknown.length > 0 ? call.fail(`invalid pattern: ${unknown[0]}`) : 0;
}

function switchTo(call: Call, state: State): number {
  if (call.has("p")) return switchPatterns(call, state);
  if (call.has("f")) return switchFunctions(call, state);
  if (call.has("r")) return switchEntries(call, state, reservedWords, (name) => name);
  if (call.hasAny("as")) {
    return switchEntries(call, state, call.has("s") ? suffixAliases : aliases, aliasDefinition);
  }
  return switchEntries(call, state, builtins, (name) => name);
}

export const enableBuiltins: Record<string, Builtin> = {
  disable: { options: "afmprs", undoable: true, run: (call) => switchTo(call, "disabled") },
  enable: { options: "afmprs", undoable: true, run: (call) => switchTo(call, "enabled") },
};
