/** Quoting text for the place in the line where it is to go. */
import { quote } from "../text/quote.ts";
import { specials } from "./specials.ts";

/** As in `compstate[all_quotes]`. */
export type QuoteLevel = "\\" | "'" | '"' | "$";

export const QUOTES = {
  "'": { opener: "'", closer: "'", name: "single" },
  '"': { opener: '"', closer: '"', name: "double" },
  "$": { opener: "$'", closer: "'", name: "dollars" },
} as const;

/** Without the quotes around it. */
export function quoteFor(text: string, level: QuoteLevel): string {
  if (text === "") return text;
  if (level !== "\\") return quote(text, QUOTE_STYLES[level]).slice(QUOTES[level].opener.length, -1);
  const quoted = quote(text, "backslash");
  return specials.inBraces ? quoted.replaceAll(",", "\\,") : quoted;
}

const QUOTE_STYLES = { "'": "single", '"': "double", "$": "dollar" } as const;

/** For all the levels of quotes that the word is in, or all but the innermost. */
export function quoteForLine(text: string, levels: "all" | "outer" = "all"): string {
  const { quotes } = specials;
  for (let index = levels === "all" ? 0 : 1; index < quotes.length; index++) {
    text = quoteFor(text, quotes[index]);
  }
  return text;
}

/** The same, but a leading tilde keeps its meaning. */
export function quoteFileForLine(path: string, levels: "all" | "outer" = "all"): string {
  return path[0] === "~"
    ? `~${quoteForLine(`x${path.slice(1)}`, levels).slice(1)}`
    : quoteForLine(path, levels);
}

/** For the innermost quotes alone. If the text `followsPrefix`, a leading `=` is not special. */
export function quoteInnermost(text: string, followsPrefix = false): string {
  const level = specials.quotes[0];
  return followsPrefix && text[0] === "="
    ? `=${quoteFor(`x${text.slice(1)}`, level).slice(1)}`
    : quoteFor(text, level);
}
