/** `{1..$n}` as all the words of a loop, which can then count rather than make them. */
import { isSet, Option } from "../state/options.ts";
import { checkWordCount } from "../state/size-limits.ts";
import type { Word } from "../syntax/tree.ts";
import { unmark } from "../text/marks.ts";
import { Effect, effectsOf } from "./effects.ts";
import { compileShortcut, type Shortcut } from "./parameter/shortcuts.ts";
import { compileText } from "./substitutions.ts";
import type { WordPart } from "./syntax/parts.ts";
import { partsOf } from "./words.ts";

export class CountedRange {
  readonly length: number;
  private readonly step: number;

  constructor(private readonly first: number, last: number) {
    this.length = Math.abs(last - first) + 1;
    this.step = last < first ? -1 : 1;
    checkWordCount(this.length);
  }

  at(index: number): number {
    return this.first + index * this.step;
  }
}

const PLAIN_RANGE = /^\{(0|-?[1-9]\d{0,14})\.\.(0|-?[1-9]\d{0,14})\}$/;

function compilePiece(part: WordPart): Shortcut | undefined {
  if (part.kind === "text") return () => unmark(part.text);
  if (part.kind === "arithmetic") return compileText([part]);
  return compileShortcut(part, { single: false, nested: false });
}

/** The result gives `undefined`, having had no effect, where the words must be expanded after all. */
export function compileCountedRange(words: readonly Word[]): (() => CountedRange | undefined) | undefined {
  if (words.length !== 1 || !/^\{[^"'\\]*\.\.[^"'\\]*\}$/.test(words[0].text)) return undefined;
  const parts = partsOf(words[0]), pieces = parts.map(compilePiece);
  if (effectsOf(parts) !== Effect.None || pieces.includes(undefined)) return undefined;
  return () => {
    const range = isSet(Option.IgnoreBraces)
      ? null
      : PLAIN_RANGE.exec(pieces.map((piece) => piece!() ?? "?").join(""));
    return range === null ? undefined : new CountedRange(Number(range[1]), Number(range[2]));
  };
}
