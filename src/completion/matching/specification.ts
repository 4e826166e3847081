/** Match specifications, as in the manual's Completion Matching Control. */
import { codeOf, toCharacters } from "../../editor/characters.ts";
import { BoundedCache } from "../../text/bounded-cache.ts";
import { type Characters, correspond, type Element, matchesAt, type Member } from "./elements.ts";

export interface Matcher {
  /** The side of its anchor; none for `m:`. */
  readonly side: "left" | "right" | undefined;
  /** `b:` and `e:`, for which the edge of only one of the two strings counts. */
  readonly loosely: boolean;
  /** The capital forms, which keep what was typed. */
  readonly keepsTyped: boolean;
  readonly typed: readonly Element[];
  readonly word: readonly Element[] | "*" | "**";
  /** An empty anchor is the edge of the word. */
  readonly anchor: readonly Element[];
  readonly coanchor: readonly Element[];
}

/** Those before the `=`. */
type LinePatterns = Pick<Matcher, "anchor" | "coanchor" | "typed">;

export class BadSpecification {
  constructor(readonly message: string) {}
}

const SIDES: Readonly<Record<string, Matcher["side"]>> = { l: "left", b: "left", r: "right", e: "right" };
const isBlank = (character: string | undefined): boolean => /^[ \t\n]$/.test(character ?? "");

function reject(message: string): never {
  throw new BadSpecification(message);
}

class SpecificationParser {
  private position = 0;

  constructor(private readonly text: Characters) {}

  matchers(): Matcher[] {
    const matchers: Matcher[] = [];
    for (;;) {
      while (isBlank(this.peek())) this.position++;
      const letter = this.take();
      if (letter === undefined) return matchers;
      if (!/^[mlrbeMLRBEx]$/.test(letter)) reject(`unknown match specification character \`${letter}'`);
      if (!this.accept(":")) reject("missing `:'");
      if (letter !== "x") matchers.push(this.matcher(letter));
      else if (this.peek() === undefined || isBlank(this.peek())) return matchers;
      else reject("unexpected pattern following x: specification");
    }
  }

  private peek(ahead = 0): string | undefined {
    return this.text[this.position + ahead];
  }

  private take(): string | undefined {
    return this.text[this.position++];
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private matcher(letter: string): Matcher {
    if (this.peek() === undefined) reject("missing patterns");
    const form = letter.toLowerCase();
    const patterns = this.linePatterns(form);
    if (!this.accept("=")) reject("missing word pattern");
    const word = this.wordPattern();
    if (typeof word === "string" && form === "m") reject("need anchor for `*'");
    if (word.length + patterns.typed.length === 0) reject("need non-empty word or line pattern");
    return {
      side: SIDES[form],
      loosely: "be".includes(form),
      keepsTyped: form !== letter,
      word,
      ...patterns,
    };
  }

  private wordPattern(): Matcher["word"] {
    if (!this.accept("*")) return this.pattern();
    return this.accept("*") ? "**" : "*";
  }

  private linePatterns(form: string): LinePatterns {
    if (form === "l") return this.leftPatterns();
    return form === "r" ? this.rightPatterns() : { anchor: [], coanchor: [], typed: this.pattern("=") };
  }

  private leftPatterns(): LinePatterns {
    const anchor = this.pattern("|");
    const hasCoanchor = this.accept("|") && this.accept("|");
    if (this.peek() === undefined) reject(hasCoanchor ? "missing right anchor" : "missing line pattern");
    const rest = this.pattern("=");
    return hasCoanchor ? { anchor, coanchor: rest, typed: [] } : { anchor, coanchor: [], typed: rest };
  }

  private rightPatterns(): LinePatterns {
    const first = this.pattern("|");
    if (!this.accept("|") || this.peek() === undefined) reject("missing right anchor");
    const hasCoanchor = this.accept("|");
    const anchor = this.pattern("=");
    return hasCoanchor ? { anchor, coanchor: first, typed: [] } : { anchor, coanchor: [], typed: first };
  }

  /** Up to `closer`, or without one, to a blank. */
  private pattern(closer?: string): Element[] {
    const elements: Element[] = [];
    while (this.peek() !== undefined && (closer ? this.peek() !== closer : !isBlank(this.peek()))) {
      elements.push(this.element(this.take()!));
    }
    return elements;
  }

  private element(character: string): Element {
    if (character === "?") return { kind: "any" };
    if (character === "{") return { kind: "correspondence", members: this.members("}") };
    if (character === "[") {
      const negated = this.peek(1) !== "]" && (this.accept("^") || this.accept("!"));
      return { kind: negated ? "negated" : "class", members: this.members("]") };
    }
    if ("*()=".includes(character)) reject(`invalid pattern character \`${character}'`);
    return { kind: "literal", character: character === "\\" ? this.take() ?? character : character };
  }

  /** The first may be the closer itself. */
  private members(closer: string): Member[] {
    const members: Member[] = [];
    do members.push(this.className() ?? this.range(closer)); while (!this.accept(closer));
    return members;
  }

  private className(): string | undefined {
    const [whole, name] = /^\[:(\w+):\]/.exec(this.text.slice(this.position).join("")) ?? [];
    this.position += whole?.length ?? 0;
    return name;
  }

  private range(closer: string): Member {
    const code = (): number => codeOf(this.take() ?? reject("unterminated character class"));
    const first = code();
    return [first, this.peek(1) !== closer && this.accept("-") ? code() : first];
  }
}

const CACHE_SIZE = 200;
const cache = new BoundedCache<readonly Matcher[]>(CACHE_SIZE);

/** The same text gives the same matchers. Throws `BadSpecification`. */
export function parseMatchers(text: string): readonly Matcher[] {
  let matchers = cache.get(text);
  if (matchers === undefined) {
    cache.set(text, matchers = new SpecificationParser(toCharacters(text)).matchers());
  }
  return matchers;
}

/** The matcher that does to reversed strings what this one does to them as they are. */
export function mirror(matcher: Matcher): Matcher {
  const { side, typed, word, anchor, coanchor } = matcher;
  return {
    ...matcher,
    side: side && (side === "left" ? "right" : "left"),
    typed: typed.toReversed(),
    word: typeof word === "string" ? word : word.toReversed(),
    anchor: anchor.toReversed(),
    coanchor: coanchor.toReversed(),
  };
}

/** Whether a matcher without a star lets the text at `typedStart` stand for that at `wordStart`. Anchors aside. */
export function standsFor(
  matcher: Matcher,
  typed: Characters,
  typedStart: number,
  word: Characters,
  wordStart: number,
): boolean {
  const { typed: typedPattern, word: wordPattern } = matcher;
  if (typeof wordPattern === "string") return false;
  if (!matchesAt(typedPattern, typed, typedStart) || !matchesAt(wordPattern, word, wordStart)) return false;
  return typedPattern.every((element, index) =>
    index >= wordPattern.length ||
    correspond(element, typed[typedStart + index], wordPattern[index], word[wordStart + index])
  );
}
