/** Explanations and other text that a listing shows on lines of its own. */
import { control } from "../../editor/display/controls.ts";
import { screenSize } from "../../editor/display/size.ts";
import { promptAttributes, setPromptAttributes, visualEffect } from "../../expand/prompt/effects.ts";
import {
  GLITCH,
  HIDDEN_END,
  HIDDEN_START,
  measurePrompt,
  withoutMarks,
} from "../../expand/prompt/marked-prompt.ts";
import { makeVisible } from "../../text/visible.ts";

export interface Formatted {
  /** Ready for the terminal, with no newline at its end. */
  readonly text: string;
  /** The same with the marks of a prompt, for those who divide it themselves. */
  readonly marked: string;
  readonly rows: number;
}

/** In columns, for `%N{...%}`. */
const WIDEST_LITERAL = 1000;

const SEQUENCE = /%(\d*)(?:([FK])\{([^}]*)\}?|\{(.*?)(?:%\}|$)|(.?))/gs;
// deno-lint-ignore no-control-regex
const COLOUR_OR_SPACING = /(\x1b\[[\d;:]*m|[\n\t])/;

const hidden = (text: string): string => HIDDEN_START + text + HIDDEN_END;

/** A line that just fills its last row is made to wrap, so that every terminal takes as many rows for it. */
function formatMarked(marked: string): Formatted {
  const { columns } = screenSize();
  let rows = 0;
  const lines = marked.split("\n").map((text) => {
    const { line, column } = measurePrompt(text, columns);
    const isFull = column === columns;
    rows += line + (isFull ? 2 : 1);
    return withoutMarks(text) + (isFull ? " \b" : "") + (control("el") ?? "");
  });
  return { text: lines.join("\n"), marked, rows };
}

/** A display string from `compadd -l` may colour itself and have several lines. Other controls are spelt out. */
export function markColours(text: string): string {
  const pieces = text.split(COLOUR_OR_SPACING);
  return pieces.map((piece, index) => {
    if (index % 2 === 0) return makeVisible(piece);
    return piece.length > 1 ? hidden(piece) : piece;
  }).join("");
}

export const formatLine = (text: string): Formatted => formatMarked(markColours(text));

/** `count` is what `%n` stands for. */
export function formatExplanation(text: string, count: number): Formatted {
  const attributes = promptAttributes();
  const expand = (
    _: string,
    number: string,
    plane?: string,
    colour?: string,
    raw?: string,
    letter = "",
  ): string => {
    if (raw !== undefined) return hidden(GLITCH.repeat(Math.min(Number(number), WIDEST_LITERAL)) + raw);
    if (plane !== undefined) return hidden(visualEffect(plane, colour!));
    if (/[BSUFK]/i.test(letter)) return hidden(visualEffect(letter, number || "0"));
    if (letter === "n") return `${count}`;
    return letter === "%" ? letter : "";
  };
  const marked = text.replace(SEQUENCE, expand);
  setPromptAttributes(attributes);
  return formatMarked(marked);
}
