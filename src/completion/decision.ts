/** What the completion function has asked for in `$compstate` by its end. */
import { isSet, Option } from "../state/options.ts";
import { compstate } from "./specials.ts";
import { completion } from "./state.ts";

export interface Decision {
  /** "one" is a match by its number, outside any menu. */
  readonly insert: "nothing" | "tab" | "unambiguous" | "all" | "one" | "menu" | "automenu";
  readonly number?: number;
  readonly addsSpace: boolean;
  readonly allowsMenu: boolean;
  readonly list: "never" | "always" | "automatically" | "if-nothing-inserted";
  readonly forcesList: boolean;
  readonly menuForPatterns: boolean;
  readonly keepsList: boolean;
  readonly keepsInserted: boolean;
  readonly toEnd: typeof completion.toEnd;
}

const INSERTIONS: readonly (readonly [RegExp, Decision["insert"]])[] = [
  [/tab/, "tab"],
  [/^(?:unambig|unambiguous|automenu-unambiguous)$/, "unambiguous"],
  [/^all$/, "all"],
  [/^-?\d/, "one"],
  [/^menu/, "menu"],
  [/^auto/, "automenu"],
];

const LISTINGS: readonly (readonly [string, Decision["list"]])[] = [
  ["list", "always"],
  ["auto", "automatically"],
  ["ambig", "if-nothing-inserted"],
];

function readToEnd(value: string): Decision["toEnd"] {
  if (value === "") return "never";
  return value === "single" || value === "always" ? value : "match";
}

export function readDecision(): Decision {
  const [insertion, list, toEnd] = ["insert", "list", "to_end"].map((key) => compstate.get(key) ?? "");
  const insert = INSERTIONS.find(([form]) => form.test(insertion))?.[1] ?? "nothing";
  const number = /(?:^|:)(-?\d+)/.exec(insertion)?.[1];
  return {
    insert,
    number: number === undefined ? undefined : Number(number),
    addsSpace: insert !== "one" || insertion.endsWith(" "),
    allowsMenu: insertion === "automenu-unambiguous" || (insert === "nothing" && isSet(Option.AutoMenu)),
    list: LISTINGS.find(([start]) => list.startsWith(start))?.[1] ?? "never",
    forcesList: list.includes("force"),
    menuForPatterns: compstate.get("pattern_insert") === "menu",
    keepsList: completion.list !== undefined && compstate.get("old_list") === "keep",
    keepsInserted: compstate.get("old_insert") === "keep",
    toEnd: readToEnd(toEnd),
  };
}
