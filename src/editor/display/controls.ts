/** The sequences that move the cursor, erase, and change attributes. */
import {
  PLAIN_TEXT,
  showsEffects,
  startAttributes,
  type TextAttributes,
} from "../../expand/prompt/attributes.ts";
import { colourSequence } from "../../expand/prompt/colours.ts";
import { attemptQuietly } from "../../state/diagnostics.ts";
import { attributesOff, capability, terminalDescription } from "../../state/terminfo.ts";
import { getScalar } from "../../state/values.ts";
import type { TerminalDescription } from "../../text/terminfo/description.ts";
import { callKeepingStatus } from "../shell-function.ts";
import { PLANES, STYLES } from "./highlight-syntax.ts";

/** The capabilities in use, with the termcap names that `zle -T tc` passes on. */
const TERMCAP_NAMES = {
  clear: "cl",
  cub: "LE",
  cub1: "le",
  cuf: "RI",
  cuf1: "nd",
  cuu: "UP",
  cuu1: "up",
  ed: "cd",
  el: "ce",
} as const;

export const transformations = { tc: undefined as string | undefined };

/** `undefined` if the terminal cannot do it. */
export function control(name: keyof typeof TERMCAP_NAMES, ...parameters: number[]): string | undefined {
  const sequence = capability(name, ...parameters);
  const transformer = transformations.tc;
  if (sequence === undefined || transformer === undefined) return sequence;
  // An error message would disturb the drawing that is under way.
  const status = attemptQuietly(() =>
    callKeepingStatus(transformer, [TERMCAP_NAMES[name], ...parameters.map(String)])
  );
  return status === undefined ? "" : getScalar("REPLY") ?? "";
}

/** Moves up, back or forward. */
export function motion(direction: "cuu" | "cub" | "cuf", count: number): string | undefined {
  if (count === 0) return "";
  const stepwise = (): string | undefined => control(`${direction}1`)?.repeat(count);
  return count === 1 ? stepwise() ?? control(direction, 1) : control(direction, count) ?? stepwise();
}

/** It is sent before every prompt, and is slow to work out. */
let reset: { readonly terminal: TerminalDescription | undefined; readonly sequence: string } | undefined;

export function resetAttributes(): string {
  if (!showsEffects()) return "";
  const terminal = terminalDescription();
  if (reset === undefined || reset.terminal !== terminal) {
    reset = { terminal, sequence: [attributesOff(), capability("rmso"), capability("rmul")].join("") };
  }
  return reset.sequence;
}

export function changeAttributes(from: TextAttributes, to: TextAttributes): string {
  if (from === to) return "";
  const ending = showsEffects() ? STYLES.filter((style) => from[style] && !to[style]) : [];
  const colours = PLANES.filter((plane) => from[plane] !== to[plane]);
  if (ending.length === 0) {
    const starting = Object.fromEntries(STYLES.map((style) => [style, to[style] && !from[style]]));
    return startAttributes({ ...PLAIN_TEXT, ...starting }) +
      colours.map((plane) => colourSequence(to[plane], plane)).join("");
  }
  // On some terminals the end of one style ends them all, so whatever stays is started again.
  const endStyle = { bold: attributesOff(), standout: capability("rmso"), underline: capability("rmul") };
  return ending.map((style) => endStyle[style]).join("") +
    colours.filter((plane) => to[plane] === PLAIN_TEXT[plane]).map((plane) =>
      colourSequence(to[plane], plane)
    ).join("") +
    startAttributes(to);
}
