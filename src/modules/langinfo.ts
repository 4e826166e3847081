/** zsh/langinfo: what `nl_langinfo` knows of the current locale. */
import { fail } from "../state/diagnostics.ts";
import { localeInformation } from "../sys/locale.ts";
import { LanguageItem, Locale } from "../sys/platform.ts";
import type { Module } from "./module.ts";
import { tableView } from "./parameter/view.ts";

type Item = readonly [name: string, code: number];

const named = (...names: (keyof typeof LanguageItem)[]): Item[] =>
  names.map((name) => [name, LanguageItem[name]]);

const series = (stem: "ABDAY" | "DAY" | "ABMON" | "MON", length: number): Item[] =>
  Array.from({ length }, (_, index) => [`${stem}_${index + 1}`, LanguageItem[`${stem}_1`] + index]);

const ITEMS = new Map<string, number>([
  ["CODESET", Locale.CODESET],
  ...named("D_T_FMT", "D_FMT", "T_FMT", "RADIXCHAR", "THOUSEP", "YESEXPR", "NOEXPR", "CRNCYSTR"),
  ...series("ABDAY", 7),
  ...series("DAY", 7),
  ...series("ABMON", 12),
  ...series("MON", 12),
  ...named("T_FMT_AMPM", "AM_STR", "PM_STR", "ERA", "ERA_D_FMT", "ERA_D_T_FMT", "ERA_T_FMT", "ALT_DIGITS"),
]);

const view = tableView({
  keys: () => [...ITEMS.keys()],
  get: (name) => ITEMS.has(name) ? localeInformation(ITEMS.get(name)!) : undefined,
  // In zsh the elements are read-only, but the parameter as a whole is not.
  set: (name) => fail(`read-only variable: ${name}`),
});

export const langinfo: Module = { parameters: { langinfo: view } };
