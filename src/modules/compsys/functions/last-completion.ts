/** `$_lastcomp`: how the last completion ended. */
import { collectInto, collection } from "../../../completion/collection.ts";
import { compstateKeys, compstateView, currentListStyle } from "../../../completion/compstate.ts";
import { layOut } from "../../../completion/listing/layout.ts";
import { specials } from "../../../completion/specials.ts";
import { setAssociation } from "../../../state/assignment.ts";
import { HashTable } from "../../../state/association.ts";
import { getAssociation } from "../../../state/values.ts";
import { text } from "./shell.ts";

/** These keys take a pass over the matches, or over what they share, and hardly anything asks for them. */
const DEFERRED = [
  "insert_positions",
  "list_lines",
  "unambiguous",
  "unambiguous_cursor",
  "unambiguous_positions",
];

/** It works out the values of those keys when they are first read. */
class Outcome extends HashTable {
  private readonly unknown = new Set(DEFERRED);

  constructor(entries: Map<string, string>, private readonly workOut: (key: string) => string) {
    super(entries);
  }

  override get(key: string): string | undefined {
    if (this.unknown.has(key) && super.get(key) === "") this.set(key, this.workOut(key));
    return super.get(key);
  }

  override set(key: string, value: string): void {
    this.unknown.delete(key);
    super.set(key, value);
  }
}

export const lastCompletion = (key: string): string => getAssociation("_lastcomp")?.get(key) ?? "";

export function recordCompletion(matchCount: number): void {
  const entries = new Map<string, string>();
  for (const key of compstateKeys()) {
    entries.set(key, DEFERRED.includes(key) ? "" : compstateView.get(key) ?? "");
  }
  for (const name of ["PREFIX", "IPREFIX", "QIPREFIX", "SUFFIX", "ISUFFIX", "QISUFFIX"] as const) {
    entries.set(name.toLowerCase(), specials[name]);
  }
  entries.set("completer", text("_completer")).set("tags", text("_comp_tags")).set(
    "nmatches",
    `${matchCount}`,
  );
  const matches = collection(), style = currentListStyle();
  const workOut = (key: string): string =>
    key === "list_lines"
      ? `${layOut(matches.list(), style).rows}`
      : collectInto(matches, () => compstateView.get(key)!);
  setAssociation("_lastcomp", []).write(new Outcome(entries, workOut));
}
