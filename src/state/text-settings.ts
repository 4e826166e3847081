/** Tells the text layer, which cannot see options or parameters, of those that it depends on. */
import { type TextOption, useTextSettings } from "../text/settings.ts";
import { isSet, Option } from "./options.ts";
import { Attribute } from "./parameter.ts";
import { findParameter } from "./scope.ts";
import { getScalar } from "./values.ts";

const OPTIONS: Readonly<Record<TextOption, Option>> = {
  RcQuotes: Option.RcQuotes,
  ExtendedGlob: Option.ExtendedGlob,
  MagicEqualSubst: Option.MagicEqualSubst,
  PrintEightBit: Option.PrintEightBit,
  PosixStrings: Option.PosixStrings,
};

export function connectTextSettings(): void {
  useTextSettings({
    isSet: (option) => isSet(OPTIONS[option]),
    historyCharacter: () => isSet(Option.BangHist) ? (getScalar("histchars") ?? "!").charAt(0) : "",
    expandsHistory: () => isSet(Option.Interactive) && isSet(Option.ShinStdin),
    timeZone: () => findParameter("TZ")?.has(Attribute.Export) ? getScalar("TZ") : undefined,
  });
}
