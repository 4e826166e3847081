/** Interactive mode, in which typing narrows the list and the status line shows what completion would add. */
import { cursorOffset } from "../../../completion/buffer.ts";
import { completion, type LineState } from "../../../completion/state.ts";
import { toCharacters } from "../../../editor/characters.ts";
import { screenSize } from "../../../editor/display/size.ts";
import { line } from "../../../editor/line.ts";

/** A line, with the byte offsets of the word in it. */
export interface Proposal extends LineState {
  readonly start: number;
  readonly end: number;
  /** The word as the status line shows it, on either side of the cursor. */
  readonly prefix: string;
  readonly suffix: string;
}

/** The line as it was before the last completion. */
export function typedProposal(): Proposal {
  const { origin, word, typed } = completion;
  return { ...origin, start: word!.start, end: word!.end, ...typed };
}

/** The line as it is, just after the unambiguous string has been put into it. */
export function unambiguousProposal(): Proposal {
  const { text, cursor } = line;
  const { start, end } = completion.inserted!;
  return {
    text,
    cursor,
    start,
    end,
    prefix: text.slice(start, cursorOffset()),
    suffix: text.slice(cursorOffset(), end),
  };
}

const LABEL = "interactive: ";
const WIDEST_STATUS = 128;

export class Filter {
  /** A completion widget puts the `proposal` into the line. */
  constructor(readonly proposal: Proposal) {}

  get status(): string {
    const room = Math.max(
      Math.floor((Math.min(screenSize().columns, WIDEST_STATUS) - `${LABEL}[] `.length) / 2) - 3,
      1,
    );
    const [prefix, suffix] = [this.proposal.prefix, this.proposal.suffix].map((text) => toCharacters(text));
    const before = (prefix.length > room ? "..." : "") + prefix.slice(-room).join("");
    return `${LABEL}${before}[]${suffix.slice(0, room).join("")}${suffix.length > room ? "..." : ""}`;
  }
}
