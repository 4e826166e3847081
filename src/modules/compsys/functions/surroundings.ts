/** The work of `$_comp_setup`, which gives all completion functions the same options and the same few locals. */
import { traps } from "../../../exec/trap-table.ts";
import { restoreDisabledPatterns } from "../../../pattern/disabled.ts";
import { HashTable } from "../../../state/association.ts";
import { OPTION_ALIASES } from "../../../state/option-table.ts";
import { ALL_OPTIONS, findOption, isSet, optionCombination, optionName } from "../../../state/options.ts";
import { Attribute } from "../../../state/parameter.ts";
import { ZERR_SIGNAL } from "../../../state/signal-names.ts";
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
  local("IFS", " \t\r\n\0").setAttributes(Attribute.Special | Attribute.Restricted, true);
  local("REPORTTIME").setAttributes(Attribute.Unset, true);
  const options = ["local_options", "local_patterns", "local_traps", ...elements("_comp_options")];
  const status = runBuiltin("setopt", ...options);
  if (traps[ZERR_SIGNAL] !== undefined) runBuiltin("trap", "-", "ZERR");
  return status === 0;
}
