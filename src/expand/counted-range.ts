/** `{1..$n}` as all the words of a loop, which can then count rather than make them. */
import { isSet, Option } from "../state/options.ts";
import { checkWordCount } from "../state/size-limits.ts";
import type { Word } from "../syntax/tree.ts";
import { unmark } from "../text/marks.ts";
import { compileShortcut, type Shortcut } from "./parameter/shortcuts.ts";
import { compileText } from "./substitutions.ts";
import type { WordPart } from "./syntax/parts.ts";
import { expandParts } from "./word-list.ts";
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

/** The text is marked. */
function compilePiece(part: WordPart): Shortcut | undefined {
  if (part.kind === "text" || part.kind === "arithmetic") return compileText([part], true);
  return isSet(Option.GlobSubst) ? undefined : compileShortcut(part, { single: false, nested: false });
}

/** Where the word proves to be no plain range, the result goes on from what it has substituted, and gives words. */
export function compileCountedRange(words: readonly Word[]): (() => CountedRange | string[]) | undefined {
  if (words.length !== 1 || !/^\{[^"'\\]*\.\.[^"'\\]*\}$/.test(words[0].text)) return undefined;
  const parts = partsOf(words[0]), pieces = parts.map(compilePiece);
  if (pieces.includes(undefined)) return undefined;
  return () => {
    let text = "";
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index]!();
      if (piece === undefined) return expandParts([{ kind: "text", text }, ...parts.slice(index)]);
      text += piece;
    }
    const range = isSet(Option.IgnoreBraces) ? null : PLAIN_RANGE.exec(unmark(text));
    return range === null
      ? expandParts([{ kind: "text", text }])
      : new CountedRange(Number(range[1]), Number(range[2]));
  };
}
