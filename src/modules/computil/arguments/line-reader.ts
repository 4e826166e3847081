/** Reading the command line against one set of specs, to learn what may stand at the cursor. */
import { withoutBackslashes } from "../../../completion/word-lists.ts";
import { patternFromText } from "../../../pattern/pattern.ts";
import { Availability, isSingleLetter, type OptionWord, usesEquals } from "./availability.ts";
import { type ArgumentSpec, narrowsWords, type OptionSpec, type SpecSet, takesRest } from "./specs.ts";

/** What the words so far say about the next one. Word indices count from 0, the command. */
export interface Expectation {
  argument?: ArgumentSpec;
  /** The option that `argument` belongs to. */
  option?: OptionSpec;
  allowsOption: boolean;
  /** The last word was made of single-letter options, and more could be added to it. */
  inCluster: boolean;
  /** The number of the next normal argument. */
  count: number;
  /** How many optional arguments may have been left out. */
  slack: number;
  /** The words that the actions of `*::` and `*:::` see: from one of the first two, to the third. */
  sinceOption: number;
  sinceArgument: number;
  lastWord: number;
}

export interface Reading {
  readonly availability: Availability;
  readonly atCursor: Expectation;
  /** The word at the cursor is an option whose argument must be in the next word. */
  readonly awaitsArgument: boolean;
  /** The length of the options in the word at the cursor, where an argument follows them in it. */
  readonly optionLength: number;
  readonly normalArguments: readonly string[];
  readonly optionArguments: ReadonlyMap<OptionSpec, readonly string[]>;
}

/** What one word turned out to be. */
interface Finding {
  /** It is an option, and its argument could follow at `offset` in the same word. */
  readonly attached?: { readonly argument: ArgumentSpec; readonly offset: number };
  /** It is a whole option, which must still be offered if the cursor is on it. */
  readonly complete?: OptionSpec;
  readonly isNormal?: boolean;
  readonly normal?: ArgumentSpec;
}

/** Beside a finding: the word does not count, nothing is left to read, or the line does not fit the set. */
type Outcome = Finding | "skipped" | "finished" | "misfit";

const startsWithSign = (word: string): boolean => word[0] === "-" || word[0] === "+";
const matches = (pattern: string, word: string): boolean => patternFromText(pattern)?.matches(word) ?? false;

/** `cursor` is the index of the word being completed. Gives `undefined` if the line does not fit `set`. */
export function readLine(
  words: readonly string[],
  cursor: number,
  set: SpecSet,
  allSets: readonly SpecSet[],
): Reading | undefined {
  const reader = new LineReader(words, cursor, set, allSets.filter((other) => other !== set));
  return reader.read() ? reader : undefined;
}

class LineReader implements Reading {
  readonly availability: Availability;
  atCursor: Expectation;
  awaitsArgument = false;
  optionLength = 0;
  readonly normalArguments: string[] = [];
  readonly optionArguments = new Map<OptionSpec, string[]>();

  private readonly expected: Expectation;
  private index = 1;
  /** Options from one word, as in `-ab`, that are still to get their arguments from the following ones. */
  private waiting: OptionSpec[] = [];
  /** The index of the first of the latest run of normal arguments. */
  private runStart = 1;
  private afterOption = false;
  private optionsEnded = false;

  constructor(
    private readonly words: readonly string[],
    private readonly cursor: number,
    private readonly set: SpecSet,
    private readonly rivals: readonly SpecSet[],
  ) {
    this.availability = new Availability(set);
    const range = { sinceOption: 1, sinceArgument: 1, lastWord: words.length - 1 };
    this.expected = { allowsOption: words.length > 1, inCluster: false, count: 1, slack: 0, ...range };
    this.atCursor = { ...this.expected };
  }

  read(): boolean {
    for (; this.index < this.words.length; this.index++) {
      const outcome = this.readWord(this.words[this.index]);
      if (outcome === "misfit") return false;
      if (outcome === "finished") break;
      if (outcome === "skipped") continue;
      if (this.index + 1 === this.cursor) this.atCursor = { ...this.expected };
      else if (this.onCursor && !this.atCursor.argument) this.noteCursorWord(outcome);
    }
    return true;
  }

  private get onCursor(): boolean {
    return this.index === this.cursor;
  }

