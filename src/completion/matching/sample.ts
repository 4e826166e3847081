/** Merging outlines is slow, and of many matches only a few change the result. This picks those. */
import { compareStarts } from "./common-text.ts";
import { accepts } from "./elements.ts";
import { lengthOf } from "./outline.ts";
import type { Matcher } from "./specification.ts";
import type { Fit } from "./word-matcher.ts";

/** Finds any byte at which an anchor of the `dividers` could start. */
function anchorFinder(dividers: readonly Matcher[]): RegExp {
  let members = "";
  for (let code = 0; code < 0x80; code++) {
    const isAnchor = dividers.some(({ anchor }) => accepts(anchor[0], String.fromCharCode(code)));
    if (isAnchor) members += `\\x${code.toString(16).padStart(2, "0")}`;
  }
  const reachesBeyondAscii = dividers.some(({ anchor: [first] }) =>
    first.kind !== "literal" || first.character >= "\x80"
  );
  return new RegExp(`[${members}${reachesBeyondAscii ? "\\x80-\\xff" : ""}]`);
}

/** It takes the quoted words of one `compadd`, which nothing follows in the line. */
export class Sample {
  private readonly anchors: RegExp | undefined;
  /** The start of the first match, as far as the others so far could share it. */
  private stem: string | undefined;
  /** How much of that the typed text accounts for. */
  private typedLength = Infinity;
  /** The extremes of those that were covered. They give the outline its range of lengths. */
  private shortest: string | undefined;
  private longest: string | undefined;

  constructor(dividers: readonly Matcher[], private readonly substituting: readonly Matcher[]) {
    if (dividers.length > 0) this.anchors = anchorFinder(dividers);
  }

  /** Whether the word matches just as the first did, and has all that the matches share. */
  covers(word: string): boolean {
    const { stem } = this;
    if (stem === undefined || stem.length < this.typedLength || word.length <= this.typedLength) return false;
    if (!word.startsWith(stem) || this.anchors?.test(word)) return false;
    if (this.shortest === undefined || word.length < this.shortest.length) this.shortest = word;
    if (this.longest === undefined || word.length > this.longest.length) this.longest = word;
    return true;
  }

  /** The index of the first word from `start` on that it does not cover. */
  endOfCovered(words: readonly string[], start: number): number {
    while (start < words.length && this.covers(words[start])) start++;
    return start;
  }

  /** Takes note of a match whose outline has been merged. */
  add(word: string, { middle, typedLength }: Fit): void {
    if (this.anchors?.test(word)) return;
    if (this.stem === undefined) {
      this.stem = word;
      this.typedLength = word.length - middle.length + typedLength;
    } else {
      const { shared } = compareStarts([{ text: this.stem }], [{ text: word }], this.substituting);
      this.stem = this.stem.slice(0, lengthOf(shared));
    }
  }

  /** The words whose outlines must be merged in place of all that were covered. */
  get representatives(): string[] {
    return this.shortest === undefined ? [] : [this.shortest, this.longest!];
  }
}
