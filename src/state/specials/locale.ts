/** `LANG` and the `LC_` parameters, which take effect as they are assigned. */
import { localeName } from "../../sys/locale.ts";
import { Locale } from "../../sys/platform.ts";
import { useLocale } from "../../text/locale.ts";
import { journal, recordUndo } from "../journal.ts";
import { Attribute, type Parameter } from "../parameter.ts";
import { type ParameterMaker, type ParameterTable, specialScalar } from "../special.ts";
import { getScalar } from "../values.ts";

const CATEGORIES = ["LC_COLLATE", "LC_CTYPE", "LC_MESSAGES", "LC_NUMERIC", "LC_TIME"] as const;

type Category = typeof CATEGORIES[number];

function change(category: Locale, name: string): void {
  if (journal.epoch !== 0) {
    const earlier = localeName(Locale.LC_ALL);
    recordUndo(() => useLocale(Locale.LC_ALL, earlier));
  }
  useLocale(category, name);
}

const defaultName = (): string => getScalar("LANG") || "C";

function followAll(): void {
  const overriding = getScalar("LC_ALL");
  change(Locale.LC_ALL, overriding || defaultName());
  if (overriding) return;
  for (const category of CATEGORIES) {
    const name = getScalar(category);
    if (name) change(Locale[category], name);
  }
}

/** Without a value zsh asks the environment, where an exported `LANG` still has its earlier one. */
function followLanguage(parameter: Parameter): void {
  if (getScalar("LANG") || !parameter.has(Attribute.Export)) followAll();
}

function followCategory({ name }: Parameter): void {
  if (!getScalar("LC_ALL")) change(Locale[name as Category], getScalar(name) || defaultName());
}

function followedBy(follow: (parameter: Parameter) => void): ParameterMaker {
  return specialScalar(
    { set: (_, parameter) => follow(parameter), unset: follow, journalled: true },
    Attribute.Unset,
  );
}

export function localeParameters(): ParameterTable {
  const category = followedBy(followCategory);
  return {
    LANG: followedBy(followLanguage),
    LC_ALL: followedBy(followAll),
    ...Object.fromEntries(CATEGORIES.map((name) => [name, category])),
  };
}