  private readWord(word: string): Outcome {
    const { expected } = this;
    expected.inCluster = false;
    if (word === "--" && this.set.settings.endsAtDoubleDash && !this.onCursor && !this.optionsEnded) {
      this.endOptions();
      return "skipped";
    }
    const isTaken = expected.argument !== undefined;
    if (!isTaken) this.expectAnything();
    else if (this.readOptionArgument(word, expected.argument!)) return {};
    if (word === "") expected.allowsOption = false;

    // As in zsh, the last argument of an option also counts as an option if it looks like one.
    const option = expected.allowsOption && word.length > 1 && startsWithSign(word) && this.readOptions(word);
    if (!option && this.belongsToRival(word)) return "misfit";
    if (!option && !isTaken && this.index <= this.cursor) return this.readNormalArgument(word);
    return this.readsToEnd() ? "finished" : option || {};
  }

  private expectAnything(): void {
    this.expected.argument = this.expected.option = undefined;
    this.expected.allowsOption = true;
  }

  private endOptions(): void {
    this.optionsEnded = true;
    this.exclude(["-"], false);
  }

  /** Words after the cursor rule nothing out. */
  private exclude(exclusions: readonly string[], sparesLong = this.onCursor): void {
    if (this.index <= this.cursor) this.availability.exclude(exclusions, sparesLong);
  }

  private belongsToRival(word: string): boolean {
    return !this.onCursor && this.rivals.some((rival) => rival.options.some(({ name }) => name === word));
  }

  private argumentsOf(option: OptionSpec): string[] {
    if (!this.optionArguments.has(option)) this.optionArguments.set(option, []);
    return this.optionArguments.get(option)!;
  }

  /** Returns true if the word can be nothing else besides. */
  private readOptionArgument(word: string, argument: ArgumentSpec): boolean {
    const { expected } = this;
    if (expected.option) this.argumentsOf(expected.option).push(word);
    expected.allowsOption = argument.kind === "optional";
    if (expected.allowsOption) expected.slack++;
    if (takesRest(argument)) {
      if (argument.terminator === undefined || !matches(argument.terminator, word)) return false;
      this.expectAnything();
      expected.lastWord = this.atCursor.lastWord = this.index;
      return true;
    }
    if (argument.next) {
      expected.argument = argument.next;
      expected.sinceArgument = this.index + 1;
      expected.lastWord = this.words.length - 1;
    } else if (this.waiting.length > 0) {
      this.beginOption(this.waiting.shift()!);
      expected.allowsOption = false;
      expected.inCluster = true;
      return true;
    } else this.expectAnything();
    return false;
  }

  private beginOption(option: OptionSpec): void {
    const { expected } = this;
    this.argumentsOf(option);
    this.afterOption = true;
    expected.option = option;
    expected.argument = option.firstArgument;
    expected.sinceOption = expected.sinceArgument = this.index + 1;
    expected.lastWord = this.words.length - 1;
  }

  private readOptions(word: string): Finding | undefined {
    this.expected.option = undefined;
    const found = this.availability.leadingOption(word);
    const isLast = this.index === this.words.length - 1;
    // At the end of the line, `--name` is unfinished if it could still get its `=`.
    if (found && !(found.option.placement === "equals-or-next" && isLast && word[found.end - 1] !== "=")) {
      return this.readSingleOption(word, found);
    }
    return this.set.settings.clusters ? this.readCluster(word) : undefined;
  }

  private readSingleOption(word: string, found: OptionWord): Finding {
    const { option, end } = found;
    const { expected, set: { settings } } = this;
    this.beginOption(option);
    if (option.placement === "equals" && word[end - 1] !== "=") expected.argument = undefined;
    expected.inCluster = settings.clusters && end === word.length && isSingleLetter(option);
    this.exclude(option.exclusions);
    const attached = expected.argument && { argument: expected.argument, offset: end };
    this.readAttachedArgument(word, found);
    const isComplete = !expected.argument && (!settings.clusters || option.name.length > 2);
    return { attached, complete: isComplete ? option : undefined };
  }

  private readCluster(word: string): Finding | undefined {
    const { letters, end } = this.availability.cluster(word);
    this.waiting = letters.filter((letter) => letter.firstArgument && letter.placement === "next-word");
    const option = (this.onCursor ? undefined : this.waiting.shift()) ?? (end ? letters.at(-1) : undefined);
    if (!option) return undefined;
    this.beginOption(option);
    this.expected.inCluster = end === undefined || end === word.length;
    for (const letter of end ? letters : []) {
      this.argumentsOf(letter);
      this.exclude(letter.exclusions);
    }
    const argument = option.placement === "next-word" ? undefined : option.firstArgument;
    this.readAttachedArgument(word, { option, end: end ?? word.length });
    return { attached: argument && { argument, offset: end! } };
  }

