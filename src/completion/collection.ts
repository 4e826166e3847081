/** The matches that a completion function has added so far. */
import { ArrangedList } from "./arrangement.ts";
import type { Word } from "./context/word.ts";
import {
  DEFAULT_ORDERING,
  type Group,
  Match,
  type MatchList,
  type Ordering,
  type Setting,
} from "./matches.ts";
import { substitutes } from "./matching/common-text.ts";
import { mergeOutlines } from "./matching/merging.ts";
import { dividesWords, type Outline } from "./matching/outline.ts";
import type { Matcher } from "./matching/specification.ts";
import { trimOutline, type Unambiguous, writeOutline } from "./matching/unambiguous.ts";
import { compstate } from "./specials.ts";

const shapesOutlines = (matcher: Matcher): boolean => substitutes(matcher) || dividesWords(matcher);
const isSameMatcher = (a: Matcher, b: Matcher): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

export class Collection {
  private readonly groups = new Map<string, Group>();
  private arranged: MatchList | undefined;
  private shared: Outline | undefined;
  private written: Unambiguous | undefined;
  private shortestMatch = Infinity;
  /** The matchers that outlines are cut and merged by. */
  private shaping: readonly Matcher[] = [];
  substituting: readonly Matcher[] = [];

  /** With duplicates. */
  count = 0;
  ignored = 0;
  hasMessages = false;
  hasAllMatch = false;
  /** Some were added with matching, some without, and some by a pattern. */
  wasMatched = false;
  wasUnmatched = false;
  wasPattern = false;
  /** The function changed the length of the text to be matched. */
  wasRewritten = false;
  returnsToPrompt = true;
  /** The match that REC_EXACT would accept. */
  exact: Match | "several" | undefined;

  /** `typedLengths` are those of all that precedes the cursor in the special parameters, and all that follows. */
  constructor(readonly word: Word, readonly typedLengths: readonly [number, number]) {
    this.group("default", DEFAULT_ORDERING);
  }

  /** Groups are listed in the order in which they are first asked for. */
  group(name: string, ordering: Ordering): Group {
    const { sorted, byMatch, numeric, reversed, removes } = ordering;
    const key = [sorted, byMatch, numeric, reversed, removes, name].join();
    if (!this.groups.has(key)) this.groups.set(key, { name, ordering, matches: [], explanations: [] });
    return this.groups.get(key)!;
  }

  explain(group: Group, text: string, count: number, isMessage: boolean): void {
    let explanation = group.explanations.find((other) => other.text === text);
    if (explanation === undefined) group.explanations.push(explanation = { text, count: 0, isMessage });
    explanation.count += count;
    explanation.isMessage ||= isMessage;
    this.hasMessages ||= isMessage;
    this.arranged = undefined;
  }

  /**
   * Returns the matchers to cut outlines by. As in zsh, those of earlier calls go on counting until there
   * is a match, which `_path_files` relies on; after that, any that is out of use takes the newer with it.
   */
  useMatchers(matchers: readonly Matcher[]): readonly Matcher[] {
    this.shaping = [...matchers.filter(shapesOutlines), ...this.shaping];
    if (this.count > 0) {
      const stale = this.shaping.findLastIndex((old) =>
        !matchers.some((matcher) => isSameMatcher(matcher, old))
      );
      this.shaping = this.shaping.slice(stale + 1);
    }
    this.shaping = [...new Set(this.shaping)];
    this.substituting = this.shaping.filter(substitutes);
    return this.shaping.filter((matcher) => dividesWords(matcher) && matcher.anchor.length > 0);
  }

  add(group: Group, match: Match): void {
    group.matches.push(match);
    this.noteAdded(1, match.kind === "word" ? match.text.length : Infinity, match.setting);
  }

  /** Adds words that go into the line as they are, and are listed so. */
  addAsGiven({ matches }: Group, words: readonly string[], setting: Setting): void {
    let shortest = Infinity;
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      matches.push(new Match("word", word, word, undefined, setting));
      if (word.length < shortest) shortest = word.length;
    }
    this.noteAdded(words.length, shortest, setting);
  }

  private noteAdded(count: number, shortest: number, { hiddenPrefix, hiddenSuffix }: Setting): void {
    this.count += count;
    this.arranged = this.written = undefined;
    this.shortestMatch = Math.min(this.shortestMatch, hiddenPrefix.length + shortest + hiddenSuffix.length);
  }

  noteMatching(isMatched: boolean): void {
    if (isMatched) this.wasMatched = true;
    else this.wasUnmatched = true;
    this.written = undefined;
  }

  /** Narrows what the matches share by the outline of one. */
  merge(outline: Outline): void {
    this.shared = mergeOutlines(this.shared, outline, this.substituting);
    this.written = undefined;
  }

  /** The match is just what is on the line. */
  noteExact(match: Match): void {
    const accepts = compstate.get("exact") === "accept";
    if (this.exact === undefined) {
      const { hiddenPrefix, hiddenSuffix } = match.setting;
      if (!compstate.get("exact_string")) {
        compstate.set("exact_string", hiddenPrefix + match.text + hiddenSuffix);
      }
      if (accepts) this.exact = match;
    } else if (accepts && (this.exact === "several" || !this.exact.equals(match))) {
      this.exact = "several";
      compstate.delete("exact_string");
    }
  }

  list(): MatchList {
    return this.arranged ??= new ArrangedList([...this.groups.values()]);
  }

  /** Without matching there is no telling what the line holds, so all that is shared is kept. */
  unambiguous(): Unambiguous | undefined {
    if (this.count === 0) return undefined;
    const shared = this.shared ?? [];
    return this.written ??= writeOutline(this.wasMatched ? trimOutline(shared, this.shortestMatch) : shared);
  }
}

let current: Collection | undefined;

export const isCompleting = (): boolean => current !== undefined;

/** Only while `isCompleting`. */
export const collection = (): Collection => current!;

export function collectInto<T>(target: Collection, action: () => T): T {
  const outer = current;
  current = target;
  try {
    return action();
  } finally {
    current = outer;
  }
}
