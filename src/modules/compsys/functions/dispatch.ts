/** `_complete`, `_normal`, `_set_command` and `_dispatch`: finding the function for a context or a command. */
import { compstate, ignorePrefix, specials } from "../../../completion/specials.ts";
import { builtins } from "../../../exec/builtin-table.ts";
import { tail } from "../../../expand/path-modifiers.ts";
import { patternFromText } from "../../../pattern/pattern.ts";
import { setArray, setScalar } from "../../../state/assignment.ts";
import { findCommand, hashCommand } from "../../../state/commands.ts";
import { currentDirectory } from "../../../state/directories.ts";
import { functions } from "../../../state/functions.ts";
import { isSet, Option } from "../../../state/options.ts";
import { getAssociation } from "../../../state/values.ts";
import { unquote } from "../../../text/quote.ts";
import { Flags } from "./flags.ts";
import { append, evaluate, isPresent, local, run, statusOf, text, type Words } from "./shell.ts";
import { withCommand } from "./styles.ts";

const handlerOf = (name: string): string => getAssociation("_comps")?.get(name) ?? "";
const serviceOf = (name: string): string => getAssociation("_services")?.get(name) || name;

/** Whether a function has asked, through `$_compskip`, that these be passed over. */
function skips(what: "all" | "patterns" | "default"): boolean {
  const skipped = text("_compskip");
  return skipped.includes("all") || skipped.includes(what);
}

const setSkipped = (value: string): void => void setScalar("_compskip", value);

/** Calls the function of a special context, such as `-first-`, if there is one. */
function completeAs(name: string): boolean {
  setScalar("service", serviceOf(name));
  return handlerOf(name) !== "" && evaluate(handlerOf(name));
}

function completeContext(): boolean {
  if (compstate.get("vared")) compstate.set("context", "vared");
  const context = compstate.get("context") ?? "";
  if (context === "command") {
    setScalar("curcontext", withCommand(""));
    return run(["_normal", "-s"]);
  }
  const name = `-${context.replaceAll("_", "-")}-`;
  setScalar("curcontext", withCommand(name));
  return completeAs(handlerOf(name) !== "" || text("_compskip").includes("default") ? name : "-default-");
}

export function complete(): number | boolean {
  local("curcontext", text("curcontext"));
  local("service");
  if (text("compcontext") !== "") return statusOf(["_compsys_complete_compcontext"]);
  setScalar("curcontext", withCommand("-first-"));
  let isFound = completeAs("-first-");
  if (text("_compskip") !== "all" && completeContext()) isFound = true;
  setSkipped("");
  return isFound;
}

const COMMAND_NAMES = ["_comp_command", "_comp_command1", "_comp_command2"];

export function normal(args: Words): number | boolean {
  for (const name of COMMAND_NAMES) local(name);
  const flags = new Flags(args, "Pp:s");
  if (!flags.has("s")) setSkipped("");
  if (flags.has("P")) setArray("precommands", []);
  append("precommands", flags.values("p").slice(-1));

  const { words, CURRENT, PREFIX, quotes } = specials;
  const word = words[CURRENT - 1] ?? "";
  if (
    word[0] === "!" && word.endsWith(":") && PREFIX.includes(":") && isSet(Option.BangHist) &&
    quotes[0] !== "'"
  ) {
    ignorePrefix(PREFIX.lastIndexOf(":") + 1);
    return statusOf(["_history_modifiers", "h"]);
  }
  if (CURRENT === 1) {
    local("curcontext", withCommand("-command-"));
    local("service");
    return completeAs("-command-");
  }
  run(["_set_command"]);
  return statusOf(["_dispatch", "-s", ...COMMAND_NAMES.map(text), "-default-"]);
}

/** The names to look a command's completion up under: as it is written, and as a path or a bare name. */
function spellingsOf(name: string): [string, string] {
  if (builtins.get(name) !== undefined || functions.get(name) !== undefined) return [name, ""];
  if (/^=./s.test(name)) return [name.slice(1), findCommand(name.slice(1)) ?? ""];
  if (/^\.\.?\//.test(name)) return [`${currentDirectory()}/${name}`, tail(name)];
  return [
    name,
    name.includes("/") ? tail(name) : hashCommand(name, false)?.path ?? findCommand(name) ?? "",
  ];
}

export function setCommand(): boolean {
  const name = specials.words[0];
  if (!name) return false;
  const [first, second] = spellingsOf(name);
  setScalar("_comp_command", tail(first));
  setScalar("_comp_command1", first);
  setScalar("_comp_command2", second);
  return true;
}

/** Calls the functions of the patterns that match one of the names, until one sets `$_compskip`. */
function dispatchPatterns(tableName: "_patcomps" | "_postpatcomps", names: Words): boolean {
  const table = getAssociation(tableName);
  if (table === undefined || table.size === 0 || skips("patterns")) return false;
  const called = new Set<string>();
  let isFound = false;
  for (const name of names) {
    for (const pattern of table.keys().filter((pattern) => patternFromText(pattern)?.matches(name))) {
      const entry = table.get(pattern) ?? "";
      if (called.has(entry)) continue;
      called.add(entry);
      const [, service = serviceOf(name), handler] = /^(?:=([^=]*)=)?(.*)$/s.exec(entry)!;
      setScalar("service", service);
      // A pattern that is tried last stands in for the default completion.
      if (tableName === "_postpatcomps") setSkipped("default");
      if (evaluate(handler)) isFound = true;
      if (skips("patterns")) return isFound;
    }
  }
  return isFound;
}

/** The first of the names that has a function, without any quotes that hide it. */
function findHandled(names: Words): string | undefined {
  for (const name of names) {
    const known = handlerOf(name) === "" ? unquote(name) ?? name : name;
    if (handlerOf(known) !== "") return known;
  }
  return undefined;
}

export function dispatch(args: Words): boolean {
  if (args[0] !== "-s") setSkipped("");
  const [command = "", ...given] = args[0] === "-s" ? args.slice(1) : args;
  const names = given.filter(isPresent);
  local("curcontext", withCommand(command));
  local("service");
  // Many completion functions assign to these without declaring them.
  local("ret", "1");
  local("i");
  local("expl");

  let isFound = dispatchPatterns("_patcomps", names);
  const name = skips("all") ? undefined : findHandled(names);
  const isFallback = name === given.at(-1);
  if (name !== undefined && !isFallback) {
    setSkipped("patterns");
    if (completeAs(name)) isFound = true;
  }
  if (dispatchPatterns("_postpatcomps", names)) isFound = true;
  if (name !== undefined && isFallback && !skips("default") && completeAs(name)) isFound = true;
  setSkipped("");
  return isFound;
}
