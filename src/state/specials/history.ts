/** The specials that govern history, and the reading of a typed line. */
import { isAscii } from "../../text/characters.ts";
import { warn } from "../diagnostics.ts";
import { interaction } from "../interaction.ts";
import { setField } from "../journal.ts";
import { observeOption, Option } from "../options.ts";
import { Attribute } from "../parameter.ts";
import { type ParameterTable, specialInteger, specialScalar } from "../special.ts";

export const DEFAULT_HISTORY_SIZE = 30;
const DEFAULT_HISTORY_CHARACTERS = "!^#";

export const historySettings = {
  /** `$HISTSIZE`. */
  size: DEFAULT_HISTORY_SIZE,
  /** `$SAVEHIST`. */
  savedSize: 0,
  /** `$histchars`. */
  characters: DEFAULT_HISTORY_CHARACTERS,
  /** `$KEYBOARD_HACK`. */
  keyboardHack: "",
  /** Set by `set-local-history`. */
  localOnly: false,
  /** Called after `HISTSIZE` is assigned, to drop the events that no longer fit. */
  onResize: undefined as (() => void) | undefined,
};

const historySize = specialInteger({
  get: () => historySettings.size,
  set(size) {
    setField(historySettings, "size", Math.max(1, Number(size)));
    historySettings.onResize?.();
  },
  journalled: true,
}, Attribute.Restricted);

const savedSize = specialInteger({
  get: () => historySettings.savedSize,
  set: (size) => setField(historySettings, "savedSize", Math.max(0, Number(size))),
  journalled: true,
}, Attribute.Restricted);

const historyCharacters = specialScalar({
  get: () => historySettings.characters,
  set(text) {
    if (isAscii(text.slice(0, 3))) setField(historySettings, "characters", text.slice(0, 3));
    else warn("HISTCHARS can only contain ASCII characters");
  },
  unset: () => setField(historySettings, "characters", DEFAULT_HISTORY_CHARACTERS),
  journalled: true,
});

const keyboardHack = specialScalar({
  get: () => historySettings.keyboardHack,
  set(text) {
    if (text.length > 1) warn("Only one KEYBOARD_HACK character can be defined");
    if (isAscii(text.charAt(0))) setField(historySettings, "keyboardHack", text.charAt(0));
    else warn("KEYBOARD_HACK can only contain ASCII characters");
  },
  unset: () => setField(historySettings, "keyboardHack", ""),
  journalled: true,
});

observeOption(
  Option.SunKeyboardHack,
  (enabled) => setField(historySettings, "keyboardHack", enabled ? "`" : ""),
);

export function historyParameters(native: boolean): ParameterTable {
  return {
    HISTCMD: specialInteger({ get: () => interaction.history?.eventNumber() ?? 0 }),
    HISTSIZE: historySize,
    SAVEHIST: savedSize,
    KEYBOARD_HACK: keyboardHack,
    histchars: historyCharacters,
    ...native && { HISTCHARS: historyCharacters },
  };
}
