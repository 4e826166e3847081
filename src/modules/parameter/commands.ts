/** The tables of what a command word can mean. */
import { builtins } from "../../exec/builtin-table.ts";
import { defineFunction, removeFunction } from "../../exec/functions.ts";
import { hashDirectories, hashedCommands } from "../../state/commands.ts";
import { attempt, warn } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { functions, functionSource, hasTrace, type ShellFunction, Trace } from "../../state/functions.ts";
import { isSet, Option } from "../../state/options.ts";
import { parseCode } from "../../state/parsing.ts";
import type { Table } from "../../state/table.ts";
import { printList, printRedirections } from "../../syntax/printer.ts";
import type { Alias } from "../../syntax/vocabulary.ts";
import type { View } from "./view.ts";

export type State = "enabled" | "disabled";

function entryIn<T>(table: Table<T>, name: string, state: State): T | undefined {
  return table.isDisabled(name) === (state === "disabled") ? table.getEvenIfDisabled(name) : undefined;
}

/** The entries in one state, read-only. */
function viewOf<T>(table: Table<T>, state: State, buckets: number, describe: (entry: T) => string): View {
  return {
    buckets,
    keys: () => table.names(state),
    has: (name) => entryIn(table, name, state) !== undefined,
    get(name) {
      const entry = entryIn(table, name, state);
      return entry && describe(entry);
    },
  };
}

export function aliasesView(table: Table<Alias>, state: State, global: boolean, buckets: number): View {
  const get = (name: string): string | undefined => {
    const alias = entryIn(table, name, state);
    return alias?.global === global ? alias.text : undefined;
  };
  const keys = (): string[] => table.names(state).filter((name) => get(name) !== undefined);
  return {
    buckets,
    keys,
    get,
    set: (name, text) => table.set(name, { text, global }, state === "disabled"),
    delete: (name) => table.delete(name),
    clear: () => keys().forEach((name) => table.delete(name)),
  };
}

export function builtinsView(state: State): View {
  return viewOf(builtins, state, 85, ({ load }) => load ? "undefined" : "defined");
}

function functionBody({ body, redirections, autoload, trace }: ShellFunction): string {
  if (body === undefined) {
    const letters = (autoload?.noAliases ? "U" : "") + (hasTrace({ trace }, Trace.Inherited) ? "t" : "");
    return `builtin autoload -X${letters}`;
  }
  const text = `\t${printList(body, { indent: 1 })}`;
  return redirections?.length ? `{\n${text}\n}${printRedirections(redirections)}` : text;
}

export function functionsView(state: State): View {
  return {
    ...viewOf(functions, state, 7, functionBody),
    set(name, text) {
      const body = attempt(() => parseCode(text));
      if (body === undefined) return warn("invalid function definition");
      defineFunction({ name, body, line: 0, sticky: execution.sticky });
      if (state === "disabled") functions.setDisabled(name, true);
    },
    delete(name) {
      if (entryIn(functions, name, state) !== undefined) removeFunction(name);
    },
  };
}

export function functionSourcesView(state: State): View {
  return viewOf(functions, state, 7, (fn) => functionSource(fn) ?? "");
}

export const commandsView: View = {
  buckets: 201,
  keys() {
    if (isSet(Option.HashListAll)) hashDirectories();
    return hashedCommands().names();
  },
  get(name) {
    if (hashedCommands().get(name) === undefined && isSet(Option.HashListAll)) hashDirectories();
    return hashedCommands().get(name)?.path;
  },
  set(name, path) {
    if (isSet(Option.Restricted)) warn(`restricted: ${path}`);
    else hashedCommands().set(name, { path });
  },
  delete: (name) => hashedCommands().delete(name),
};
