/** The `(l)` and `(r)` flags. */
import { fail } from "../../state/diagnostics.ts";
import { fieldSeparators } from "../../state/values.ts";
import { countCharacters, sliceCharacters, splitCharacters } from "../../text/characters.ts";
import { Arithmetic } from "../arithmetic.ts";
import type { Context, Stage } from "../expansion.ts";
import type { FlagArgument, Padding } from "../syntax/flags.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";
import { compileFlagArgument } from "./flag-argument.ts";
import { type Measure, measurer } from "./length.ts";

type Side = "left" | "right";

const MAXIMUM_WIDTH = 2 ** 28;

/** As much of `text` as fits in `width`, cut on the side that is being padded. */
function truncate(text: string, width: number, side: Side, measure: Measure): string {
  if (measure === countCharacters) {
    return side === "right"
      ? sliceCharacters(text, 0, width)
      : sliceCharacters(text, Math.max(0, measure(text) - width));
  }
  const characters = splitCharacters(text);
  if (side === "right") {
    let kept = 0;
    for (let room = width; room > 0 && kept < characters.length;) room -= measure(characters[kept++]);
    return characters.slice(0, kept).join("");
  }
  let dropped = 0;
  for (let excess = measure(text) - width; excess > 0;) excess -= measure(characters[dropped++]);
  return characters.slice(dropped).join("");
}

function compileSide(
  padding: Padding,
  side: Side,
  measure: Measure,
): () => ((text: string) => string) | undefined {
  const arithmetic = new Arithmetic(padding.width);
  const compileString = (argument: FlagArgument | undefined, absent: string): () => string => {
    const source = argument && compileFlagArgument(argument);
    return () => source ? source() || sliceCharacters(fieldSeparators(), 0, 1) : absent;
  };
  const fillSource = compileString(padding.fill, " ");
  const onceSource = compileString(padding.once, "");
  return () => {
    const width = Math.abs(arithmetic.evaluateIndex());
    if (width > MAXIMUM_WIDTH) fail(`padding too wide: ${width}`);
    const fill = fillSource() || " ", once = onceSource();
    return width === 0 ? undefined : (text) => {
      const core = side === "left" ? once + text : text + once;
      const room = width - measure(core);
      if (room <= 0) return room === 0 ? core : truncate(core, width, side, measure);
      const unit = measure(fill);
      if (unit === 0) return core;
      const whole = fill.repeat(Math.floor(room / unit));
      const part = room % unit === 0 ? "" : truncate(fill, room % unit, side, measure);
      return side === "left" ? part + whole + core : core + whole + part;
    };
  };
}

export function compilePadding(
  { flags, rcExpand }: ParameterExpansion,
  { single }: Context,
): Stage | undefined {
  if (!flags.left && !flags.right) return undefined;
  const measure = measurer(flags.count("m"));
  const leftSide = flags.left && compileSide(flags.left, "left", measure);
  const rightSide = flags.right && compileSide(flags.right, "right", measure);
  return (expansion) => {
    const left = leftSide?.(), right = rightSide?.();
    if (single) expansion.value = expansion.text();
    else expansion.fillIfEmpty(rcExpand);
    if (!left || !right) return expansion.transform(left ?? right ?? String);
    expansion.transform((text) => {
      const head = truncate(text, measure(text) >> 1, "right", measure);
      return left(head) + right(text.slice(head.length));
    });
  };
}
