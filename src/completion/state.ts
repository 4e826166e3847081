/** What lasts from one completion widget to the next. */
import type { Word } from "./context/word.ts";
import type { Match, MatchList } from "./matches.ts";

/** The match that is in the line, and that the next one of a menu replaces. Offsets count bytes. */
export interface Inserted {
  readonly match: Match;
  readonly start: number;
  /** After any suffix. */
  readonly end: number;
  /** The cursor follows the end of each match. */
  readonly toEnd: boolean;
}

/** `compstate[list]`, `[list_max]` and `[last_prompt]`, as the completion function left them. */
export interface ListStyle {
  /** If either is set, no matches are listed. */
  readonly onlyExplanations: boolean;
  readonly onlyMessages: boolean;
  readonly maximum: number;
  readonly returnsToPrompt: boolean;
}

/** A function that adds matches, or with no name, the default completion. */
export interface Generator {
  readonly functionName?: string;
  readonly args: readonly string[];
}

export interface LineState {
  readonly text: string;
  readonly cursor: number;
}

function staleState() {
  return {
    /** Valid until a widget that does not complete changes the line. */
    list: undefined as MatchList | undefined,
    inserted: undefined as Inserted | undefined,
    /** The next completion widget just moves on through the list. */
    inMenu: false,
    /** How many matches `accept-and-menu-complete` has left in the line. */
    accepted: 0,
    /** Within braces, what the first of those put before the last brace. All others must agree with it. */
    acceptedStem: undefined as string | undefined,
    /** The last completion was ambiguous. Under BASH_AUTO_LIST, "listed" follows, and only then a menu. */
    ambiguity: undefined as "found" | "listed" | undefined,
    /** The word is an unambiguous string that completion inserted, so REC_EXACT does not accept it. */
    wordIsOurs: false,
    /** The end of that string, if the cursor was moved from there into it. */
    leftEnd: undefined as number | undefined,
    /** What the user said when asked whether to show a long list. */
    answer: undefined as "yes" | "no" | undefined,
    /** The list is to be painted at the next refresh. */
    listIsDue: false,
    /** The list was printed, and the prompt drawn again beneath it. */
    listIsAbove: false,
  };
}

/** The values are replaced and never changed in place, so a shallow copy is a snapshot. */
export const completion = {
  ...staleState(),
  /** The line before the last completion changed it. */
  origin: { text: "", cursor: 0 } as LineState,
  word: undefined as Word | undefined,
  generator: { args: [] } as Generator,
  listStyle: { onlyExplanations: false, onlyMessages: false, maximum: 0, returnsToPrompt: true } as ListStyle,
  /** `compstate[to_end]`. */
  toEnd: "match" as "never" | "single" | "match" | "always",
  /** AUTO_MENU may start a menu at the next completion. */
  mayStartMenu: false,
  /** `$PREFIX` and `$SUFFIX` as the completion function first saw them. */
  typed: { prefix: "", suffix: "" },
};

export function forgetMatches(): void {
  Object.assign(completion, staleState());
}
