/** The order of the files that a pattern matched: the `o` and `O` qualifiers. */
import { fail } from "../../state/diagnostics.ts";
import { getScalar } from "../../state/values.ts";
import { compareTimes, type FileStatus } from "../../sys/file-status.ts";
import { compareInLocale } from "../../text/locale.ts";
import { compareWords } from "../../text/sort.ts";
import { runOnWord, TIMES } from "./file-tests.ts";
import type { FoundFile } from "./found-file.ts";
import type { QualifierReader } from "./qualifier-text.ts";

export interface SortKey {
  readonly letter: string;
  readonly descending: boolean;
  readonly follows: boolean;
  /** For `e` and `+`. */
  readonly code?: string;
}

/** One word of the result. An `e` qualifier may make several of one file. */
export interface Match {
  readonly word: string;
  readonly file: FoundFile;
}

type Comparison = (a: Match, b: Match) => number;

const MAXIMUM_KEYS = 12;

/** Reads what follows `o` or `O`, and adds it to `keys`. */
export function readSortKey(
  reader: QualifierReader,
  keys: SortKey[],
  descending: boolean,
  follows: boolean,
): void {
  if (keys.length === MAXIMUM_KEYS) fail("too many glob sort specifiers");
  const letter = reader.takeOneOf("nLlamcdNe+") || fail("unknown sort specifier");
  const code = letter === "e" || letter === "+" ? reader.takeString(letter) : undefined;
  follows &&= "Llamc".includes(letter);
  if (code === undefined && keys.some((key) => key.letter === letter && key.follows === follows)) {
    fail("doubled sort specifier");
  }
  keys.push({ letter, descending, follows, code });
}

/** Sorts in place, by at least one key. */
export function sortMatches(matches: Match[], keys: readonly SortKey[], numeric: boolean): void {
  if (keys[0].letter === "N") return;
  const compareText = numeric ? (a: string, b: string) => compareWords(a, b, { numeric }) : compareInLocale;
  const comparisons = keys.map((key) => comparisonFor(key, matches, compareText));
  // In zsh, files that tie come in the reverse of the directory's order.
  matches.reverse().sort((a, b) => {
    for (let index = 0; index < keys.length; index++) {
      const order = comparisons[index](a, b);
      if (order !== 0) return keys[index].descending ? -order : order;
    }
    return 0;
  });
}

function comparisonFor(
  { letter, follows, code }: SortKey,
  matches: readonly Match[],
  compareText: (a: string, b: string) => number,
): Comparison {
  const byStatus = (compare: (a: FileStatus, b: FileStatus) => number): Comparison => (a, b) => {
    const first = a.file.status(follows);
    const second = b.file.status(follows);
    return first && second ? compare(first, second) : 0;
  };
  switch (letter) {
    case "n":
      return (a, b) => compareText(a.word, b.word);
    case "N":
      return () => 0;
    case "d":
      return (a, b) => compareDepth(a.word, b.word);
    case "L":
      return byStatus((a, b) => a.size - b.size);
    case "l":
      return byStatus((a, b) => a.links - b.links);
    case "a":
    case "m":
    case "c":
      return byStatus((a, b) => compareTimes(b[TIMES[letter]], a[TIMES[letter]]));
  }
  const texts = new Map(matches.map((match) => {
    runOnWord(code!, match.word, "globsort");
    return [match, getScalar("REPLY") ?? match.word];
  }));
  return (a, b) => compareText(texts.get(a)!, texts.get(b)!);
}

/** Where two paths part, one that goes on into a subdirectory comes first. */
function compareDepth(a: string, b: string): number {
  let common = 0;
  while (common < a.length && a[common] === b[common]) common++;
  if ((common === a.length || common === b.length) && a[common - 1] === "/") common--;
  return Number(b.slice(common, -1).includes("/")) - Number(a.slice(common, -1).includes("/"));
}
