/** Finding the text or pattern of an incremental search in a line. Offsets count bytes. */
import { type Hint, hintFor } from "../../history/hint.ts";
import { tryCompilePattern } from "../../pattern/pattern.ts";
import { isSet, Option } from "../../state/options.ts";
import { lowerCase } from "../../text/case.ts";
import { characterSize, isAscii } from "../../text/characters.ts";
import { markPattern } from "../../text/marks.ts";
import type { Span } from "../line.ts";

export interface Matcher {
  /** Quick, since it is asked of every event. */
  occursIn(text: string): boolean;
  /** All the places, from the left. */
  places(text: string): Span[];
  readonly hint?: Hint;
}

const escapeText = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** With `foldsCase`, a query that is all in lower case also matches capitals. */
export function textMatcher(query: string, isAnchored: boolean, foldsCase: boolean): Matcher {
  const folds = foldsCase && lowerCase(query) === query;
  const fold = (text: string): string => folds ? lowerCase(text) : text;
  const source = (isAnchored ? "^" : "") + escapeText(query);
  const expression = new RegExp(source, folds && isAscii(query) ? "i" : "");
  return {
    hint: hintFor(query, { isPrefix: isAnchored, foldsCase: folds }),
    occursIn: isAscii(query)
      ? (text) => expression.test(text)
      : (text) => !isAscii(text) && expression.test(fold(text)),
    places(text) {
      const folded = fold(text);
      const places: Span[] = [];
      for (let start = -1; (start = folded.indexOf(query, start + 1)) >= 0 && !(isAnchored && start > 0);) {
        places.push({ start, end: start + query.length });
      }
      return places;
    },
  };
}

/** `undefined` if it is no valid pattern. Its matches do not overlap. */
export function patternMatcher(query: string, isAnchored: boolean, foldsCase: boolean): Matcher | undefined {
  // The flag for case needs EXTENDED_GLOB, which must not reach the user's own characters.
  const own = isSet(Option.ExtendedGlob)
    ? query
    : query.replace(/\\[^]|\[\^|([#^~])/g, (text, special) => special ? `\\${text}` : text);
  const compile = (text: string) =>
    tryCompilePattern(markPattern((foldsCase ? "(#l)" : "") + text), { extended: true });
  const pattern = compile(own);
  const whole = pattern && compile(`${isAnchored ? "" : "*"}(${own})*`);
  if (pattern === undefined || whole === undefined) return undefined;
  return {
    occursIn: (text) => whole.matches(text),
    places(text) {
      const places: Span[] = [];
      for (let start = 0; start <= (isAnchored ? 0 : text.length);) {
        const end = pattern.matchFrom(text, start, true);
        if (end >= 0) places.push({ start, end });
        start = Math.max(end, start + (characterSize(text, start) || 1));
      }
      return places;
    },
  };
}
