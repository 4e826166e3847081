/** Character Highlighting: which attributes each displayed character gets. */
import { PLAIN_TEXT, type TextAttributes } from "../../expand/prompt/attributes.ts";
import { DEFAULT_COLOUR } from "../../expand/prompt/colours.ts";
import { getArray } from "../../state/values.ts";
import { line, Region, type Span } from "../line.ts";
import { regionSpan } from "../region.ts";
import { editor } from "../session.ts";
import { suffixLength } from "../suffix.ts";
import { Trait } from "../traits.ts";
import { parseAttributes } from "./highlight-syntax.ts";
import { decorations } from "./region-highlight.ts";

const DEFAULTS = {
  default: "none",
  isearch: "underline",
  paste: "standout",
  region: "standout",
  special: "standout",
  suffix: "bold",
} as const;

type Context = keyof typeof DEFAULTS;

export interface HighlightedText {
  readonly characters: readonly string[];
  readonly attributes: readonly TextAttributes[];
  /** The positions of the characters with which a highlight ends. */
  readonly ends: ReadonlySet<number>;
}

/** By `zle_highlight`. */
export function contextAttributes(context: Context): TextAttributes {
  const setting = getArray("zle_highlight")?.findLast((entry) =>
    entry === "none" || entry.startsWith(`${context}:`)
  );
  return parseAttributes(
    setting === "none" ? setting : setting?.slice(context.length + 1) ?? DEFAULTS[context],
  );
}

export function withStylesOf(attributes: TextAttributes, other: TextAttributes): TextAttributes {
  return {
    ...attributes,
    bold: attributes.bold || other.bold,
    standout: attributes.standout || other.standout,
    underline: attributes.underline || other.underline,
  };
}

export const hasColour = ({ fg, bg }: TextAttributes): boolean =>
  fg !== DEFAULT_COLOUR || bg !== DEFAULT_COLOUR;

/** A highlight with a colour replaces all beneath it; one without adds to it. */
function overlay(beneath: TextAttributes, above: TextAttributes): TextAttributes {
  return beneath === PLAIN_TEXT || hasColour(above) ? above : withStylesOf(beneath, above);
}

function contextSpans(): [Context, Span | undefined][] {
  return [
    ["region", line.region === Region.Inactive ? undefined : regionSpan()],
    ["isearch", editor.searchMatch],
    ["suffix", suffixLength() > 0 ? { start: line.cursor - suffixLength(), end: line.cursor } : undefined],
    ["paste", editor.lastTraits & Trait.Yanks ? editor.yanked : undefined],
  ];
}

/** The buffer, between `PREDISPLAY` and `POSTDISPLAY`. */
export function highlightedLine(): HighlightedText {
  const { before, after, highlights } = decorations;
  const characters = before.concat(line.characters, after);
  const attributes = new Array<TextAttributes>(characters.length).fill(contextAttributes("default"));
  const ends = new Set<number>();
  const paint = ({ start, end }: Span, offset: number, above: TextAttributes): void => {
    const [first, last] = [Math.max(start + offset, 0), Math.min(end + offset, characters.length) - 1];
    for (let position = first; position <= last; position++) {
      attributes[position] = overlay(attributes[position], above);
    }
    if (first <= last) ends.add(last);
  };
  for (const [context, span] of contextSpans()) {
    if (span) paint(span, before.length, contextAttributes(context));
  }
  for (const highlight of highlights) {
    paint(highlight, highlight.fromPredisplay ? 0 : before.length, highlight.attributes);
  }
  return { characters, attributes, ends };
}

export function plainText(characters: readonly string[]): HighlightedText {
  return { characters, attributes: characters.map(() => PLAIN_TEXT), ends: new Set() };
}
