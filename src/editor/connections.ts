/** What the editor's core needs of history and completion, which connect themselves here. */
import type { CompletionWidget } from "./widget-table.ts";

export interface HistoryConnection {
  /** Editing starts: returns the number of the line that is not history yet. */
  beginLine(): number;
  /** Editing has ended, so changes to recalled lines can be forgotten. */
  endLine(): void;
  /** Brings an event into the buffer, if there is one of that number. */
  goTo(number: number): boolean;
}

export interface CompletionConnection {
  /** The line has moved on: the matches are stale, and any menu is over. */
  invalidate(): void;
  /** A widget function has assigned to the buffer or the cursor. */
  endMenu(): void;
}

export const connections = {
  history: undefined as HistoryConnection | undefined,
  /** Absent until something has been completed. */
  completion: undefined as CompletionConnection | undefined,
  /** Runs a widget made by `zle -C`, and returns its status. Present while `zsh/complete` is loaded. */
  runCompletionWidget: undefined as
    | ((widget: CompletionWidget, args: readonly string[]) => number)
    | undefined,
};
