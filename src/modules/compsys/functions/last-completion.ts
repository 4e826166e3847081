/** `$_lastcomp`: how the last completion ended. */
import { collection } from "../../../completion/collection.ts";
import { compstateKeys, compstateView, currentListStyle } from "../../../completion/compstate.ts";
import { layOut } from "../../../completion/listing/layout.ts";
import { specials } from "../../../completion/specials.ts";
import { setAssociation } from "../../../state/assignment.ts";
import { HashTable } from "../../../state/association.ts";
import { getAssociation } from "../../../state/values.ts";
import { text } from "./shell.ts";

const LIST_LINES = "list_lines";

/** Counting the lines of the list takes a pass over every match, and hardly anything asks for them. */
class Outcome extends HashTable {
  constructor(entries: Map<string, string>, private countLines: (() => number) | undefined) {
    super(entries);
  }

  override get(key: string): string | undefined {
    if (key === LIST_LINES && this.countLines && super.get(key) === "") this.set(key, `${this.countLines()}`);
    return super.get(key);
  }

  override set(key: string, value: string): void {
    if (key === LIST_LINES) this.countLines = undefined;
    super.set(key, value);
  }
}

export const lastCompletion = (key: string): string => getAssociation("_lastcomp")?.get(key) ?? "";

export function recordCompletion(matchCount: number): void {
  const entries = new Map<string, string>();
  for (const key of compstateKeys()) entries.set(key, key === LIST_LINES ? "" : compstateView.get(key) ?? "");
  for (const name of ["PREFIX", "IPREFIX", "QIPREFIX", "SUFFIX", "ISUFFIX", "QISUFFIX"] as const) {
    entries.set(name.toLowerCase(), specials[name]);
  }
  entries.set("completer", text("_completer")).set("tags", text("_comp_tags")).set(
    "nmatches",
    `${matchCount}`,
  );
  const list = collection().list(), style = currentListStyle();
  setAssociation("_lastcomp", []).write(new Outcome(entries, () => layOut(list, style).rows));
}
