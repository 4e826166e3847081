/** Bold, standout, underline and colours together, and the sequences that change them. */
import { isSet, Option } from "../../state/options.ts";
import { attributesOff, capability } from "../../state/terminfo.ts";
import { type Colour, colourSequence, DEFAULT_COLOUR, type Plane } from "./colours.ts";

export type Style = "bold" | "standout" | "underline";

export interface TextAttributes extends Readonly<Record<Style, boolean>> {
  readonly fg: Colour;
  readonly bg: Colour;
}

export const PLAIN_TEXT: TextAttributes = {
  bold: false,
  standout: false,
  underline: false,
  fg: DEFAULT_COLOUR,
  bg: DEFAULT_COLOUR,
};

const STYLES: readonly Style[] = ["bold", "standout", "underline"];
const PLANES: readonly Plane[] = ["fg", "bg"];
const STARTERS = { bold: "bold", standout: "smso", underline: "smul" } as const;

/** zsh sends no effects to a terminal that it drives as a single line. */
export function showsEffects(): boolean {
  return !isSet(Option.SingleLineZle) && capability("cuu1") !== undefined;
}

function styleSequence(style: Style, on: boolean): string | undefined {
  if (!showsEffects()) return undefined;
  if (on) return capability(STARTERS[style]);
  return style === "bold" ? attributesOff() : capability(style === "standout" ? "rmso" : "rmul");
}

/** Turns on all that `attributes` has. */
export function startAttributes(attributes: TextAttributes): string {
  let sequence = "";
  for (const style of STYLES) if (attributes[style]) sequence += styleSequence(style, true) ?? "";
  for (const plane of PLANES) {
    if (attributes[plane] !== DEFAULT_COLOUR) sequence += colourSequence(attributes[plane], plane);
  }
  return sequence;
}

/**
 * Brings one style to what it is in `attributes`. On some terminals, ending a style or starting bold
 * cancels the others, so those are sent again.
 */
export function switchStyle(style: Style, attributes: TextAttributes): string {
  const sequence = styleSequence(style, attributes[style]);
  if (sequence === undefined) return "";
  if (style === "bold") return sequence + startAttributes({ ...attributes, bold: false });
  return attributes[style] ? sequence : sequence + startAttributes(attributes);
}
