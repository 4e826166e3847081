/** A suffix that completion has put before the cursor, and that the next key may take away. */
import { getScalar } from "../state/values.ts";
import { connections } from "./connections.ts";
import { forgetListing } from "./display/below.ts";
import { line } from "./line.ts";

export interface Suffix {
  /** In characters, for highlighting and `$SUFFIX_START`. */
  readonly length: number;
  /** Edits the line as it sees fit. `typed` is about to be inserted; without it, some other widget is to run. */
  settle(typed: string | undefined): void;
}

let current: Suffix | undefined;

export const suffixLength = (): number => current?.length ?? 0;

/** With `undefined`, any suffix becomes ordinary text. */
export function setSuffix(suffix: Suffix | undefined): void {
  current = suffix;
}

export function removeBeforeCursor(length: number): void {
  line.remove(Math.max(line.cursor - length, 0), line.cursor);
}

/** The suffix of `compadd -q` and of directories. */
export function standardSuffix(length: number): Suffix {
  const removing = getScalar("ZLE_REMOVE_SUFFIX_CHARS") ?? " \t\n;&|";
  const spacing = getScalar("ZLE_SPACE_SUFFIX_CHARS") ?? "";
  return {
    length,
    settle(typed) {
      const spaced = typed !== undefined && spacing.includes(typed);
      if (typed === undefined || spaced || removing.includes(typed)) removeBeforeCursor(length);
      if (spaced) line.insert(" ");
    },
  };
}

/** Lets the suffix decide whether to go. After that it is ordinary text. */
export function removeSuffix(typed?: string): void {
  const suffix = current;
  current = undefined;
  suffix?.settle(typed);
}

export function forgetMatches(): void {
  connections.completion?.invalidate();
  forgetListing();
}

/** The suffix stays, and the matches and their listing are stale. */
export function endCompletion(): void {
  current = undefined;
  forgetMatches();
}
