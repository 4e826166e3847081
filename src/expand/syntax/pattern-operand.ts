/** The pattern in `${name#pattern}` and its kin, which is read more leniently than a word. */
import type { Dialect } from "../../syntax/tree.ts";
import { marked, unmark } from "../../text/marks.ts";
import { skipSubstitutionAt } from "./extents.ts";
import type { Parts } from "./parts.ts";
import { parseWord } from "./word-parser.ts";

const GROUP_OPERATOR = new RegExp(`[${[..."(|)"].map(marked).join("")}]`, "g");
const QUOTED_STRETCH = /\\.|\$'(?:[^'\\]|\\.)*'|'[^']*'|"(?:[^"\\]|\\.)*"/gs;
const MAY_NEST_QUOTES = /`|\$\(|\$\{(?!\w+\})/;

/** The slash that ends the pattern of a replacement, or -1. A backslash or a substitution hides one, but quotes do not. */
export function findPatternEnd(text: string, start: number, dialect: Dialect): number {
  for (let offset = start, quote = ""; offset < text.length; offset++) {
    const character = text[offset];
    if (character === "/") return offset;
    if (character === quote.at(-1)) quote = "";
    else if (character === "\\") offset += quote === "'" && text[offset + 1] === "'" ? 0 : 1;
    else if (quote.endsWith("'")) continue;
    else if (quote === "" && character === "'") quote = text[offset - 1] === "$" ? "$'" : "'";
    else if (character === '"') quote = character;
    else offset = skipSubstitutionAt(text, offset, dialect, quote !== "");
  }
  return -1;
}

/** The quote that is never closed, as in `"${name%'*}"`, or "". */
export function openQuoteIn(text: string): string {
  return MAY_NEST_QUOTES.test(text) ? "" : /["']/.exec(text.replace(QUOTED_STRETCH, ""))?.[0] ?? "";
}

/** A leading `=` names no command here. Where a quote is left open, all of its kind are ordinary characters. */
export function parsePattern(text: string, dialect: Dialect): Parts {
  const open = openQuoteIn(text);
  const source = text.replace(
    /\\.|["']|^=/gs,
    (found) => found === open || found === "=" ? `\\${found}` : found,
  );
  return withLooseOperatorsAsText(parseWord(source, dialect, true));
}

/** Outside parentheses, `|` and `)` are ordinary characters, as in `${line%%|*}`. */
function withLooseOperatorsAsText(parts: Parts): Parts {
  let depth = 0;
  const resolve = (operator: string): string => {
    if (operator === marked("(")) depth++;
    else if (depth === 0) return unmark(operator);
    else if (operator === marked(")")) depth--;
    return operator;
  };
  return parts.map((part) =>
    part.kind === "text" ? { ...part, text: part.text.replace(GROUP_OPERATOR, resolve) } : part
  );
}
