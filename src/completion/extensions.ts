/** Where other modules take part in completion. They can do so before the engine is loaded. */
import type { MatchList } from "./matches.ts";

/**
 * How menu selection ended. "declined": it did not start, or hands back to the ordinary menu. "accepted": the
 * line stays, and the menu is over. "cancelled": the line is put back, and the list erased. "restored": the
 * same, but the list stays.
 */
export type SelectionOutcome = "declined" | "accepted" | "cancelled" | "restored";

export const extensions = {
  /** Paints the list in place of `paintPlainList`. */
  paintList: undefined as ((list: MatchList) => void) | undefined,
  /** A menu has just started, and its first match is in the line. */
  selectFromMenu: undefined as (() => SelectionOutcome) | undefined,
  /** Adds the matches for a builtin widget in place of `addDefaultMatches`. */
  addDefaultMatches: undefined as (() => void) | undefined,
};
