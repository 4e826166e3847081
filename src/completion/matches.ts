/** Matches and their groups. */
import { FoundFile } from "../expand/glob/found-file.ts";
import { lstat } from "../sys/file-status.ts";
import { withoutBackslashes } from "./word-lists.ts";

/** What makes a suffix go: `compadd -q`, with the argument of any `-r` or `-R`. */
export interface Removal {
  readonly characters?: string;
  readonly functionName?: string;
}

/** The expansion in which the name of a parameter is being completed. */
export interface ParameterSite {
  readonly braced: boolean;
  /** It stands within another pair of braces. */
  readonly nested: boolean;
}

/** What the matches of one `compadd` share. The affixes are quoted, and are in the order of the line. */
export interface Setting {
  /** `$QIPREFIX`. */
  readonly quotedPrefix: string;
  readonly ignoredPrefix: string;
  readonly prefix: string;
  readonly hiddenPrefix: string;
  readonly hiddenSuffix: string;
  /** Even an empty one stands in for the automatic space or slash. */
  readonly suffix?: string;
  readonly ignoredSuffix: string;
  /** `$QISUFFIX`. */
  readonly quotedSuffix: string;
  /** What would close the quotes that the word is in. */
  readonly closingQuote: string;
  /** A space would be part of an enclosing word, as after `compset -q`. */
  readonly refusesSpace: boolean;
  readonly removal?: Removal;
  /** Set if the matches are files: what to put before one to find it. */
  readonly directory?: string;
  readonly parameter?: ParameterSite;
  /** `compadd -n` and `-l`. */
  readonly unlisted: boolean;
  readonly onePerLine: boolean;
  /** LIST_PACKED and LIST_ROWS_FIRST. */
  readonly packed: boolean;
  readonly rowsFirst: boolean;
}

/** There may be very many, so what only some of them have takes no room in the others. */
export class Match {
  /** It would be listed just as an earlier one is, so a plain listing leaves it out. */
  declare isRepeat?: boolean;
  declare hasRepeats?: boolean;
  /** Where each of the word's open braces goes, counted without the others. */
  declare braceOffsets?: readonly number[];
  declare private found?: FoundFile;

  constructor(
    /** "all" is that of `compadd -C`; a "filler", of `-E`, only takes up room in a listing. */
    readonly kind: "word" | "all" | "filler",
    /** As it goes into the line. */
    readonly text: string,
    /** As it was given. */
    readonly original: string,
    readonly display: string | undefined,
    readonly setting: Setting,
  ) {}

  /** With all that goes before it. */
  get body(): string {
    const { quotedPrefix, ignoredPrefix, prefix, hiddenPrefix } = this.setting;
    return quotedPrefix + ignoredPrefix + prefix + hiddenPrefix + this.text;
  }

  /** The file that it names, for listings. The system is asked only when, and if, its status is wanted. */
  get file(): FoundFile | undefined {
    const { original, setting: { directory } } = this;
    if (directory === undefined || original === "" || original.endsWith("/")) return undefined;
    return this.found ??= new FoundFile(existingSpelling(directory + original), 0);
  }

  /** Whether both would put the same into the line. */
  equals(other: Match): boolean {
    if (this.text !== other.text) return false;
    const [a, b] = [this.setting, other.setting];
    return a.ignoredPrefix === b.ignoredPrefix && a.prefix === b.prefix && a.suffix === b.suffix &&
      a.hiddenPrefix === b.hiddenPrefix && a.hiddenSuffix === b.hiddenSuffix;
  }
}

/** Functions that quote names themselves pass them with backslashes, which the file may not really have. */
export function existingSpelling(path: string): string {
  return !path.includes("\\") || lstat(path) !== undefined ? path : withoutBackslashes(path);
}

export interface Explanation {
  /** With its `%` sequences. */
  readonly text: string;
  /** The matches that were added with it. */
  count: number;
  /** A message is shown even without any. */
  isMessage: boolean;
}

/** Groups of one name are distinct if these differ. */
export interface Ordering {
  readonly sorted: boolean;
  /** By the matches rather than their display strings. */
  readonly byMatch: boolean;
  readonly numeric: boolean;
  readonly reversed: boolean;
  /** Which duplicates go: `-1` is "consecutive", `-2` is "none". */
  readonly removes: "all" | "consecutive" | "none";
}

export const DEFAULT_ORDERING: Ordering = {
  sorted: true,
  byMatch: false,
  numeric: false,
  reversed: false,
  removes: "all",
};

/** By the option of `compadd` or `compctl`, if there is one. */
export function duplicatesRemovedBy(letter: string | undefined): Ordering["removes"] {
  if (letter === undefined) return "all";
  return letter === "1" ? "consecutive" : "none";
}

export interface Group {
  readonly name: string;
  readonly ordering: Ordering;
  readonly matches: Match[];
  readonly explanations: Explanation[];
}

/** The result of a completion: sorted, and rid of duplicates. */
export interface MatchList {
  readonly groups: readonly Group[];
  /** Those of all groups. `compstate` numbers them from 1 in this order. */
  readonly matches: readonly Match[];
  /** The groups with their matches in any order. Unlike the two above, these cause no sorting. */
  readonly unordered: readonly Group[];
  readonly count: number;
}

export const matchesOf = (groups: readonly Group[]): Match[] =>
  ([] as Match[]).concat(...groups.map((group) => group.matches));

export const isListed = (match: Match): boolean => !match.isRepeat && !match.setting.unlisted;
