/**
 * An outline is a match cut into segments at the anchors of partial-word matchers. The outlines of all
 * matches are merged segment by segment, so `a.b` and `ax.b` have more in common than their prefix.
 */
import { toCharacters } from "../../editor/characters.ts";
import { matchesAt } from "./elements.ts";
import type { Matcher } from "./specification.ts";
import type { Fit, Stretch } from "./word-matcher.ts";

export interface Run {
  readonly text: string;
  /** What was typed for it, to fall back on if the matches disagree. */
  readonly typed?: string;
  /** They did disagree. "typed": it is what the user typed; "matched": it matches them all; "derived": it was made to. */
  readonly compromise?: "typed" | "matched" | "derived";
}

/** In the line it is `head`, `anchor`, `tail`. */
export class Segment {
  /** The text that the matches share from the segment's start, and from its end. */
  head: readonly Run[] = [];
  tail: readonly Run[] = [];
  anchor = "";
  /** What was typed for the anchor, if that differs. */
  typedAnchor: string | undefined = undefined;
  /** What was typed where a star matched. It is set for every segment that a star ended. */
  typed: string | undefined = undefined;
  /** Which of them the matches are compared by. "both" is for the segment that holds the cursor. */
  growth: "head" | "tail" | "both" = "head";
  /** None of it is on the line yet. */
  isNew = true;
  /** It is of the match itself, rather than an affix. */
  isMatched = false;
  /** Some match has more here. */
  hasGap = false;
  anchorState: "own" | "derived" | "typed" | "dropped" = "own";
  /** It grows from both ends, and has been split between them. */
  isSplit = false;
  /** Its bytes in the shortest match, and in the longest. */
  shortest = 0;
  longest = 0;

  constructor(fields?: Partial<Segment>) {
    if (fields !== undefined) Object.assign(this, fields);
  }

  /** If the matches share nothing, what was typed stays. */
  get shownHead(): readonly Run[] {
    return this.typed && this.growth !== "tail" && this.head.length === 0
      ? [{ text: this.typed }]
      : this.head;
  }

  get shownTail(): readonly Run[] {
    return this.typed && this.growth === "tail" && this.tail.length === 0
      ? [{ text: this.typed }]
      : this.tail;
  }

  get length(): number {
    return lengthOf(this.shownHead) + this.anchor.length + lengthOf(this.shownTail);
  }
}

export type Outline = Segment[];

export function lengthOf(runs: readonly Run[]): number {
  let length = 0;
  for (const run of runs) length += run.text.length;
  return length;
}

const runsOf = (text: string): Run[] => text === "" ? [] : [{ text }];

/** One such as `r:|.=*`. */
export const dividesWords = ({ side, loosely, keepsTyped, typed, word }: Matcher): boolean =>
  side === "right" && !loosely && !keepsTyped && typed.length === 0 && typeof word === "string";

/** Cuts text at the anchors of `dividers`. Its first `typedLength` bytes are on the line. */
export function divide(text: string, dividers: readonly Matcher[], typedLength = text.length): Outline {
  const outline: Outline = [];
  const characters = dividers.length > 0 ? toCharacters(text) : [];
  let start = 0;
  for (let index = 0, offset = 0; index < characters.length;) {
    const divider = dividers.find(({ anchor, coanchor }) =>
      matchesAt(anchor, characters, index) && matchesAt(coanchor, characters, index - coanchor.length)
    );
    if (divider === undefined) {
      offset += characters[index++].length;
      continue;
    }
    const anchor = characters.slice(index, index += divider.anchor.length).join("");
    outline.push(
      new Segment({ head: runsOf(text.slice(start, offset)), anchor, isNew: offset >= typedLength }),
    );
    start = offset += anchor.length;
  }
  if (start < text.length || outline.length === 0) {
    const last = new Segment();
    last.head = runsOf(text.slice(start));
    outline.push(last);
  }
  return outline;
}

/** The star's own text and the anchor, from the two strings of its stretch. */
function splitAnchor(text: string, { side, anchor: { length } }: Matcher): [rest: string, anchor: string] {
  const characters = toCharacters(text);
  const anchor = characters.splice(side === "left" ? 0 : characters.length - length, length);
  return [characters.join(""), anchor.join("")];
}

/** Builds the outline of a match from its stretches, in the order of the line. */
export class Outliner {
  private readonly outline: Outline = [];
  /** The start of the segment that has not ended yet. */
  private runs: Run[] = [];

  constructor(private readonly dividers: readonly Matcher[]) {}

