/** The options and arguments of a set that the words on the line have not ruled out. */
import type { ArgumentSpec, OptionSpec, SpecSet } from "./specs.ts";

/** An exclusion: any names of sets and groups, each with its hyphen, and then what it rules out. */
const EXCLUSION = /^((?:[^+:*\d-][^-]*-)*)([-+:*\d].*)$/s;

/** A word that starts with options. */
export interface OptionWord {
  /** The option whose arguments come first. */
  readonly option: OptionSpec;
  /** Where the options end in the word, after any `=`. */
  readonly end: number;
}

export const usesEquals = (option: OptionSpec): boolean => option.placement.startsWith("equals");
export const isSingleLetter = ({ name }: OptionSpec): boolean => name.length === 2 && name !== "--";

/** Steps over the `=` that may stand at `offset`, between an option and its argument. */
const argumentOffset = (option: OptionSpec, word: string, offset: number): number =>
  usesEquals(option) && word[offset] === "=" ? offset + 1 : offset;

export class Availability {
  private readonly excluded = new Set<OptionSpec | ArgumentSpec>();
  /** `(:)` has been met. */
  private argumentsEnded = false;

  constructor(readonly set: SpecSet) {}

  get options(): OptionSpec[] {
    return this.set.options.filter((option) => !this.excluded.has(option));
  }

  get rest(): ArgumentSpec | undefined {
    const { rest } = this.set;
    return rest && !this.excluded.has(rest) ? rest : undefined;
  }

  optionNamed(name: string): OptionSpec | undefined {
    return this.set.options.find((option) => option.name === name && !this.excluded.has(option));
  }

  /** The option that is all of `word`, or that has its argument in the rest of it. */
  leadingOption(word: string): OptionWord | undefined {
    const option = this.optionNamed(word) ??
      this.options.find((candidate) =>
        candidate.firstArgument && candidate.placement !== "next-word" && word.startsWith(candidate.name) &&
        (!usesEquals(candidate) || word[candidate.name.length] === "=")
      );
    return option && { option, end: argumentOffset(option, word, option.name.length) };
  }

  /**
   * Reads `word` as single-letter options. `letters` has those up to the first that takes the rest of the word
   * or is not available, and `end` is absent if there is one of the latter.
   */
  cluster(word: string): { letters: OptionSpec[]; end?: number } {
    const letters: OptionSpec[] = [];
    for (let offset = 1; offset < word.length; offset++) {
      const option = this.set.options.findLast(({ name }) => name === word[0] + word[offset]);
      if (!option || !isSingleLetter(option) || this.excluded.has(option)) return { letters };
      letters.push(option);
      if (option.firstArgument && option.placement !== "next-word") {
        return { letters, end: argumentOffset(option, word, offset + 1) };
      }
    }
    return { letters, end: word.length };
  }

  /** What the `count`th normal argument on the line is. One that is ruled out gives its place to the next. */
  argumentAt(count: number): ArgumentSpec | undefined {
    if (this.argumentsEnded) return undefined;
    for (const argument of this.set.normal) {
      if (this.excluded.has(argument)) count++;
      else if (argument.earliest <= count && count <= argument.number) return argument;
    }
    return this.rest;
  }

  restore(option: OptionSpec): void {
    this.excluded.delete(option);
  }

  /** With `sparesLong`, options of several letters stay, as the word may yet grow into one of them. */
  exclude(exclusions: readonly string[], sparesLong = false): void {
    for (const exclusion of exclusions) {
      for (const spec of this.targets(exclusion)) {
        if (!(sparesLong && "name" in spec && spec.name.length > 2)) this.excluded.add(spec);
      }
      if (exclusion === ":") this.argumentsEnded = true;
    }
  }

  private targets(exclusion: string): (OptionSpec | ArgumentSpec)[] {
    const { options, normal } = this.set;
    const rest = this.set.rest ? [this.set.rest] : [];
    const [, group = `${exclusion}-`, target] = EXCLUSION.exec(exclusion) ?? [];
    const inGroup = (specs: (OptionSpec | ArgumentSpec)[]) =>
      group === "" ? specs : specs.filter((spec) => spec.group === group);
    if (target === undefined) return inGroup([...options, ...normal, ...rest]);
    if (target === ":") return group === "" ? [] : inGroup([...normal, ...rest]);
    if (target === "-") return inGroup(options);
    if (target === "*") return inGroup(rest);
    const number = parseInt(target);
    if (/^\d/.test(target)) return inGroup(normal.filter((argument) => argument.number === number));
    const option = this.optionNamed(target);
    return option ? inGroup([option]) : [];
  }
}
