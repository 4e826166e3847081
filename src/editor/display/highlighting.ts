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

const STANDOUT = { ...PLAIN_TEXT, standout: true };

const DEFAULTS = {
  default: PLAIN_TEXT,
  isearch: { ...PLAIN_TEXT, underline: true },
  paste: STANDOUT,
  region: STANDOUT,
  special: STANDOUT,
  suffix: { ...PLAIN_TEXT, bold: true },
};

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
  if (setting === undefined) return DEFAULTS[context];
  return setting === "none" ? PLAIN_TEXT : parseAttributes(setting.slice(context.length + 1));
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

class PaintedText implements HighlightedText {
  readonly attributes: TextAttributes[];
  readonly ends = new Set<number>();

  constructor(readonly characters: readonly string[]) {
    this.attributes = new Array(characters.length).fill(contextAttributes("default"));
  }

  /** The span counts from `offset`. */
  paint({ start, end }: Span, offset: number, above: TextAttributes): void {
    const { attributes } = this;
    const first = Math.max(start + offset, 0);
    const last = Math.min(end + offset, attributes.length) - 1;
    for (let position = first; position <= last; position++) {
      attributes[position] = overlay(attributes[position], above);
    }
    if (first <= last) this.ends.add(last);
  }
}

/** The buffer, between `PREDISPLAY` and `POSTDISPLAY`. */
export function highlightedLine(): HighlightedText {
  const { before, after, highlights } = decorations;
  const text = new PaintedText(before.concat(line.characters, after));
  const paint = (context: Context, span: Span): void =>
    text.paint(span, before.length, contextAttributes(context));
  if (line.region !== Region.Inactive) paint("region", regionSpan());
  if (editor.searchMatch !== undefined) paint("isearch", editor.searchMatch);
  if (suffixLength() > 0) paint("suffix", { start: line.cursor - suffixLength(), end: line.cursor });
  if (editor.lastTraits & Trait.Yanks) paint("paste", editor.yanked);
  for (const highlight of highlights) {
    text.paint(highlight, highlight.fromPredisplay ? 0 : before.length, highlight.attributes);
  }
  return text;
}

export function plainText(characters: readonly string[]): HighlightedText {
  return { characters, attributes: characters.map(() => PLAIN_TEXT), ends: new Set() };
}
