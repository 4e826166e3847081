/** Colours, as `%F`, `%K` and `zle_highlight` name them, and the sequences that select them. */
import { capability, terminalDescription } from "../../state/terminfo.ts";
import { getArray } from "../../state/values.ts";
import { BINDKEY, decodeEscapes } from "../../text/escapes.ts";

export type Plane = "fg" | "bg";

/** An index of the terminal's palette, `TRUE_COLOUR` plus 0xRRGGBB, or `DEFAULT_COLOUR`. */
export type Colour = number;
export const DEFAULT_COLOUR = -1;
export const TRUE_COLOUR = 0x1000000;

export const COLOUR_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

const PLANES = {
  fg: { capability: "setaf", start: "\x1b[3" },
  bg: { capability: "setab", start: "\x1b[4" },
} as const;

export const palette = {
  /** Set by `zsh/nearcolor`: the index that stands in for 0xRRGGBB, if the terminal has one. */
  approximate: undefined as ((rgb: number) => number | undefined) | undefined,
};

function parseTriplet(digits: string): Colour | undefined {
  if (digits.length !== 3 && digits.length !== 6) return undefined;
  const rgb = parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
  return palette.approximate ? palette.approximate(rgb) : TRUE_COLOUR + rgb;
}

/**
 * The colour at the start of `text`: a name or its abbreviation, a number, or a hexadecimal triplet.
 * It is `undefined` if it is unknown, or beyond the terminal.
 */
export function parseColour(text: string, plane: Plane): Colour | undefined {
  const [, digits, name] = /^(?:#([\da-f]+)|([a-z]+))?/i.exec(text)!;
  if (digits !== undefined) return parseTriplet(digits);
  if (name !== undefined) {
    const index = COLOUR_NAMES.findIndex((known) => known.startsWith(name));
    return index >= 0 ? index : "default".startsWith(name) ? DEFAULT_COLOUR : undefined;
  }
  const index = parseInt(text, 10) || 0;
  const terminal = terminalDescription();
  const count = terminal?.strings.has(PLANES[plane].capability) ? terminal.numbers.get("colors") ?? 0 : 256;
  return index >= 0 && index < Math.min(Math.max(count, 8), 256) ? index : undefined;
}

/** A part of the sequence that the user has set in `zle_highlight`, such as `fg_start_code`. */
function customCode(plane: Plane, part: "start" | "default" | "end"): string | undefined {
  const prefix = `${plane}_${part}_code:`;
  const entry = getArray("zle_highlight")?.findLast((setting) => setting.startsWith(prefix));
  return entry && decodeEscapes(entry.slice(prefix.length), BINDKEY);
}

export function colourSequence(colour: Colour, plane: Plane): string {
  const standard = PLANES[plane];
  if (colour >= TRUE_COLOUR) {
    return `${standard.start}8;2;${colour >> 16 & 0xff};${colour >> 8 & 0xff};${colour & 0xff}m`;
  }
  const start = customCode(plane, "start") ?? standard.start;
  const reset = customCode(plane, "default") ?? "9";
  const end = customCode(plane, "end") ?? "m";
  if (colour === DEFAULT_COLOUR) return start + reset + end;
  const customised = start !== standard.start || reset !== "9" || end !== "m";
  const known = !customised && colour < (terminalDescription()?.numbers.get("colors") ?? Infinity);
  return (known ? capability(standard.capability, colour) : undefined) ?? `${start}${colour}${end}`;
}
