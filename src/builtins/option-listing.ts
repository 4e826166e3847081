/** The listings of `setopt`, `unsetopt` and `set -o`. */
import { ALL_OPTIONS, defaultValue, isSet, Option, optionName } from "../state/options.ts";
import type { Call } from "./builtin.ts";

/** Listings spell each option so that it is off by default. */
const listedName = (option: Option): string => (defaultValue(option) ? "no" : "") + optionName(option);
const isChanged = (option: Option): boolean => isSet(option) !== defaultValue(option);

/** Every option with its state, for `set -o`, or as commands, for `set +o`. */
export function listOptions(call: Call, asCommands: boolean): void {
  const lines = ALL_OPTIONS.map((option) =>
    asCommands
      ? `set ${isChanged(option) ? "-" : "+"}o ${listedName(option)}\n`
      : `${listedName(option).padEnd(21)} ${isChanged(option) ? "on" : "off"}\n`
  );
  call.write(lines.join(""));
}

/** The options that differ from the emulation's defaults, or those that do not. */
export function listOptionsByChange(call: Call, changed: boolean): void {
  if (isSet(Option.KshOptionPrint)) return listOptions(call, false);
  const options = ALL_OPTIONS.filter((option) => isChanged(option) === changed);
  call.write(options.map((option) => `${listedName(option)}\n`).join(""));
}
