/** `compset -q`: the current word is itself a command line. */
import { isSet, Option } from "../../state/options.ts";
import { vocabulary } from "../../state/parsing.ts";
import { tokenize } from "../../syntax/tokenize.ts";
import { quoteForLine, type QuoteLevel, QUOTES } from "../quoting.ts";
import { specials } from "../specials.ts";
import { readPieces } from "./pieces.ts";

export function unquoteLevel(text: string, level: QuoteLevel): string {
  const opener = level === "\\" ? "" : QUOTES[level].opener;
  return readPieces(opener + text).pieces.map((piece) => piece.text).join("");
}

/** Returns whether the cursor is in a word. */
export function splitCurrentWord(): boolean {
  const before = unquoteLevel(specials.PREFIX, specials.quotes[0]);
  const text = before + unquoteLevel(specials.SUFFIX, specials.quotes[0]);
  const cursor = before.length;
  const tokens = tokenize(`${before}x${text.slice(cursor)}`, vocabulary, false)
    .filter(({ kind }) => kind !== "operator" && kind !== "redirection");
  const current = tokens.findIndex(({ start, end }) => start <= cursor && cursor < end);
  if (current < 0) return false;

  let [start, end] = [tokens[current].start, tokens[current].end - 1];
  const source = text.slice(start, end);
  const level = (["'", '"', "$"] as const).find((level) => before.startsWith(QUOTES[level].opener, start));
  if (level !== undefined) {
    start += QUOTES[level].opener.length;
    if (end > cursor && readPieces(source).closer === "" && source.endsWith(QUOTES[level].closer)) end--;
  }
  const split = isSet(Option.CompleteInWord) ? cursor : end;
  Object.assign(specials, {
    words: tokens.map((token, index) => index === current ? source : token.text),
    CURRENT: current + 1,
    QIPREFIX: specials.QIPREFIX + specials.IPREFIX + quoteForLine(text.slice(0, start)),
    IPREFIX: "",
    PREFIX: text.slice(start, split).replace(/(?<=[^\\])\\$/, ""),
    SUFFIX: text.slice(split, end),
    ISUFFIX: "",
    QISUFFIX: quoteForLine(text.slice(end)) + specials.ISUFFIX + specials.QISUFFIX,
    quotes: [level ?? "\\", ...specials.quotes],
    inBackquotes: false,
  });
  return true;
}
