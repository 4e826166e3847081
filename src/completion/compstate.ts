/** `$compstate`: what it starts as, and the keys that are worked out. */
import { editor } from "../editor/session.ts";
import { type Association, inZshOrder } from "../state/association.ts";
import { fail } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { getNumber } from "../state/values.ts";
import { collection } from "./collection.ts";
import type { Context } from "./context/context.ts";
import { placeUnambiguous } from "./insertion.ts";
import { layOut } from "./listing/layout.ts";
import { isListShown } from "./listing/showing.ts";
import { QUOTES } from "./quoting.ts";
import { compstate, specials } from "./specials.ts";
import { completion, type ListStyle } from "./state.ts";

/** What the widget would do, unless the function says otherwise. */
export interface Intention {
  readonly insert: "unambiguous" | "menu" | "automenu" | undefined;
  /** Only blanks precede the cursor, where Tab would indent. */
  readonly indents: boolean;
  readonly atEnd: boolean;
}

function initialList(inserts: boolean): string | undefined {
  if (!inserts) return `list${listLayout()}`;
  if (!isSet(Option.AutoList) || isSet(Option.BashAutoList)) return listLayout() || undefined;
  return (isSet(Option.ListAmbiguous) ? "ambiguous" : "autolist") + listLayout();
}

const listLayout = (): string =>
  (isSet(Option.ListPacked) ? " packed" : "") + (isSet(Option.ListRowsFirst) ? " rows" : "");

export function resetCompstate(context: Context, { insert, indents, atEnd }: Intention): void {
  const { list, inserted } = completion;
  const { parameter } = context.word;
  const hasOldList = list !== undefined && list.count > 0;
  const insertion = insert === "unambiguous" && isSet(Option.AutoMenu) ? "automenu-unambiguous" : insert;
  const parameterContext = parameter?.braced ? "brace_parameter" : "parameter";
  const oldList = isListShown() ? "shown" : "yes";
  const initial: Record<string, string | undefined> = {
    context: parameter === undefined ? context.kind : parameterContext,
    exact: isSet(Option.RecExact) ? "accept" : undefined,
    insert: indents ? `tab ${insertion}` : insertion,
    last_prompt: isSet(Option.AlwaysLastPrompt) ? "yes" : undefined,
    list: initialList(insert !== undefined),
    list_max: `${getNumber("LISTMAX") ?? 0}`,
    old_insert: hasOldList && inserted ? `${list.matches.indexOf(inserted.match) + 1}` : undefined,
    old_list: hasOldList ? oldList : undefined,
    parameter: parameter === undefined ? context.parameter : undefined,
    pattern_insert: "menu",
    pattern_match: isSet(Option.GlobComplete) ? "*" : undefined,
    redirect: parameter === undefined ? context.redirection : undefined,
    restore: "auto",
    to_end: atEnd || isSet(Option.AlwaysToEnd) ? "match" : "single",
    vared: editor.request?.variable?.name ?? "",
  };
  compstate.clear();
  for (const key in initial) if (initial[key] !== undefined) compstate.set(key, initial[key]);
}

export function currentListStyle(): ListStyle {
  const list = compstate.get("list") ?? "";
  return {
    onlyExplanations: list.includes("expl"),
    onlyMessages: list.includes("messages"),
    maximum: parseInt(compstate.get("list_max") ?? "") || 0,
    returnsToPrompt: collection().returnsToPrompt,
  };
}

function insertPositions(): string {
  const matches = collection();
  const unambiguous = matches.unambiguous();
  return unambiguous ? placeUnambiguous(unambiguous, matches).positions.join(":") : "";
}

function innermostQuote(): { opener: string; name: string } | undefined {
  const [level] = specials.quotes;
  if (level !== "\\") return QUOTES[level];
  return specials.inBackquotes ? { opener: "`", name: "backtick" } : undefined;
}

const READ_ONLY: Readonly<Record<string, () => string | number | undefined>> = {
  all_quotes: () => specials.quotes.join(""),
  ignored: () => collection().ignored,
  insert_positions: insertPositions,
  list_lines: () => layOut(collection().list(), currentListStyle()).rows,
  nmatches: () => collection().list().count,
  quote: () => innermostQuote()?.opener,
  quoting: () => innermostQuote()?.name,
  unambiguous: () => collection().unambiguous()?.text ?? "",
  unambiguous_cursor: () => (collection().unambiguous()?.cursor ?? 0) + 1,
  unambiguous_positions: () => collection().unambiguous()?.positions.join(":") ?? "",
};

function store(key: string, value: string | undefined): void {
  if (Object.hasOwn(READ_ONLY, key)) fail(`read-only variable: ${key}`);
  if (value === undefined) compstate.delete(key);
  else compstate.set(key, value);
}

const HASH_BUCKETS = 31;

/** In no order. */
export function compstateKeys(): string[] {
  const computed = Object.keys(READ_ONLY);
  return [
    ...innermostQuote() ? computed : computed.filter((key) => !key.startsWith("quot")),
    ...compstate.keys(),
  ];
}

export const compstateView: Association = {
  get: (key) => Object.hasOwn(READ_ONLY, key) ? READ_ONLY[key]()?.toString() : compstate.get(key),
  set: store,
  delete: (key) => store(key, undefined),
  keys: () => inZshOrder(compstateKeys(), HASH_BUCKETS),
  get size() {
    return compstateKeys().length;
  },
};

/** An assignment to the whole array only adds to it. */
export function assignCompstate(elements: Association): void {
  if (elements === compstateView) return;
  for (const key of elements.keys()) if (!Object.hasOwn(READ_ONLY, key)) store(key, elements.get(key));
}
