/** Follows quotes through a command as it is typed, to tell where a history reference may stand. */
import { isSet, Option } from "../state/options.ts";
import { historySettings } from "../state/specials/history.ts";

type Construct = "'" | "$'" | '"' | "`" | "(" | "${" | "comment";

const CLOSERS: Readonly<Record<Construct, string>> = {
  "'": "'",
  "$'": "'",
  '"': '"',
  "`": "`",
  "(": ")",
  "${": "}",
  "comment": "\n",
};

export class QuotingContext {
  private readonly open: Construct[] = [];
  /** The last character, or "" if it was escaped. */
  private previous = "\n";

  get isLiteral(): boolean {
    const inner = this.open.at(-1);
    return inner === "'" || inner === "$'" || inner === "comment";
  }

  pass(text: string): void {
    for (const character of text) {
      const inner = this.open.at(-1);
      const isEscaped = this.previous === "\\" && inner !== "'" && inner !== "comment";
      if (!isEscaped) this.take(character, inner);
      this.previous = isEscaped ? "" : character;
    }
  }

  private take(character: string, inner: Construct | undefined): void {
    if (inner !== undefined && character === CLOSERS[inner]) return void this.open.pop();
    const opened = this.isLiteral ? undefined : this.openedBy(character, inner);
    if (opened !== undefined) this.open.push(opened);
  }

  private openedBy(character: string, inner: Construct | undefined): Construct | undefined {
    const afterDollar = this.previous === "$";
    if (character === '"' || character === "`") return character;
    if (afterDollar && (character === "(" || character === "{")) return character === "(" ? "(" : "${";
    if (this.open.findLast((construct) => construct !== "${") === '"') return undefined;
    if (character === "'") return afterDollar ? "$'" : "'";
    if (character === "(" && inner !== "${") return "(";
    const startsComment = character === historySettings.characters[2] && isSet(Option.InteractiveComments) &&
      inner !== "${" && inner !== "`" && /^[ \t\n;&|]$/.test(this.previous);
    return startsComment ? "comment" : undefined;
  }
}
