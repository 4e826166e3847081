/** One entry of the history list, and its words. */
import { isSet, Option } from "../state/options.ts";
import { vocabulary } from "../state/parsing.ts";
import { type PlacedToken, tokenize } from "../syntax/tokenize.ts";

export enum Flag {
  None = 0,
  /** It has been written to the history file, or came from it. */
  Saved = 1 << 0,
  /** It came from a file. */
  Read = 1 << 1,
  /** SHARE_HISTORY brought it from another shell. */
  Foreign = 1 << 2,
  /** It lasts until the next event. */
  Transient = 1 << 3,
  /** A `zshaddhistory` hook wants it kept out of the file. */
  Private = 1 << 4,
  /** Its words are what lies between blanks, whatever the quotes. */
  SplitAtBlanks = 1 << 5,
  /** A newer event has the same text. Ask the list, which finds that out only when it must. */
  Duplicate = 1 << 6,
}

/** Byte offsets in an event's text. */
export interface WordSpan {
  readonly start: number;
  readonly end: number;
}

export interface HistoryEvent {
  number: number;
  readonly text: string;
  /** In seconds since the epoch. */
  readonly started: number;
  /** In seconds, or `UNFINISHED`. */
  duration: number;
  flags: Flag;
  /** Only where `print -s` gave them. Otherwise they are found when wanted, which keeps loading fast. */
  readonly words?: readonly WordSpan[];
}

export const UNFINISHED = -1;

export const secondsNow = (): number => Math.floor(Date.now() / 1000);

export function tokensOf(text: string): PlacedToken[] {
  return tokenize(text, vocabulary, isSet(Option.InteractiveComments));
}

export function lexicalWords(text: string): WordSpan[] {
  return tokensOf(text).filter(({ kind }) => kind !== "comment");
}

export function wordSpans({ text, flags, words }: HistoryEvent): readonly WordSpan[] {
  if (words !== undefined) return words;
  if (!(flags & Flag.SplitAtBlanks)) return lexicalWords(text);
  return Array.from(text.matchAll(/(?:[^ \t\n\\]|\\(?!\n))+/g), ({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
  }));
}

/** The words of a line that is no event yet. */
export function wordsOfText(text: string): string[] {
  return lexicalWords(text).map(({ start, end }) => text.slice(start, end));
}

export function wordsOf(event: HistoryEvent): string[] {
  return wordSpans(event).map(({ start, end }) => event.text.slice(start, end));
}
