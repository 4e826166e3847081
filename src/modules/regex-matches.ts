/** What zsh/regex and zsh/pcre share: keeping compiled expressions, and the parameters that a match sets. */
import { charactersBefore } from "../pattern/match-parameters.ts";
import { assignArray, assignNumber, assignScalar, warnOfScope } from "../state/assignment.ts";
import { isSet, Option } from "../state/options.ts";
import { type Binding, bindingOf, resolve } from "../state/scope.ts";
import type { MatchOffsets } from "../sys/regex.ts";

const CACHE_SIZE = 200;

/** Compiled expressions hold native memory, which is freed as they are dropped. */
export class RegexCache<T extends { free(): void }> {
  private readonly entries = new Map<string, { readonly settings: number; readonly regex: T }>();

  /** `compile` returns a message for a malformed expression. */
  constructor(private readonly compile: (source: string, settings: number) => T | string) {}

  /** `settings` stands for all else that the compiled form depends on. */
  get(source: string, settings: number): T | string {
    const entry = this.entries.get(source);
    if (entry?.settings === settings) return entry.regex;
    const regex = this.compile(source, settings);
    if (typeof regex === "string") return regex;
    if (entry !== undefined) entry.regex.free();
    else if (this.entries.size >= CACHE_SIZE) this.clear();
    this.entries.set(source, { settings, regex });
    return regex;
  }

  clear(): void {
    for (const { regex } of this.entries.values()) regex.free();
    this.entries.clear();
  }
}

/** The text of the whole match, and then of each group. */
export function capturedTexts(subject: string, offsets: MatchOffsets): string[] {
  const texts: string[] = [];
  for (let index = 0; index < offsets.length; index += 2) {
    texts.push(offsets[index] < 0 ? "" : subject.slice(offsets[index], offsets[index + 1]));
  }
  return texts;
}

const [MATCH, MBEGIN, MEND, match, mbegin, mend, BASH_REMATCH] = [
  "MATCH",
  "MBEGIN",
  "MEND",
  "match",
  "mbegin",
  "mend",
  "BASH_REMATCH",
].map(bindingOf);

/** Sets `$MATCH`, `$match` and their positions, or under BASH_REMATCH that array. */
export function publishMatch(subject: string, offsets: MatchOffsets): void {
  const texts = capturedTexts(subject, offsets);
  if (isSet(Option.BashRematch)) return void assignArray(BASH_REMATCH, texts);
  const origin = isSet(Option.KshArrays) ? 0 : 1;
  const position = (offset: number): number => origin + charactersBefore(subject, offset);
  assignScalar(MATCH, texts[0]);
  assignNumber(MBEGIN, position(offsets[0]));
  assignNumber(MEND, position(offsets[1]) - 1);
  if (texts.length === 1) return;
  const begins: string[] = [];
  const ends: string[] = [];
  for (let index = 2; index < offsets.length; index += 2) {
    begins.push(offsets[index] < 0 ? "-1" : `${position(offsets[index])}`);
    ends.push(offsets[index] < 0 ? "-1" : `${position(offsets[index + 1]) - 1}`);
  }
  assignGroups(match, texts.slice(1));
  assignGroups(mbegin, begins);
  assignGroups(mend, ends);
}

/** WARN_CREATE_GLOBAL applies to the arrays only, as in zsh. */
function assignGroups(binding: Binding, elements: string[]): void {
  const earlier = resolve(binding);
  warnOfScope(assignArray(binding, elements), earlier);
}
