/** The word at the cursor, taken apart as completion functions see it. */
import { isSet, Option } from "../../state/options.ts";
import { isPlainWord } from "../../text/quote.ts";
import { textSettings } from "../../text/settings.ts";
import type { ParameterSite } from "../matches.ts";
import { quoteFor, type QuoteLevel, QUOTES } from "../quoting.ts";
import { type Brace, removeOpenBraces } from "./braces.ts";
import { findParameterName } from "./parameter-name.ts";
import { type Piece, readPieces } from "./pieces.ts";

export interface Word {
  /** Byte offsets in the line. */
  readonly start: number;
  readonly end: number;
  /** As it stands there. */
  readonly source: string;
  /** The quotes that the whole word is in. */
  readonly quote: QuoteLevel;
  readonly isClosed: boolean;
  /** Quoted afresh, in the one way that matches are. */
  readonly prefix: string;
  readonly suffix: string;
  /** What surrounds the name of a parameter. */
  readonly ignoredPrefix: string;
  readonly ignoredSuffix: string;
  /** Set within a parameter expansion, whether or not the cursor is on the name. */
  readonly parameter?: ParameterSite;
  readonly braces: readonly Brace[];
  /** Where the braces already hold an alternative, the text before the last, which no match may change. */
  readonly stem?: string;
}

/** A run of quoted characters keeps only the quoting that it needs. */
function requote(pieces: readonly Piece[], level: QuoteLevel): string {
  let text = "";
  for (const piece of pieces) {
    if (!piece.quoted || piece.text === textSettings.historyCharacter()) text += piece.text;
    else text += text === "" ? quoteFor(piece.text, level) : quoteFor(`x${piece.text}`, level).slice(1);
  }
  return text;
}

function enclosingQuote(source: string, pieces: readonly Piece[]): QuoteLevel {
  if (pieces.some(({ text, quoted }) => !quoted && /[$`*?[\](){}<>|~^#]/.test(text))) return "\\";
  if (source.startsWith("$'")) return "$";
  return source[0] === "'" || source[0] === '"' ? source[0] : "\\";
}

/** `cursor` is an offset in `source`. Nothing in `arithmetic` is quoted, or is a brace expansion. */
export function readWord(source: string, start: number, cursor: number, arithmetic = false): Word {
  const plain: Word = {
    start,
    end: start + source.length,
    source,
    quote: "\\",
    isClosed: false,
    ignoredPrefix: "",
    prefix: source,
    suffix: "",
    ignoredSuffix: "",
    parameter: undefined,
    braces: [],
    stem: undefined,
  };
  const splits = isSet(Option.CompleteInWord);
  if (isPlainWord(source) && (!splits || cursor === source.length)) return plain;
  const { pieces, closer } = readPieces(source);
  const { site: parameter, name } = findParameterName(source, pieces, cursor) ?? {};
  if (name !== undefined || arithmetic) {
    const { start, end } = name ?? { start: 0, end: source.length };
    const split = splits ? cursor : end;
    return {
      ...plain,
      ignoredPrefix: source.slice(0, start),
      prefix: source.slice(start, split),
      suffix: source.slice(split, end),
      ignoredSuffix: source.slice(end),
      parameter,
    };
  }
  const quote = enclosingQuote(source, pieces);
  const before = splits ? pieces.filter((piece) => piece.offset < cursor) : pieces;
  const after = pieces.slice(before.length);
  const spell = (part: readonly Piece[]): string => requote(part, quote);
  const { rest, braces, stem } = removeOpenBraces(before, after, spell);
  return {
    ...plain,
    quote,
    isClosed: quote !== "\\" && closer === "" && source.endsWith(QUOTES[quote].closer),
    prefix: spell(rest),
    suffix: spell(after),
    parameter,
    braces,
    stem,
  };
}
