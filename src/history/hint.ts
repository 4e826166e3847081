/** What a search can tell of the events that it wants, so that most of a file need not be decoded. */

/** Text that a history file holds for each of those events, if perhaps in another case. */
export interface Hint {
  readonly text: string;
  /** The events start with it. */
  readonly isPrefix: boolean;
}

const ENCODED = /[\0\n\x83-\xa2]/;
/** The other case of a character beyond ASCII has quite different bytes. */
const ENCODED_OR_FOLDED = /[\0\n\x80-\xff]/;

/** For events that hold `text`, or that start with it. */
export function hintFor(text: string, { isPrefix = false, foldsCase = false } = {}): Hint {
  const parts = text.split(foldsCase ? ENCODED_OR_FOLDED : ENCODED);
  if (isPrefix && parts[0] !== "") return { text: parts[0], isPrefix };
  return { text: parts.reduce((a, b) => b.length > a.length ? b : a), isPrefix: false };
}
