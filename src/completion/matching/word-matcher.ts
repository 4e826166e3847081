/** Matching words against the prefix and suffix on the line. */
import { toCharacters } from "../../editor/characters.ts";
import { align, type AlignmentRules } from "./alignment.ts";
import type { Characters } from "./elements.ts";
import { type Matcher, mirror } from "./specification.ts";

/** A stretch of a word, and what was typed for it. Without a matcher they are the same. */
export interface Stretch {
  readonly matcher?: Matcher;
  readonly typed: string;
  readonly word: string;
}

/** A word that matches: what the prefix matched, the rest, and what the suffix matched. */
export interface Fit {
  /** They end with a matcher's, and `tail` starts with one. */
  readonly head: readonly Stretch[];
  readonly middle: string;
  /** How many bytes at the start of `middle` were typed as they are. */
  readonly typedLength: number;
  /** Absent if there is no suffix. */
  readonly tail?: readonly Stretch[];
}

const NO_STRETCHES: readonly Stretch[] = [];

const spell = ({ matcher, typed, word }: Stretch): string => matcher?.keepsTyped ? typed : word;
const spellAll = (stretches: readonly Stretch[]): string => stretches.map(spell).join("");

/** The text that goes into the line. */
export function textOf({ head, middle, tail }: Fit): string {
  return head.length === 0 && !tail?.length ? middle : spellAll(head) + middle + spellAll(tail ?? []);
}

/** What one side of the cursor matched. */
export interface Side {
  /** In the order of the line. */
  readonly stretches: readonly Stretch[];
  /** The same text in both, which comes between the last of those and the cursor. */
  readonly plain: Stretch;
  /** The bytes used of each. */
  readonly typedLength: number;
  readonly wordLength: number;
}

/** Matches the text on one side of the cursor, from the word's edge inwards. */
export class SideMatcher {
  private readonly typed: Characters;
  private readonly rules: AlignmentRules;

  constructor(typed: string, matchers: readonly Matcher[], side: "prefix" | "suffix", partial = false) {
    const mirrored = side === "suffix";
    this.rules = { matchers: mirrored ? matchers.map(mirror) : matchers, mirrored, partial };
    this.typed = this.split(typed);
  }

  private split(text: string): Characters {
    return this.rules.mirrored ? toCharacters(text).reverse() : toCharacters(text);
  }

  private join(characters: Characters, start: number, end: number): string {
    const part = characters.slice(start, end);
    return (this.rules.mirrored ? part.reverse() : part).join("");
  }

  match(text: string): Side | undefined {
    const word = this.split(text);
    const alignment = align(this.typed, word, this.rules);
    if (alignment === undefined) return undefined;
    let [i, j] = [0, 0];
    const upTo = (typedEnd: number, wordEnd: number, matcher?: Matcher): Stretch => ({
      matcher,
      typed: this.join(this.typed, i, i = typedEnd),
      word: this.join(word, j, j = wordEnd),
    });
    const stretches = alignment.steps.flatMap((step) => [
      upTo(step.typedStart, step.wordStart),
      upTo(step.typedEnd, step.wordEnd, step.matcher),
    ]);
    const plain = upTo(alignment.typedEnd, alignment.wordEnd);
    return {
      stretches: this.rules.mirrored ? stretches.reverse() : stretches,
      plain,
      typedLength: this.join(this.typed, 0, i).length,
      wordLength: this.join(word, 0, j).length,
    };
  }
}

export class WordMatcher {
  private readonly before: SideMatcher;
  private readonly after: SideMatcher | undefined;

  constructor(
    private readonly prefix: string,
    suffix: string,
    private readonly matchers: readonly Matcher[],
  ) {
    this.before = new SideMatcher(prefix, matchers, "prefix");
    this.after = suffix === "" ? undefined : new SideMatcher(suffix, matchers, "suffix");
  }

  /** `word` is quoted as the line is. */
  fit(word: string): Fit | undefined {
    let head = NO_STRETCHES;
    let used = this.prefix.length;
    let typedLength = used;
    if (!word.startsWith(this.prefix)) {
      const side = this.matchers.length > 0 || word.includes("\\") ? this.before.match(word) : undefined;
      if (side === undefined) return undefined;
      [head, used, typedLength] = [side.stretches, side.wordLength, side.plain.word.length];
    }
    if (this.after === undefined) return { head, middle: word.slice(used - typedLength), typedLength };
    const end = this.after.match(word.slice(used));
    if (end === undefined) return undefined;
    const middle = word.slice(used - typedLength, word.length - end.wordLength + end.plain.word.length);
    return { head, middle, typedLength, tail: end.stretches };
  }
}
