/** Narrowing the outline that the matches share, so that it fits one more. */
import { commonSpelling, compareEnds, compareStarts, type Comparison } from "./common-text.ts";
import type { Outline, Run, Segment } from "./outline.ts";
import type { Matcher } from "./specification.ts";

function haveSameAnchor(a: Segment, b: Segment): boolean {
  return a.anchor === b.anchor || (a.typedAnchor !== undefined && a.typedAnchor === b.typedAnchor);
}

/** The index of the first segment from `start` that passes the test, or -1. */
function search(outline: Outline, start: number, test: (segment: Segment) => boolean): number {
  for (let index = start; index < outline.length; index++) if (test(outline[index])) return index;
  return -1;
}

const flatten = (segments: readonly Segment[]): Run[] =>
  segments.flatMap(({ head, anchor }) => anchor === "" ? head : [...head, { text: anchor }]);

const differs = ({ knownRest, addedRest }: Comparison): boolean => knownRest.length + addedRest.length > 0;

/** Walks both outlines, which it changes. Where one has segments that the other lacks, they are folded away. */
class Merger {
  private position = 0;

  constructor(
    private readonly known: Outline,
    private readonly added: Outline,
    private readonly matchers: readonly Matcher[],
  ) {}

  run(): void {
    const { known, added } = this;
    while (this.position < known.length && this.position < added.length) {
      if (!this.step(known[this.position], added[this.position])) break;
    }
    known.length = Math.min(known.length, this.position);
  }

  /** Returns whether to go on. */
  private step(known: Segment, added: Segment): boolean {
    if (known.isNew !== added.isNew && this.skipNewSegments(known, added)) return true;
    if (known.growth !== added.growth) return this.skipToSameGrowth(known, added);
    if (known.growth !== "both" && !this.reconcileAnchors(known, added)) {
      if (this.skipToSameAnchor(known)) return true;
      if (known.growth === "tail") return false;
      const anchorState = known.anchor === "" ? known.anchorState : "dropped";
      Object.assign(known, {
        anchor: "",
        anchorState,
        typedAnchor: undefined,
        typed: undefined,
        hasGap: true,
      });
      this.known.length = this.position + 1;
    }
    this.mergeSegment(known, added);
    this.position++;
    return true;
  }

  /** Makes the known anchor one that suits both, if there is such. */
  private reconcileAnchors(known: Segment, added: Segment): boolean {
    if (known.anchor === added.anchor) return true;
    if (haveSameAnchor(known, added)) {
      Object.assign(known, { anchor: known.typedAnchor, anchorState: "typed" });
      return true;
    }
    const spelling = known.anchorState === "own"
      ? commonSpelling(known.anchor, added.anchor, this.matchers)
      : undefined;
    if (spelling !== undefined) Object.assign(known, { anchor: spelling, anchorState: "derived" });
    return spelling !== undefined;
  }

  /**
   * Removes the segments of `outline` from the current one up to `end`. Their text goes before the head of the
   * one at `end`, from the first place where it shares something with `other`. Returns by how much the
   * matches then differ in length.
   */
  private fold(outline: Outline, end: number, other: Segment): number {
    const target = outline[end];
    const folded = outline.splice(this.position, end - this.position);
    if (target.tail.length > 0 || other.head.length === 0) return 0;
    const runs = [...flatten(folded), ...target.head];
    const last = runs.length - Math.max(target.head.length, 1);
    const startingAt = (start: number): readonly Run[] =>
      compareStarts(runs.slice(start), other.head, this.matchers).shared;
    let start = 0;
    while (start < last && startingAt(start).length === 0) start++;
    const shared = startingAt(start);
    if (outline === this.known) target.head = shared;
    else [target.head, other.head] = [runs.slice(start), shared];
    return folded.reduce((sum, segment) => sum + segment.longest - segment.shortest, 0) +
      runs.slice(0, start).filter((run) => folded.some(({ anchor }) => anchor === run.text)).length;
  }

  /** The gap is placed before the previous anchor if the folded text could as well have come before that. */
  private noteGap(difference: number, firstAnchor: string | undefined): void {
    const previous = this.known[this.position - 1];
    const isEarlier = previous?.head.length > 0 &&
      (firstAnchor === undefined || previous.anchor === firstAnchor);
    const segment = isEarlier ? previous : this.known[this.position];
    segment.hasGap = true;
    segment.longest += difference;
  }

  /** A double star has passed anchors in one match that it has not in the other. */
  private skipNewSegments(known: Segment, added: Segment): boolean {
    const [outline, first, other] = known.isNew ? [this.known, known, added] : [this.added, added, known];
    const end = search(
      outline,
      this.position + 1,
      (segment) => !segment.isNew && haveSameAnchor(segment, other),
    );
    if (end >= 0) this.noteGap(this.fold(outline, end, other), first.anchor);
    return end >= 0;
  }

  private skipToSameGrowth(known: Segment, added: Segment): boolean {
    for (const [outline, other] of [[this.added, known], [this.known, added]] as const) {
      const end = search(outline, this.position + 1, (segment) => segment.growth === other.growth);
      if (end < 0 || !haveSameAnchor(outline[end], other)) continue;
      this.fold(outline, end, other);
      return true;
    }
    return false;
  }

  private skipToSameAnchor(known: Segment): boolean {
    const fits = (segment: Segment): boolean =>
      segment.isNew === known.isNew && this.reconcileAnchors(segment, known);
    const end = search(this.added, this.position, fits);
    if (end < 0) return false;
    const { length } = known;
    const difference = this.fold(this.added, end, known);
    if (difference > 0) this.noteGap(difference, undefined);
    else known.hasGap ||= end > this.position || known.length < length;
    this.position++;
    return true;
  }

  private mergeSegment(known: Segment, added: Segment): void {
    known.typed ??= added.typed;
    known.shortest = Math.min(known.shortest, added.shortest);
    known.longest = Math.max(known.longest, added.longest);
    if (known.growth === "both") return this.mergeAroundCursor(known, added);
    const side = known.growth;
    const comparison = (side === "head" ? compareStarts : compareEnds)(
      known[side],
      added[side],
      this.matchers,
    );
    if (added[side].length > 0) known.hasGap ||= differs(comparison);
    known[side] = comparison.shared;
  }

  /** Until the matches first differ, all of the text is in the head. */
  private mergeAroundCursor(known: Segment, added: Segment): void {
    const starts = compareStarts(known.head, added.head, this.matchers);
    const ends = compareEnds(known.isSplit ? known.tail : starts.knownRest, starts.addedRest, this.matchers);
    known.hasGap ||= differs(ends) || (known.isSplit && starts.knownRest.length > 0);
    Object.assign(known, {
      head: starts.shared,
      tail: ends.shared,
      isSplit: differs(starts) || known.isSplit,
    });
  }
}

/** Both are used up. `matchers` are those that substitute. */
export function mergeOutlines(
  known: Outline | undefined,
  added: Outline,
  matchers: readonly Matcher[],
): Outline {
  for (const segment of added) segment.shortest = segment.longest = segment.length;
  if (known === undefined) return added;
  new Merger(known, added, matchers).run();
  return known;
}
