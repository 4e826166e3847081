/** `LANG` and the `LC_` parameters, which take effect as they are assigned. */
import { localeName } from "../../sys/locale.ts";
import { Locale } from "../../sys/platform.ts";
import { useLocale } from "../../text/locale.ts";
import { journal, recordUndo } from "../journal.ts";
import { type Accessor, Attribute } from "../parameter.ts";
import { type ParameterTable, specialScalar } from "../special.ts";
import { getScalar } from "../values.ts";

const CATEGORIES = ["LC_COLLATE", "LC_CTYPE", "LC_MESSAGES", "LC_NUMERIC", "LC_TIME"] as const;

function followParameters(): void {
  if (journal.epoch !== 0) {
    const earlier = localeName(Locale.LC_ALL);
    recordUndo(() => useLocale(Locale.LC_ALL, earlier));
  }
  const overriding = getScalar("LC_ALL");
  useLocale(Locale.LC_ALL, overriding || getScalar("LANG") || "C");
  if (overriding) return;
  for (const category of CATEGORIES) {
    const name = getScalar(category);
    if (name) useLocale(Locale[category], name);
  }
}

const accessor: Accessor<string> = { set: followParameters, unset: followParameters, journalled: true };

export function localeParameters(): ParameterTable {
  const maker = specialScalar(accessor, Attribute.Unset);
  return Object.fromEntries(["LANG", "LC_ALL", ...CATEGORIES].map((name) => [name, maker]));
}
