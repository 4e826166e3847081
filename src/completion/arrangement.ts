/** Sorting the matches of a group, and removing its duplicates. */
import { isSet, Option } from "../state/options.ts";
import { compareWords, type SortOrder, sortWords } from "../text/sort.ts";
import type { Group, Match, Ordering } from "./matches.ts";

const sortKey = (text: string): string => text.includes("\\") ? text.replace(/\\(.)/gs, "$1") : text;

/** Whether there is nothing to sort and nothing to remove. File names come so, and there may be very many. */
function isArranged(matches: readonly Match[], order: SortOrder): boolean {
  let previous = "";
  for (let index = 0; index < matches.length; index++) {
    const key = sortKey(matches[index].text);
    if (matches[index].display !== undefined || (index > 0 && compareWords(previous, key, order) >= 0)) {
      return false;
    }
    previous = key;
  }
  return true;
}

const orderOf = ({ numeric, reversed }: Ordering): SortOrder => (
  { numeric: numeric || isSet(Option.NumericGlobSort), descending: reversed }
);

/** Display strings come first, and among them those on lines of their own. Backslashes do not count. */
function sortMatches(matches: readonly Match[], ordering: Ordering): Match[] {
  const ranks = [0, 1, 2].map(() => new Map<string, Match[]>());
  for (const match of matches) {
    const shown = ordering.byMatch ? undefined : match.display;
    const byKey = ranks[shown === undefined ? 2 : match.setting.onePerLine ? 0 : 1];
    const key = sortKey(shown ?? match.text);
    if (byKey.get(key)?.push(match) === undefined) byKey.set(key, [match]);
  }
  const sorted: Match[] = [];
  for (const byKey of ranks) {
    for (const key of sortWords([...byKey.keys()], orderOf(ordering))) {
      for (const match of byKey.get(key)!) sorted.push(match);
    }
  }
  return sorted;
}

/** Of neighbours that are equal only the first stays, and those that merely look alike are marked. */
function withoutAdjacentDuplicates(matches: readonly Match[]): Match[] {
  const kept: Match[] = [];
  for (const match of matches) {
    const previous = kept.at(-1);
    if (previous?.equals(match)) continue;
    if (previous?.text === match.text && previous.display === undefined && match.display === undefined) {
      match.isRepeat = true;
      if (!previous.isRepeat) previous.hasRepeats = true;
    }
    kept.push(match);
  }
  return kept;
}

export function arrange({ matches, ordering }: Group): Match[] {
  if (isArranged(matches, orderOf(ordering))) return matches.slice();
  if (ordering.removes === "none") return ordering.sorted ? sortMatches(matches, ordering) : [...matches];
  if (!ordering.sorted && ordering.removes === "consecutive") return withoutAdjacentDuplicates(matches);
  const distinct = withoutAdjacentDuplicates(sortMatches(matches, ordering));
  if (ordering.sorted) return distinct;
  const kept = new Set(distinct);
  return matches.filter((match) => kept.has(match));
}
