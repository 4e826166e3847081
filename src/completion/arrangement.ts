/** Sorting the matches of a group, and removing its duplicates. */
import { isSet, Option } from "../state/options.ts";
import { type SortOrder, sortWords } from "../text/sort.ts";
import { type Group, type Match, matchesOf, type MatchList, type Ordering } from "./matches.ts";
import { withoutBackslashes } from "./word-lists.ts";

const orderOf = ({ numeric, reversed }: Ordering): SortOrder => (
  { numeric: numeric || isSet(Option.NumericGlobSort), descending: reversed }
);

/** Display strings come first, and among them those on lines of their own. Backslashes do not count. */
function sortMatches(matches: readonly Match[], ordering: Ordering, order: SortOrder): Match[] {
  const ranks = [0, 1, 2].map(() => new Map<string, Match[]>());
  const [ownLines, inColumns, undisplayed] = ranks;
  for (const match of matches) {
    const shown = ordering.byMatch ? undefined : match.display;
    const displayed = match.setting.onePerLine ? ownLines : inColumns;
    const byKey = shown === undefined ? undisplayed : displayed;
    const key = withoutBackslashes(shown ?? match.text);
    if (byKey.get(key)?.push(match) === undefined) byKey.set(key, [match]);
  }
  const sorted: Match[] = [];
  for (const byKey of ranks) {
    for (const key of sortWords([...byKey.keys()], order)) {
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

function withoutDuplicates(matches: readonly Match[], ordering: Ordering): Match[] {
  if (!ordering.sorted && ordering.removes === "consecutive") return withoutAdjacentDuplicates(matches);
  const distinct = withoutAdjacentDuplicates(sortMatches(matches, ordering, orderOf(ordering)));
  if (ordering.sorted) return distinct;
  const kept = new Set(distinct);
  return matches.filter((match) => kept.has(match));
}

function hashOf(text: string): number {
  const FNV_PRIME = 0x1000193;
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), FNV_PRIME);
  }
  return hash >>> 8;
}

const VACANT = -1;

/** Enters a match in a table of indexes, unless one with its text is there. The table's size is a power of two. */
function claimSlot(slots: Int32Array, matches: readonly Match[], index: number): boolean {
  const { text } = matches[index];
  const mask = slots.length - 1;
  let slot = hashOf(text) & mask;
  for (; slots[slot] !== VACANT; slot = (slot + 1) & mask) {
    if (matches[slots[slot]].text === text) return false;
  }
  slots[slot] = index;
  return true;
}

/** A `Set` of many new strings takes several times as long. */
function areDistinct(matches: readonly Match[]): boolean {
  if (matches.length < 2) return true;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * matches.length))).fill(VACANT);
  for (let index = 0; index < matches.length; index++) if (!claimSlot(slots, matches, index)) return false;
  return true;
}

/** Sorting is the dearest step with many matches, and most completions need only their number. */
export class ArrangedList implements MatchList {
  readonly unordered: readonly Group[];
  readonly count: number;
  /** The groups that are yet to be sorted. The options that say how may not last until then. */
  private readonly unsorted = new Map<Group, SortOrder>();
  private sortedGroups: readonly Group[] | undefined;
  private sortedMatches: readonly Match[] | undefined;

  constructor(added: readonly Group[]) {
    this.unordered = added.map((group) => this.distinct(group));
    this.count = this.unordered.reduce((count, { matches }) => count + matches.length, 0);
  }

  private distinct(group: Group): Group {
    const { matches, ordering } = group;
    if (ordering.removes !== "none" && !areDistinct(matches)) {
      return { ...group, matches: withoutDuplicates(matches, ordering) };
    }
    const copy = { ...group, matches: matches.slice() };
    if (ordering.sorted && matches.length > 1) this.unsorted.set(copy, orderOf(ordering));
    return copy;
  }

  get groups(): readonly Group[] {
    return this.sortedGroups ??= this.unordered.map((group) => {
      const order = this.unsorted.get(group);
      return order ? { ...group, matches: sortMatches(group.matches, group.ordering, order) } : group;
    });
  }

  get matches(): readonly Match[] {
    return this.sortedMatches ??= matchesOf(this.groups);
  }
}
