/** What the qualifiers of one pattern ask for. */
import { evaluateIndex } from "../../arith/evaluate.ts";
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { addWord } from "../../state/size-limits.ts";
import { Mode } from "../../sys/platform.ts";
import { sortWords } from "../../text/sort.ts";
import { applyModifiers, type Modifier, parseModifiers } from "../modifiers.ts";
import { type FileTest, readFileTest } from "./file-tests.ts";
import type { FoundFile } from "./found-file.ts";
import { type Match, readSortKey, type SortKey, sortMatches } from "./order.ts";
import { QualifierReader } from "./qualifier-text.ts";

/** The state of the `^` and `-` toggles. */
interface Sense {
  readonly negated: boolean;
  readonly follows: boolean;
}

interface Condition extends Sense {
  readonly test: FileTest;
}

/** The comma-separated parts of one list. A file must meet all the conditions of one of them. */
type Alternatives = Condition[][];

const PLAIN_SENSE: Sense = { negated: false, follows: false };
const MAXIMUM_LIMIT = 2 ** 31 - 1;

export class Qualifiers {
  allowsNoMatch = isSet(Option.NullGlob);
  matchesDots = isSet(Option.GlobDots);
  /** `Y`: the search ends after this many matches. */
  private limit = Infinity;
  private marksDirectories = isSet(Option.MarkDirs);
  private marksTypes = false;
  private marksFollow = false;
  private sortsNumerically = isSet(Option.NumericGlobSort);
  private readonly filters: Alternatives[] = [];
  private readonly sortKeys: SortKey[] = [];
  private readonly modifiers: Modifier[] = [];
  private readonly wordsBefore: string[] = [];
  private readonly wordsAfter: string[] = [];
  private readonly found: string[] = [];
  /** The file of each of those, kept only where a sort key needs it. */
  private readonly files: FoundFile[] = [];
  /** Counted from 1, or if negative from the end. */
  private range: readonly [first: number, last: number] | undefined = undefined;

  /** Like zsh, it reads the last list first, so the settings of an earlier one prevail. */
  constructor(lists: readonly string[]) {
    for (const list of lists.toReversed()) this.readList(new QualifierReader(list));
  }

  /** Keeps the words that a file gives, if it qualifies. Returns whether more are wanted. */
  collect(file: FoundFile): boolean {
    if (this.marksTypes) file.word += file.typeMark(this.marksFollow);
    else if (this.marksDirectories && file.type(this.marksFollow) === Mode.S_IFDIR) file.word += "/";
    for (let index = 0; index < this.filters.length; index++) {
      if (!meetsAny(file, this.filters[index])) return true;
    }
    if (file.replacements === undefined) this.keep(file.word, file);
    else for (const word of file.replacements) this.keep(word, file);
    return this.found.length < this.limit;
  }

  private keep(word: string, file: FoundFile): void {
    addWord(this.found, this.modifiers.length > 0 ? applyModifiers(this.modifiers, word) : word);
    if (this.sortKeys.length > 0) this.files.push(file);
  }

  get hasMatches(): boolean {
    return this.found.length > 0;
  }

  private sorted(): readonly string[] {
    const { found, files, sortKeys, sortsNumerically: numeric } = this;
    if (sortKeys.length === 0) return this.limit === Infinity ? sortWords(found, { numeric }) : found;
    const matches = found.map((word, index): Match => ({ word, file: files[index] }));
    sortMatches(matches, sortKeys, numeric);
    return matches.map(({ word }) => word);
  }

  /** Sorts what was collected, and adds the chosen ones to `words`. */
  arrange(words: string[]): void {
    const [first, last] = this.range ?? [1, -1];
    const end = last < 0 ? last + 1 || Infinity : last;
    const chosen = this.sorted().slice(first > 0 ? first - 1 : first, end);
    const isSurrounded = this.wordsBefore.length + this.wordsAfter.length > 0;
    chosen.forEach((word) =>
      isSurrounded ? words.push(...this.wordsBefore, word, ...this.wordsAfter) : words.push(word)
    );
  }

  private readList(reader: QualifierReader): void {
    const alternatives: Alternatives = [[]];
    let sense = PLAIN_SENSE;
    for (let letter; (letter = reader.take()) !== "";) {
      if (letter === "^") sense = { ...sense, negated: !sense.negated };
      else if (letter === "-") sense = { ...sense, follows: !sense.follows };
      else if (letter === ",") {
        sense = PLAIN_SENSE;
        if (alternatives.at(-1)!.length > 0) alternatives.push([]);
      } else {
        const test = readFileTest(letter, reader);
        if (test !== undefined) {
          alternatives.at(-1)!.push({ test, negated: sense.negated, follows: sense.follows });
        } else this.readSetting(letter, reader, sense);
      }
    }
    if (alternatives[0].length > 0) this.filters.unshift(alternatives);
  }

  private readSetting(letter: string, reader: QualifierReader, { negated, follows }: Sense): void {
    switch (letter) {
      case "N":
        this.allowsNoMatch = !negated;
        break;
      case "D":
        this.matchesDots = !negated;
        break;
      case "n":
        this.sortsNumerically = !negated;
        break;
      case "M":
      case "T":
        this[letter === "M" ? "marksDirectories" : "marksTypes"] = !negated;
        if (!negated) this.marksFollow = follows;
        break;
      case "Y":
        this.limit = negated ? Infinity : readLimit(reader);
        break;
      case "o":
      case "O":
        readSortKey(reader, this.sortKeys, negated !== (letter === "O"), follows);
        break;
      case "P":
        (negated ? this.wordsAfter : this.wordsBefore).push(reader.takeString(letter));
        break;
      case "[": {
        const [first, last = first] = reader.takeSubscript().map(evaluateSubscript);
        this.range = [first, last];
        break;
      }
      case ":":
        this.modifiers.unshift(...parseModifiers(`:${reader.takeRest()}`, 0, true, "expanded").modifiers);
        break;
      default:
        fail(`unknown file attribute: ${letter}`);
    }
  }
}

function meetsAny(file: FoundFile, alternatives: Alternatives): boolean {
  for (const conditions of alternatives) {
    if (conditions.every(({ test, follows, negated }) => test(file, follows) !== negated)) return true;
  }
  return false;
}

function readLimit(reader: QualifierReader): number {
  const digits = reader.takeMatch(/^\d+/) || fail("number expected");
  if (Number(digits) > MAXIMUM_LIMIT) fail(`value too big: Y${digits}${reader.takeRest()}`);
  return Number(digits) || Infinity;
}

function evaluateSubscript(expression: string): number {
  const index = evaluateIndex(expression);
  return index >= 0 && isSet(Option.KshArrays) ? index + 1 : index;
}
