/** The part of `$_comp_setup` that gives all completion functions the same options and the same few locals. */
import { restoreDisabledPatterns } from "../../../pattern/disabled.ts";
import { HashTable } from "../../../state/association.ts";
import { OPTION_ALIASES } from "../../../state/option-table.ts";
import { ALL_OPTIONS, findOption, isSet, optionCombination, optionName } from "../../../state/options.ts";
import { runBuiltin } from "../registrations.ts";
import { elements, local } from "./shell.ts";

const SETTINGS = ALL_OPTIONS.map(optionName).concat(Object.keys(OPTION_ALIASES)).map((name) => ({
  name,
  ...findOption(name)!,
}));

/** They seldom change from one completion to the next. */
const known = { combination: "", states: new Map<string, string>() };

/** As `$options` has them. */
function currentOptions(): HashTable {
  const combination = optionCombination();
  if (combination !== known.combination) {
    known.combination = combination;
    for (const { name, option, value } of SETTINGS) {
      known.states.set(name, isSet(option) === value ? "on" : "off");
    }
  }
  return new HashTable(new Map(known.states));
}

export function enterSurroundings(): boolean {
  local("_comp_caller_options", currentOptions());
  restoreDisabledPatterns(0);
  for (const name of ["REPLY", "MATCH", "MBEGIN", "MEND"]) local(name);
  for (const name of ["reply", "match", "mbegin", "mend"]) local(name, []);
  return runBuiltin(
    "setopt",
    "local_options",
    "local_patterns",
    "local_traps",
    ...elements("_comp_options"),
  ) === 0;
}
