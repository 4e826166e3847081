/** Lining up what was typed with the start of a word, as far as the matchers allow. */
import { type Characters, matchesAt } from "./elements.ts";
import { type Matcher, standsFor } from "./specification.ts";

/** A matcher at work, by the positions of characters. Between steps the two strings are the same. */
export interface Step {
  readonly matcher: Matcher;
  readonly typedStart: number;
  readonly typedEnd: number;
  readonly wordStart: number;
  readonly wordEnd: number;
}

export interface Alignment {
  readonly steps: readonly Step[];
  /** How much of each string is accounted for. */
  readonly typedEnd: number;
  readonly wordEnd: number;
}

export interface AlignmentRules {
  readonly matchers: readonly Matcher[];
  /** The strings and the matchers are mirrored, to match a suffix. */
  readonly mirrored: boolean;
  /** The word is a hidden prefix or suffix, so it may end before the typed text does. */
  readonly partial: boolean;
}

/** Where an attempt began. A trial only asks whether the text after a star would match. */
interface Origin {
  readonly typed: number;
  readonly word: number;
  readonly isTrial: boolean;
}

/**
 * It is greedy: the first matcher that applies is kept. Only a star looks ahead, for the shortest
 * text after which the rest matches.
 */
class Aligner {
  /** Without this memory, stars such as that of `r:|?=**` take exponential time. */
  private trials: Map<number, boolean> | undefined;

  constructor(
    private readonly typed: Characters,
    private readonly word: Characters,
    private readonly rules: AlignmentRules,
  ) {}

  align(origin: Origin): Alignment | undefined {
    const { typed, word, rules: { mirrored, partial } } = this;
    const prefersSame = !mirrored && (!partial || origin.isTrial);
    const steps: Step[] = [];
    let [i, j] = [origin.typed, origin.word];
    /** The start of the run of same characters that no matcher has been tried on. */
    let untried: [number, number] | undefined;
    let retrying = false;
    while (i < typed.length) {
      const same = this.sameLength(i, j);
      if (same > 0 && prefersSame && !retrying) {
        untried ??= [i, j];
        [i, j] = [i + 1, j + same];
        continue;
      }
      const step = this.findStep(i, j, origin, steps.at(-1));
      retrying = false;
      if (step !== undefined) {
        steps.push(step);
        [i, j, untried] = [step.typedEnd, step.wordEnd, undefined];
      } else if (same > 0 && (mirrored || !origin.isTrial)) [i, j] = [i + 1, j + same];
      else if (j === word.length) return partial ? { steps, typedEnd: i, wordEnd: j } : undefined;
      else if (untried === undefined || partial) return undefined;
      else [[i, j], untried, retrying] = [untried, undefined, true];
    }
    return { steps, typedEnd: i, wordEnd: j };
  }

  /** How many characters of the word are the one that was typed. The user may leave out a backslash. */
  private sameLength(i: number, j: number): number {
    const { typed, word } = this;
    if (typed[i] === word[j]) return 1;
    return !this.rules.mirrored && word[j] === "\\" && typed[i] === word[j + 1] ? 2 : 0;
  }

  private findStep(i: number, j: number, origin: Origin, last: Step | undefined): Step | undefined {
    const stalled = last?.typedStart === i && last.wordStart === j;
    for (const matcher of this.rules.matchers) {
      const step = typeof matcher.word === "string"
        ? this.starStep(matcher, i, j, origin)
        : this.plainStep(matcher, i, j, origin);
      if (step !== undefined && !(stalled && step.typedEnd === i && step.wordEnd === j)) return step;
    }
    return undefined;
  }

  private isAtEdge({ loosely, keepsTyped }: Matcher, i: number, j: number, origin: Origin): boolean {
    const [typedEdge, wordEdge] = [i === origin.typed, j === origin.word];
    if (!loosely) return typedEdge && wordEdge;
    return keepsTyped ? wordEdge : typedEdge;
  }

  /** Both strings have the anchor here. As in zsh, the coanchor is sought just before it, and only in the word. */
  private isAnchored({ anchor, coanchor }: Matcher, i: number, j: number): boolean {
    return matchesAt(anchor, this.typed, i) && matchesAt(anchor, this.word, j) &&
      matchesAt(coanchor, this.word, this.rules.mirrored ? j + anchor.length : j - coanchor.length);
  }

