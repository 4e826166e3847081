/** What prompts, `print` and `read` need of history, completion and the line editor, which connect themselves here. */

export interface HistoryAccess {
  /** The current event number. */
  eventNumber(): number;
  /** `words` are the entry's words; without them it is split as a command line would be. */
  add(text: string, words?: readonly string[]): void;
}

/** The command line that a `compctl -K` function is completing. */
export interface CompletionLine {
  readonly text: string;
  /** Counted from zero, as is `currentWord`. */
  readonly cursor: number;
  readonly words: readonly string[];
  readonly currentWord: number;
}

export interface ActiveEditor {
  /** False in a subshell of a widget, which has no part in the editing. */
  isActive(): boolean;
  /** Its next byte of input, or "" if none comes within `milliseconds`. */
  readByte(milliseconds: number | undefined): string;
  /** The line as it stands. */
  text(): string;
  /** Moves beneath the line, so that other output can follow. The editor then draws the line anew. */
  suspendDisplay(): void;
  /** Gives the terminal back, for a shell that exits while editing. */
  finish(): void;
}

/** The commands of `sched`. */
export interface Schedule {
  /** The milliseconds until the next is due, or `Infinity`. */
  delay(): number;
  runDue(): void;
}

export const interaction = {
  schedule: undefined as Schedule | undefined,
  /** Set by `zsh/watch`, to run before each prompt. */
  checkLogins: undefined as (() => void) | undefined,
  history: undefined as HistoryAccess | undefined,
  /** Set while such a function runs. */
  completionLine: undefined as CompletionLine | undefined,
  /** Set while a line is being edited. */
  editor: undefined as ActiveEditor | undefined,
};
