/** What a compiled pattern can do. Offsets are in bytes, and -1 means no match. No parameter is set. */
export interface Matcher {
  /** Where the match that `find` found ends. */
  readonly end: number;
  /** The text of the last match is known to be ASCII. */
  readonly foundInAscii?: boolean;
  matches(text: string): boolean;
  /**
   * The end of a match that begins at `start`. As in zsh, the "longest" is the first one found when
   * repetitions are greedy and alternatives are tried from the left.
   */
  matchFrom(text: string, start: number, longest: boolean): number;
  /** The start of a match that reaches the end of the text. */
  matchSuffix(text: string, longest: boolean): number;
  /** The start of the first match at or after `from`. */
  find(text: string, from: number, longest: boolean): number;
  /** The start (0) or end (1) of a parenthesised group in the last match. */
  captured(group: number, side: 0 | 1): number;
  /**
   * Matches a whole file name, after `errors` errors in the directories above it, and gives the fewest
   * errors in all. With `hidesDot`, no wildcard matches a leading dot.
   */
  matchName(name: string, hidesDot: boolean, errors: number): number;
}
