/** The `:s/left/right/` modifier, and its memory, which all kinds of expansion share. */
import { compilePattern } from "../pattern/pattern.ts";
import { fail } from "../state/diagnostics.ts";
import { journal, recordUndo } from "../state/journal.ts";
import { isSet, Option } from "../state/options.ts";
import { TextBuilder } from "../text/builder.ts";
import { characterSize } from "../text/characters.ts";
import { unmark } from "../text/marks.ts";
import { quote } from "../text/quote.ts";
import { NO_MATCH_FLAGS, replaceMatches } from "./parameter/pattern-operators.ts";
import { expandAsWord } from "./text.ts";

/** Where modifiers stand: in source text, in source text between double quotes, or in text that is already expanded. */
export type ModifierContext = "word" | "quoted" | "expanded";

export interface Substitution {
  /** Empty for that of the last substitution. */
  readonly left: string;
  /** `&` stands for `left`, and a backslash quotes the next character. */
  readonly right: string;
  /** The source text of `right`, where it holds substitutions, braces or wildcards. Between double quotes, zsh expands none. */
  readonly source?: string;
}

let last: Substitution | undefined;

export function lastSubstitution(): Substitution | undefined {
  return last;
}

/** Makes it the last substitution, and returns it complete. */
export function rememberSubstitution(substitution: Substitution): Substitution {
  if (substitution.left === "") {
    substitution = { ...substitution, left: last?.left ?? fail("no previous substitution") };
  }
  const earlier = last;
  if (journal.epoch !== 0) recordUndo(() => last = earlier);
  return last = substitution;
}

function operandEnd(text: string, start: number, delimiter: string): number {
  let end = start;
  while (end < text.length && !text.startsWith(delimiter, end)) end += text[end] === "\\" ? 2 : 1;
  return Math.min(end, text.length);
}

/** Reads `/left/right/` at `start`. The last delimiter may be left out. */
export function parseSubstitution(
  text: string,
  start: number,
  context: ModifierContext,
): { substitution: Substitution; end: number } | undefined {
  const delimiter = text.slice(start, start + characterSize(text, start));
  const leftEnd = operandEnd(text, start + delimiter.length, delimiter);
  if (leftEnd === text.length) return undefined;
  const rightEnd = operandEnd(text, leftEnd + delimiter.length, delimiter);
  const left = text.slice(start + delimiter.length, leftEnd);
  const right = text.slice(leftEnd + delimiter.length, rightEnd);

  return {
    substitution: {
      left: removeQuotes(left, context, ""),
      right: removeQuotes(right, context, "&\\"),
      source: context === "word" && /[$`*?[(|^#{]/.test(right) ? right : undefined,
    },
    end: Math.min(text.length, rightEnd + delimiter.length),
  };
}

/** A backslash stays before the characters in `kept`. */
function removeQuotes(text: string, context: ModifierContext, kept: string): string {
  let plain = "";
  let openQuote = "";
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === "\\" && index + 1 < text.length) {
      plain += kept.includes(text[++index]) ? character + text[index] : text[index];
    } else if (character === openQuote) openQuote = "";
    else if (
      openQuote === "" &&
      (character === '"' ? context !== "expanded" : character === "'" && context === "word")
    ) {
      openQuote = character;
    } else plain += character;
  }
  return plain;
}

/** The result is marked. */
function replacementText({ left, right, source }: Substitution): string {
  if (source === undefined && !right.includes("&") && !right.includes("\\")) return right;
  if (source === undefined) return right.replace(/\\([^])|&/g, (_, escaped?: string) => escaped ?? left);
  return expandAsWord(source.replace(/\\[^]|&/g, (text) => text === "&" ? quote(left, "backslash") : text));
}

/**
 * Gives `undefined` where `left` does not occur. The result is marked, since braces and wildcards that
 * stand unquoted in the right side are still active.
 */
export function substitute(text: string, substitution: Substitution, all: boolean): string | undefined {
  if (isSet(Option.HistSubstPattern)) return substitutePattern(text, substitution, all);
  const { left } = substitution;
  const result = new TextBuilder();
  let copied = 0;
  for (let start = text.indexOf(left); start >= 0; start = all ? text.indexOf(left, copied) : -1) {
    result.add(text.slice(copied, start) + replacementText(substitution));
    copied = start + left.length;
  }
  return copied === 0 ? undefined : result.finish(text.slice(copied));
}

/** Both sides are read anew as words, so that what was quoted until now takes effect. */
function substitutePattern(text: string, { left, right }: Substitution, all: boolean): string | undefined {
  const [anchors] = /^#?%?/.exec(left)!;
  const pattern = compilePattern(expandAsWord(left.slice(anchors.length)));
  const how = { all, atStart: anchors.includes("#"), atEnd: anchors.includes("%") };
  let isFound = false;
  const result = replaceMatches(text, pattern, how, () => {
    isFound = true;
    return unmark(expandAsWord(right));
  }, NO_MATCH_FLAGS);
  return isFound ? result : undefined;
}