  private readAttachedArgument(word: string, { option, end }: OptionWord): void {
    const { expected } = this;
    if (expected.argument && hasAttachedArgument(option, word, end)) {
      if (!takesRest(expected.argument)) expected.argument = expected.argument.next;
      this.argumentsOf(option).push(textAfterName(option, word));
    }
    if (expected.argument) expected.allowsOption = false;
    else expected.option = undefined;
  }

  /** An option whose `*::` argument has no terminator takes all that is left, along with the word just read. */
  private readsToEnd(): boolean {
    const { argument, option } = this.expected;
    if (!argument || !option || !narrowsWords(argument) || argument.terminator !== undefined) return false;
    if (this.index < this.cursor) this.atCursor = { ...this.expected };
    this.argumentsOf(option).push(...this.words.slice(this.index));
    return true;
  }

  private readNormalArgument(word: string): Outcome {
    const { expected, set } = this;
    if (set.settings.notArgument !== undefined && !this.onCursor && !this.optionsEnded) {
      if (matches(set.settings.notArgument, word)) return "skipped";
      this.endOptions();
    }
    if (this.afterOption) {
      this.afterOption = false;
      this.runStart = this.index;
      expected.lastWord = this.words.length - 1;
    }
    if (set.normal.length === 0 && !set.rest && word !== "" && !startsWithSign(word)) return "misfit";
    const argument = this.availability.argumentAt(expected.count);
    if (argument && narrowsWords(argument)) return this.readRemainingArguments(word, argument);
    this.normalArguments.push(word);
    if (argument) expected.slack = (argument.number || -1) - expected.count;
    if (argument && !this.onCursor) this.exclude(argument.exclusions);
    expected.count++;
    return { isNormal: true, normal: argument };
  }

  private readRemainingArguments(word: string, argument: ArgumentSpec): Outcome {
    if (this.atCursor.argument) return "finished";
    this.normalArguments.push(...this.words.slice(this.index));
    this.atCursor = {
      ...this.expected,
      argument,
      allowsOption: this.index === this.runStart && this.couldBeOption(word),
      sinceOption: this.runStart,
      sinceArgument: this.index,
      lastWord: this.words.length - 1,
    };
    return "finished";
  }

  /** Among several sets, a word that has begun as a normal argument calls for no options. */
  private couldBeOption(word: string): boolean {
    return this.rivals.length === 0 || word === "" || startsWithSign(word);
  }

  /** The words before the cursor demand nothing, so the word under it decides. */
  private noteCursorWord({ attached, complete, isNormal, normal }: Finding): void {
    const { atCursor, expected } = this;
    atCursor.inCluster = expected.inCluster;
    if (attached && expected.option?.placement === "next-word") {
      this.awaitsArgument = atCursor.allowsOption = true;
      this.availability.restore(expected.option);
    } else if (attached) {
      atCursor.argument = attached.argument;
      atCursor.allowsOption = false;
      this.optionLength = attached.offset;
    } else {
      atCursor.argument = normal;
      atCursor.allowsOption = !isNormal || this.couldBeOption(this.words[this.index]);
      atCursor.sinceOption = this.runStart;
      atCursor.sinceArgument = 1;
      atCursor.lastWord = expected.lastWord;
      atCursor.slack = expected.slack;
      if (complete) this.availability.restore(complete);
    }
  }
}

function hasAttachedArgument({ placement }: OptionSpec, word: string, end: number): boolean {
  if (placement === "attached-or-next") return end < word.length;
  if (placement === "equals-or-next") return end < word.length || word[end - 1] === "=";
  return placement !== "next-word";
}

/** What is left of `word` after as much of the option's name as starts it, in which quotes are passed over. */
function textAfterName(option: OptionSpec, word: string): string {
  let offset = 0;
  for (const character of [...withoutBackslashes(option.name), undefined]) {
    if (/["'\\]/.test(word[offset] ?? "")) offset++;
    if (character === undefined || word[offset] !== character) break;
    offset++;
  }
  return usesEquals(option) ? word.slice(offset).replace(/^\\?=?/, "") : word.slice(offset);
}
