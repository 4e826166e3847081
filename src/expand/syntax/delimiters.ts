/** The arguments of flags and modifiers, which stand between any character and itself, or in brackets. */
import { characterSize } from "../../text/characters.ts";

export const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** The text between the delimiter at `start` and its partner, and where that ends. */
export function readDelimited(text: string, start: number): { content: string; end: number } | undefined {
  const opener = text.substr(start, characterSize(text, start));
  const closer = CLOSERS[opener] ?? opener;
  const close = opener === "" ? -1 : text.indexOf(closer, start + opener.length);
  return close < 0
    ? undefined
    : { content: text.slice(start + opener.length, close), end: close + closer.length };
}
