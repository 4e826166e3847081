/** Deciding which of the words given to one `compadd` match the line. */
import { hasWildcards, type Pattern, tryCompilePattern } from "../pattern/pattern.ts";
import { marked, markPattern } from "../text/marks.ts";
import { unquote } from "../text/quote.ts";
import type { AddRequest } from "./adding.ts";
import { collection } from "./collection.ts";
import type { Setting } from "./matches.ts";
import { sharedLength } from "./matching/common-text.ts";
import { ordinaryStart, sieveFor } from "./matching/sieve.ts";
import { type Fit, SideMatcher, type Stretch, textOf, WordMatcher } from "./matching/word-matcher.ts";
import { quoteFileForLine, quoteForLine } from "./quoting.ts";
import { compstate, specials } from "./specials.ts";

export interface Choice {
  readonly text: string;
  /** Absent if it was not matched, or was by a pattern. */
  readonly fit?: Fit;
  readonly isExact?: boolean;
}

/** Any backslash quotes what follows it, as it does on the line. */
const markTyped = (text: string): string =>
  markPattern(text.replace(/\\([^\\*?[\]()|<>^#~=!-])|\\./gs, (whole, plain) => plain ?? whole));

/** With no more words than this, a short cut takes longer to prepare than it saves. */
export const FEW_WORDS = 30;

export class Candidates {
  /** How matchers matched the hidden prefix and suffix, if they were needed to. */
  prefixStretches: readonly Stretch[] | undefined;
  suffixStretches: readonly Stretch[] | undefined;
  isPattern = false;

  /** What is left of `$PREFIX` and `$SUFFIX` for the words themselves to match. */
  private prefix = specials.PREFIX;
  private suffix = specials.SUFFIX;
  private affixesMatch = true;
  private pattern: Pattern | undefined;
  readonly matcher: WordMatcher;
  private readonly sifts: boolean;
  /** Made for the first word that does not start with the prefix. */
  private sieve: RegExp | undefined;
  private readonly quote: (word: string) => string;

  /** `count` is how many words there are to consider. */
  constructor(private readonly request: AddRequest, private readonly setting: Setting, count: number) {
    const keepsTilde = request.quotes && request.files && request.hiddenPrefix === "" && request.matching;
    const quote = keepsTilde ? quoteFileForLine : quoteForLine;
    const levels = request.quotes ? "all" : "outer";
    this.quote = request.matching || request.quotes ? (word) => quote(word, levels) : (word) => word;
    if (request.matching) this.matchAffixes();
    else if (compstate.get("pattern_match")) {
      // A function that does its own matching still says that it used a pattern, which starts a menu.
      this.isPattern = hasWildcards(markTyped(this.prefix + this.suffix));
    }
    this.prefix = quote(this.prefix, "outer");
    this.suffix = quoteForLine(this.suffix, "outer");
    this.matcher = new WordMatcher(this.prefix, this.suffix, request.matchers);
    this.sifts = request.matching && !this.pattern && count > FEW_WORDS && ordinaryStart(this.prefix) !== "";
  }

  private matchAffixes(): void {
    const { QIPREFIX, IPREFIX, PREFIX, SUFFIX, ISUFFIX, QISUFFIX } = specials;
    const [before, after] = collection().typedLengths;
    collection().wasRewritten ||= (QIPREFIX + IPREFIX + PREFIX).length !== before ||
      (SUFFIX + ISUFFIX + QISUFFIX).length !== after;

    const { prefix, hiddenPrefix, hiddenSuffix } = this.setting;
    const shared = sharedLength(prefix, this.prefix);
    if (shared === prefix.length || shared === this.prefix.length) this.prefix = this.prefix.slice(shared);
    const patternStyle = compstate.get("pattern_match");
    const flags = patternStyle && hiddenPrefix ? /^\(#[^)]*\)/.exec(this.prefix)?.[0] ?? "" : "";
    this.prefix = this.prefix.slice(flags.length);
    if (hiddenPrefix !== "") this.prefixStretches = this.matchHidden("prefix", hiddenPrefix);
    if (hiddenSuffix !== "") this.suffixStretches = this.matchHidden("suffix", hiddenSuffix);
    if (patternStyle) this.compilePattern(flags, patternStyle.startsWith("*"));
  }

  /** Takes what the affix accounts for off that side of the typed text. */
  private matchHidden(side: "prefix" | "suffix", affix: string): readonly Stretch[] | undefined {
    const typed = this[side];
    const found = new SideMatcher(typed, this.request.matchers, side, true).match(affix);
    const begins = (a: string, b: string): boolean => side === "prefix" ? a.startsWith(b) : a.endsWith(b);
    this.affixesMatch &&= found !== undefined || begins(typed, affix) || begins(affix, typed);
    const used = Math.min(found?.typedLength ?? affix.length, typed.length);
    this[side] = side === "prefix" ? typed.slice(used) : typed.slice(0, typed.length - used);
    if (found === undefined || found.stretches.length === 0) return undefined;
    const rest = affix.length - found.wordLength + found.plain.word.length;
    return side === "prefix"
      ? [...found.stretches, { typed: found.plain.typed, word: affix.slice(affix.length - rest) }]
      : [{ typed: found.plain.typed, word: affix.slice(0, rest) }, ...found.stretches];
  }

  private compilePattern(flags: string, hasStar: boolean): void {
    const [before, after] = [markTyped(flags + this.prefix), markTyped(this.suffix)];
    if (!hasWildcards(`${before}x${after}`)) return;
    this.pattern = tryCompilePattern(before + (hasStar ? marked("*") : "") + after);
    this.isPattern = this.pattern !== undefined;
  }

  /** Whether every word that starts as a match does is one too, and goes into the line as it is. */
  get matchesByStart(): boolean {
    const { matching, matchers } = this.request;
    return matching && !this.isPattern && this.suffix === "" &&
      !matchers.some(({ keepsTyped }) => keepsTyped);
  }

  /** Whether no word is ignored, and none needs quoting. */
  get takesWordsAsGiven(): boolean {
    return this.request.ignored.length === 0 && !this.request.quotes && specials.quotes.length === 1;
  }

  /** The word in the quoting of the line, unless it is ignored or plainly cannot match. */
  admit(word: string): string | undefined {
    if (!this.affixesMatch) return undefined;
    if (this.request.ignored.length > 0 && this.isIgnored(word)) {
      collection().ignored++;
      return undefined;
    }
    return this.sifts && !this.couldMatch(word) ? undefined : this.quote(word);
  }

  private couldMatch(word: string): boolean {
    return word.startsWith(this.prefix) ||
      (this.sieve ??= sieveFor(this.prefix, this.request.matchers)!).test(word);
  }

  private isIgnored(word: string): boolean {
    const whole = this.setting.hiddenPrefix + word + this.setting.hiddenSuffix;
    return this.request.ignored.some((pattern) => pattern.matches(whole));
  }

  /** `quoted` is what `admit` gave for the word. */
  consider(word: string, quoted: string): Choice | undefined {
    const { matching, quotes } = this.request;
    if (!matching) return { text: quoted };
    if (this.pattern !== undefined) {
      return this.pattern.matches(quotes ? word : unquote(word) ?? word) ? { text: quoted } : undefined;
    }
    const fit = this.matcher.fit(quoted);
    return fit && { text: textOf(fit), fit, isExact: quoted === this.prefix + this.suffix };
  }

  /** Where an offset in the typed word falls in the match, affixes and all. */
  offsetInMatch(offset: number, { fit }: Choice): number {
    const { quotedPrefix, ignoredPrefix, prefix, hiddenPrefix } = this.setting;
    const typedStart = collection().typedLengths[0] - this.prefix.length;
    const matchStart = (quotedPrefix + ignoredPrefix + prefix + hiddenPrefix).length;
    if (fit === undefined || offset < typedStart || offset === 0) return offset;
    let [left, position] = [offset - typedStart, matchStart];
    for (const { matcher, typed, word } of fit.head) {
      if (left < typed.length || left === 0) break;
      left -= typed.length;
      position += matcher?.keepsTyped ? typed.length : word.length;
    }
    return position + left;
  }
}