  /** The last segment is left without an anchor, and is returned. */
  private addText(text: string, typedLength: number): Segment {
    const segments = divide(text, this.dividers, typedLength);
    if (segments.at(-1)!.anchor !== "") segments.push(new Segment());
    if (this.runs.length > 0) segments[0].head = [...this.runs.splice(0), ...segments[0].head];
    this.outline.push(...segments);
    return segments.at(-1)!;
  }

  private addRun(run: Run): void {
    if (run.text === "" && !run.typed) return;
    if (divide(run.text, this.dividers).length === 1) return void this.runs.push(run);
    this.addText(run.text, run.typed?.length ?? 0);
    this.runs = [...this.outline.pop()!.head];
  }

  private addStar({ typed, word }: Stretch, matcher: Matcher, before: string): void {
    const [gap, anchor] = splitAnchor(word, matcher);
    const [typedGap, typedAnchor] = splitAnchor(typed, matcher);
    const isLeft = matcher.side === "left";
    if (isLeft) this.addRun({ text: before });
    const runs = isLeft ? this.runs.splice(0) : [];
    const first = this.outline.length;
    const segment = this.addText(isLeft ? gap : before + gap, isLeft ? 0 : before.length);
    if (isLeft) Object.assign(segment, { growth: "tail", head: [], tail: segment.head });
    if (runs.length > 0) this.outline[first].head = [...runs, ...this.outline[first].head];
    // A left anchor comes before all that its star matched.
    Object.assign(
      isLeft ? this.outline[first] : segment,
      isLeft && this.outline[first] !== segment
        ? { head: [...runs, ...runsOf(anchor), ...this.outline[first].head.slice(runs.length)] }
        : { anchor, typedAnchor: typedAnchor === anchor ? undefined : typedAnchor },
    );
    Object.assign(segment, { typed: typedGap, isNew: false });
  }

  addStretches(stretches: readonly Stretch[]): this {
    let plain = "";
    for (const stretch of stretches) {
      const { matcher, typed, word } = stretch;
      if (matcher === undefined) {
        plain = word;
        continue;
      }
      if (typeof matcher.word === "string" && !matcher.keepsTyped) this.addStar(stretch, matcher, plain);
      else {
        this.addRun({ text: plain });
        this.addRun(matcher.keepsTyped ? { text: typed } : { text: word, typed });
      }
      plain = "";
    }
    this.addRun({ text: plain });
    return this;
  }

  /** Ends the segment that is under way, if there is one. */
  flush(growth: "head" | "tail" = "head"): this {
    if (this.runs.length > 0) {
      this.outline.push(new Segment({ growth, [growth]: this.runs.splice(0), isNew: false }));
    }
    return this;
  }

  addFit({ head, middle, typedLength, tail }: Fit): this {
    if (head.length > 0) this.addStretches(head);
    if (tail === undefined) this.addText(middle, typedLength);
    else {
      this.flush();
      this.outline.push(...divide(middle, this.dividers, typedLength));
      this.outline.at(-1)!.growth = "both";
      this.addSuffix(tail);
    }
    return this;
  }

  /** Up to its first anchor, a suffix continues the text at the cursor, and so is compared from its end. */
  addSuffix(stretches: readonly Stretch[]): this {
    const star = stretches.findIndex(({ matcher }) => typeof matcher?.word === "string");
    const continuation = star < 0 ? stretches.length : star;
    this.addStretches(stretches.slice(0, continuation)).flush("tail");
    return this.addStretches(stretches.slice(continuation)).flush();
  }

  finish(): Outline {
    for (const segment of this.outline) segment.isMatched = true;
    return this.outline;
  }
}

const isOpenEnded = (segment: Segment): boolean => segment.anchor === "" && !segment.typed;

export const copyOf = (outline: Outline): Outline => outline.map((segment) => new Segment(segment));

/** Text without an anchor at the end of `prefix` becomes part of the first segment, which is changed. */
export function withPrefix(prefix: Outline, outline: Outline): Outline {
  const [last, first] = [prefix.at(-1), outline[0]];
  if (last === undefined) return outline;
  if (!isOpenEnded(last) || last.head.length === 0 || first.growth === "tail") {
    return [...copyOf(prefix), ...outline];
  }
  first.head = [...last.head, ...first.head];
  return prefix.length === 1 ? outline : [...copyOf(prefix.slice(0, -1)), ...outline];
}

/** The end of a match and the start of a hidden suffix make one segment, which can grow from both ends. */
export function withHiddenSuffix(outline: Outline, suffix: Outline): Outline {
  const [last, [first, ...rest]] = [outline.at(-1)!, copyOf(suffix)];
  if (last.growth !== "head" || !isOpenEnded(last)) return [...outline, first, ...rest];
  Object.assign(first, { head: [...last.head, ...first.head], growth: "both", isMatched: last.isMatched });
  return [...outline.slice(0, -1), first, ...rest];
}
