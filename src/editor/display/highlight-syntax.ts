/** Highlighting as the user spells it: `fg=red,bold`. */
import { PLAIN_TEXT, type TextAttributes } from "../../expand/prompt/attributes.ts";
import {
  type Colour,
  COLOUR_NAMES,
  DEFAULT_COLOUR,
  parseColour,
  TRUE_COLOUR,
} from "../../expand/prompt/colours.ts";

export const STYLES = ["bold", "standout", "underline"] as const;
export const PLANES = ["fg", "bg"] as const;

/** It stops at the first word that it does not know, but passes over a colour that the terminal lacks. */
export function parseAttributes(specification: string): TextAttributes {
  let attributes = PLAIN_TEXT;
  for (const word of specification.split(",")) {
    const plane = PLANES.find((name) => word.startsWith(`${name}=`));
    if (plane !== undefined) {
      attributes = { ...attributes, [plane]: parseColour(word.slice(3), plane) ?? attributes[plane] };
    } else if (word === "none") attributes = PLAIN_TEXT;
    else if (STYLES.some((style) => style === word)) attributes = { ...attributes, [word]: true };
    else break;
  }
  return attributes;
}

function formatColour(colour: Colour): string {
  if (colour >= TRUE_COLOUR) return `#${(colour - TRUE_COLOUR).toString(16).padStart(6, "0")}`;
  return COLOUR_NAMES[colour] ?? `${colour}`;
}

export function formatAttributes(attributes: TextAttributes): string {
  const colours = PLANES.filter((plane) => attributes[plane] !== DEFAULT_COLOUR)
    .map((plane) => `${plane}=${formatColour(attributes[plane])}`);
  return [...colours, ...STYLES.filter((style) => attributes[style])].join(",") || "none";
}
