/** Patterns that are one set of characters, as `[^a-z]`, `[0-9]##` and `[ ]#`, which need no backtracking. */
import { type CharacterSet, literalCharacter, previousOffset } from "./character-set.ts";
import type { Matcher } from "./matcher.ts";
import { literalText, type Tree } from "./tree.ts";

/** Gives `undefined` for a pattern that needs more. */
export function classMatcher({ root, flags }: Tree): Matcher | undefined {
  const repeats = root.kind === "repeat" && root.minimum <= 1 && root.maximum === Infinity;
  const unit = repeats ? root.body : root;
  if (unit.kind !== "character" || unit.flags.errors > 0 || flags.errors > 0) return undefined;
  return new ClassMatcher(unit.set, repeats, repeats && root.minimum === 0);
}

/** The set that the pattern amounts to, if it matches one character. */
export function loneCharacterOf({ root, flags }: Tree): CharacterSet | undefined {
  if (flags.errors > 0) return undefined;
  if (root.kind === "character" && root.flags.errors === 0) return root.set;
  const text = literalText(root);
  return text?.length === 1 && text <= "\x7f"
    ? literalCharacter(text.charCodeAt(0), "exact", false)
    : undefined;
}

class ClassMatcher implements Matcher {
  end = 0;

  constructor(
    private readonly set: CharacterSet,
    private readonly repeats: boolean,
    private readonly isOptional: boolean,
  ) {}

  matches(text: string): boolean {
    return this.matchFrom(text, 0, true) === text.length;
  }

  matchFrom(text: string, start: number, longest: boolean): number {
    if (this.isOptional) return longest ? this.set.runEnd(text, start, text.length) : start;
    const size = start < text.length ? this.set.measure(text, start) : 0;
    if (size === 0) return -1;
    return longest && this.repeats ? this.set.runEnd(text, start + size, text.length) : start + size;
  }

  matchSuffix(text: string, longest: boolean): number {
    let start = text.length;
    while (start > 0 && (longest || !this.isOptional)) {
      const previous = previousOffset(text, start, 0, this.set.wide);
      if (this.set.measure(text, previous) === 0) break;
      start = previous;
      if (!longest || !this.repeats) break;
    }
    return start === text.length && !this.isOptional ? -1 : start;
  }

  find(text: string, from: number, longest: boolean): number {
    const start = this.isOptional ? from : this.set.findMember(text, from);
    if (start >= 0) this.end = this.matchFrom(text, start, longest);
    return start;
  }

  captured(): number {
    return -1;
  }

  matchName(name: string, hidesDot: boolean, errors: number): number {
    return !(hidesDot && name[0] === ".") && this.matches(name) ? errors : -1;
  }
}
