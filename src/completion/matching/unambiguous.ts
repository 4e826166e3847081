/** The unambiguous string: what is worth inserting of the outline that the matches share. */
import { copyOf, type Outline, type Run, type Segment } from "./outline.ts";

export interface Unambiguous {
  readonly text: string;
  /** Where the user most likely wants to type on. Offsets count bytes. */
  readonly cursor: number;
  /** Where characters are missing or the matches differ, and the end. */
  readonly positions: readonly number[];
}

const isOnLine = (segment: Segment): boolean => segment.typed !== undefined || !segment.isNew;
const isDerived = (run: Run): boolean => run.compromise === "derived";

/** A short anchor that nothing leads up to, at the very end, tells the user nothing. */
function dropLoneAnchor(outline: Outline): void {
  const last = outline.findLast(({ head, anchor, tail, anchorState }) =>
    tail.length === 0 && (head.length > 0 || anchor !== "" || anchorState === "dropped")
  );
  if (last === undefined || last.typed !== undefined || !last.hasGap || last.anchor.length >= 3) return;
  if (!last.isMatched || last.head.length === 0) last.anchor = "";
}

/** What a segment adds to the user's knowledge, less what its gap hides. */
function worth({ hasGap, length, shortest, longest }: Segment): number {
  if (!hasGap) return longest;
  const average = (shortest + longest) >> 1;
  if (length > 2 && length > average) return 2 * length - longest;
  return length < shortest ? (length - average) * (length < 2 ? 2 : 1) : 0;
}

/** Beyond what is on the line, a second gap is worth making only for enough text. */
function dropSparseEnd(outline: Outline, start: number, shortestMatch: number): void {
  const first = outline.findIndex((segment, index) => index >= start && segment.hasGap);
  if (first < 0 || outline.findLastIndex((segment) => segment.hasGap) === first) return;
  let [last, best, total] = [first, 0, 0];
  for (let index = first; index < outline.length; index++) {
    total += worth(outline[index]);
    if (total > best) [last, best] = [index, total];
  }
  const length = outline.slice(first).reduce((sum, segment) => sum + segment.length, 0);
  if (best === 0 && length > Math.floor(shortestMatch * 2 / 3)) return;
  outline.length = last + 1;
  Object.assign(outline[last], { anchor: "", typed: undefined });
}

/** A derived spelling matches every match, so without a gap the user could not get past it. */
function dropDerivedText(outline: Outline): void {
  const segment = outline.findLast(({ head, tail }) => head.some(isDerived) || tail.some(isDerived));
  if (segment === undefined) return;
  if (outline.some(({ hasGap }) => hasGap) && segment.length !== segment.shortest) return;
  const side = segment.tail.some(isDerived) ? "tail" : "head";
  const outward = side === "head" ? segment.head : segment.tail.toReversed();
  const end = outward.findIndex((run, index) => index > 0 && isDerived(run));
  if (end > 0) segment[side] = side === "head" ? outward.slice(0, end) : outward.slice(0, end).reverse();
}

/** `shortestMatch` is in bytes. */
export function trimOutline(shared: Outline, shortestMatch: number): Outline {
  const outline = copyOf(shared);
  const start = outline.findLastIndex(isOnLine) + 1;
  if (start === outline.length) dropLoneAnchor(outline);
  dropSparseEnd(outline, start, shortestMatch);
  dropDerivedText(outline);
  return outline;
}

interface Gap {
  readonly offset: number;
  readonly segment: Segment;
}

/** A gap in the match beats one in an affix; then the wider wins, and of equals the later. */
function bestGap(gaps: readonly Gap[]): number | undefined {
  const width = ({ segment }: Gap): number => segment.longest - segment.length;
  const matched = gaps.filter(({ segment }) => segment.isMatched);
  let best: Gap | undefined;
  for (const gap of matched.length > 0 ? matched : gaps) {
    const yields = best === undefined || width(gap) >= width(best) ||
      (width(gap) !== 0 && best.segment.head.length + best.segment.tail.length > 0);
    if (yields) best = gap;
  }
  return best?.offset;
}

class Writer {
  private text = "";
  private readonly positions = new Set<number>();
  private readonly gaps: Record<Segment["growth"], Gap[]> = { head: [], tail: [], both: [] };
  /** After the last text that the matches spell differently. What was typed counts before what was made up. */
  private difference: { readonly offset: number; readonly isTyped: boolean } | undefined;

  write(segment: Segment): void {
    this.writeRuns(segment.shownHead);
    if (segment.hasGap && segment.growth !== "tail") this.positions.add(this.text.length);
    if (segment.hasGap && segment.growth === "head") {
      this.gaps.head.push({ offset: this.text.length, segment });
    }
    if (segment.growth === "both") {
      if (segment.hasGap) this.gaps.both.push({ offset: this.text.length, segment });
      this.writeRuns(segment.shownTail);
      this.text += segment.anchor;
      return;
    }
    this.text += segment.anchor;
    if (segment.hasGap && segment.growth === "tail") {
      this.positions.add(this.text.length);
      this.gaps.tail.push({ offset: this.text.length, segment });
    }
    this.writeRuns(segment.shownTail);
  }

  private writeRuns(runs: readonly Run[]): void {
    for (const { text, compromise } of runs) {
      this.text += text;
      if (compromise === undefined || (this.difference?.isTyped && compromise !== "typed")) continue;
      this.difference = { offset: this.text.length, isTyped: compromise === "typed" };
      this.positions.add(this.text.length);
    }
  }

  finish(): Unambiguous {
    const { text, gaps } = this;
    const cursor = gaps.both.at(-1)?.offset ?? bestGap(gaps.head) ?? bestGap(gaps.tail) ??
      this.difference?.offset;
    return { text, cursor: cursor ?? text.length, positions: [...this.positions.add(text.length)] };
  }
}

export function writeOutline(outline: Outline): Unambiguous {
  const writer = new Writer();
  for (const segment of outline) writer.write(segment);
  return writer.finish();
}