  private plainStep(matcher: Matcher, i: number, j: number, origin: Origin): Step | undefined {
    if (!standsFor(matcher, this.typed, i, this.word, j)) return undefined;
    const [typedEnd, wordEnd] = [i + matcher.typed.length, j + matcher.word.length];
    const step = { matcher, typedStart: i, typedEnd, wordStart: j, wordEnd };
    return this.isInPlace(step, origin) ? step : undefined;
  }

  /** It must be at its anchor, or if it has none, change something. */
  private isInPlace(
    { matcher, typedStart: i, typedEnd, wordStart: j, wordEnd }: Step,
    origin: Origin,
  ): boolean {
    const { side, anchor: { length } } = matcher;
    if (side === undefined) {
      return this.typed.slice(i, typedEnd).join("") !== this.word.slice(j, wordEnd).join("");
    }
    if (length === 0) return side === "left" && this.isAtEdge(matcher, i, j, origin);
    if (side === "right") return this.isAnchored(matcher, typedEnd, wordEnd);
    return i - length >= origin.typed && this.isAnchored(matcher, i - length, j - length);
  }

  /** The step includes the anchor. */
  private starStep(matcher: Matcher, i: number, j: number, origin: Origin): Step | undefined {
    const { typed, anchor, coanchor, side } = matcher;
    const followsStar = origin.isTrial && (i === origin.typed || j === origin.word);
    if (followsStar && !(this.rules.mirrored && anchor.length > 0)) return undefined;
    const typedEnd = i + typed.length + anchor.length;
    if (typedEnd > this.typed.length || j + anchor.length + coanchor.length > this.word.length) {
      return undefined;
    }
    if (!matchesAt(typed, this.typed, side === "left" ? i + anchor.length : i)) return undefined;
    const wordEnd = side === "left"
      ? this.endAfterAnchor(matcher, i, j, origin)
      : this.endOfAnchor(matcher, i + typed.length, j);
    return wordEnd === undefined ? undefined : { matcher, typedStart: i, typedEnd, wordStart: j, wordEnd };
  }

  private endAfterAnchor(matcher: Matcher, i: number, j: number, origin: Origin): number | undefined {
    const { length } = matcher.anchor;
    const starts = length === 0
      ? this.isAtEdge(matcher, i, j, origin)
      : this.isAnchored(matcher, i, j) && this.anchorsAgree(i, j, length);
    if (!starts) return undefined;
    for (let end = j + length; end <= this.word.length; end++) {
      if (length > 0 && origin.isTrial && this.isAnchored(matcher, i, end - length)) continue;
      if (this.restMatches(i + length + matcher.typed.length, end)) return end;
    }
    return undefined;
  }

  /** A single star stops at the first anchor. */
  private endOfAnchor(matcher: Matcher, i: number, j: number): number | undefined {
    const { length } = matcher.anchor;
    if (length === 0 || !matchesAt(matcher.anchor, this.typed, i)) return undefined;
    const skipped = this.rules.mirrored ? length : 0;
    for (let start = j; start + length <= this.word.length; start++) {
      if (!this.isAnchored(matcher, i, start)) continue;
      if (this.anchorsAgree(i, start, length) && this.restMatches(i + skipped, start + skipped)) {
        return start + length;
      }
      if (matcher.word === "*") break;
    }
    return undefined;
  }

  private anchorsAgree(i: number, j: number, length: number): boolean {
    if (length === 1 && this.typed[i] === this.word[j]) return true;
    const rules = {
      ...this.rules,
      matchers: this.rules.matchers.filter(({ word }) => typeof word !== "string"),
    };
    const anchors = new Aligner(this.typed.slice(i, i + length), this.word.slice(j, j + length), rules);
    return anchors.restMatches(0, 0);
  }

  private restMatches(i: number, j: number): boolean {
    const key = i * (this.word.length + 1) + j;
    let outcome = (this.trials ??= new Map()).get(key);
    if (outcome === undefined) {
      this.trials.set(key, false);
      this.trials.set(key, outcome = this.align({ typed: i, word: j, isTrial: true }) !== undefined);
    }
    return outcome;
  }
}

const START: Origin = { typed: 0, word: 0, isTrial: false };

export function align(typed: Characters, word: Characters, rules: AlignmentRules): Alignment | undefined {
  return new Aligner(typed, word, rules).align(START);
}
