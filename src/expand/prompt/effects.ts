/** The escapes of the manual's Visual effects. They need the terminal's description, and so load on demand. */
import { journal, recordUndo } from "../../state/journal.ts";
import { capability } from "../../state/terminfo.ts";
import { PLAIN_TEXT, showsEffects, type Style, switchStyle, type TextAttributes } from "./attributes.ts";
import { colourSequence, DEFAULT_COLOUR, parseColour, type Plane } from "./colours.ts";

const STYLE_LETTERS: Readonly<Record<string, Style>> = { b: "bold", s: "standout", u: "underline" };

let current = PLAIN_TEXT;

/** What prompts have left turned on. As in zsh, it carries over from one expansion to the next. */
export const promptAttributes = (): TextAttributes => current;

export function setPromptAttributes(attributes: TextAttributes): void {
  const earlier = current;
  if (journal.epoch !== 0) recordUndo(() => current = earlier);
  current = attributes;
}

/** The sequence for one of `%B %b %S %s %U %u %F %f %K %k %E`. A bad `colour` selects the default. */
export function visualEffect(letter: string, colour: string): string {
  if (letter === "E") return showsEffects() ? capability("el") ?? "" : "";
  const kind = letter.toLowerCase();
  const on = kind !== letter;
  if (kind in STYLE_LETTERS) {
    setPromptAttributes({ ...current, [STYLE_LETTERS[kind]]: on });
    return switchStyle(STYLE_LETTERS[kind], current);
  }
  const plane: Plane = kind === "f" ? "fg" : "bg";
  setPromptAttributes({
    ...current,
    [plane]: (on ? parseColour(colour, plane) : undefined) ?? DEFAULT_COLOUR,
  });
  return colourSequence(current[plane], plane);
}
