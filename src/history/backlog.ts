/**
 * The entries of a file that have been counted and numbered, but not yet decoded. Most are never looked
 * at, and a shell without them on its heap starts sooner and forks faster.
 */
import { fromBytes } from "../sys/bytes.ts";
import type { EntryIndex } from "./entry-index.ts";
import { type Flag, type HistoryEvent, secondsNow } from "./event.ts";
import { decodeEvents } from "./file-format.ts";
import type { Hint } from "./hint.ts";

/** So many entries are decoded together. */
const PAGE_SIZE = 128;

/** Towards older events, or newer ones. */
export type Direction = -1 | 1;

export class Backlog {
  /** The numbers of the oldest entry and the newest. Raising `first` drops entries. */
  first: number;
  last: number;
  private readonly pages: (HistoryEvent[] | undefined)[];
  private readonly loaded = secondsNow();

  /** `base` is the number of the file's first entry. */
  constructor(
    private readonly index: EntryIndex,
    private readonly base: number,
    private readonly flags: Flag,
  ) {
    this.first = base;
    this.last = base + index.count - 1;
    this.pages = new Array(Math.ceil(index.count / PAGE_SIZE));
  }

  get size(): number {
    return Math.max(this.last - this.first + 1, 0);
  }

  get(number: number): HistoryEvent | undefined {
    if (number < this.first || number > this.last) return undefined;
    return this.eventsOf(this.pageOf(number))[(number - this.base) % PAGE_SIZE];
  }

  /** As for the list's own `find`. */
  find(
    number: number,
    direction: Direction,
    test: (event: HistoryEvent) => boolean,
    hint?: Hint,
  ): HistoryEvent | undefined {
    const low = direction < 0 ? this.first : Math.max(number + 1, this.first);
    const high = direction < 0 ? Math.min(number - 1, this.last) : this.last;
    if (low > high) return undefined;
    const passes = (event: HistoryEvent): boolean =>
      event.number >= low && event.number <= high && test(event);
    const sieve = hint && this.index.sieveFor(hint);
    const lowPage = this.pageOf(low);
    const highPage = this.pageOf(high);
    for (
      let page = direction < 0 ? highPage : lowPage;
      page >= lowPage && page <= highPage;
      page += direction
    ) {
      // An event that has been looked at may have been edited, so the hint says nothing of it.
      if (this.pages[page] === undefined && sieve?.(page * PAGE_SIZE, (page + 1) * PAGE_SIZE) === false) {
        continue;
      }
      const found = direction < 0 ? this.eventsOf(page).findLast(passes) : this.eventsOf(page).find(passes);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Gives up the entries from `number` on. */
  takeFrom(number: number): HistoryEvent[] {
    const start = Math.max(number, this.first);
    const events: HistoryEvent[] = [];
    for (let next = start; next <= this.last; next++) events.push(this.get(next)!);
    this.last = start - 1;
    return events;
  }

  private pageOf(number: number): number {
    return Math.floor((number - this.base) / PAGE_SIZE);
  }

  private eventsOf(page: number): HistoryEvent[] {
    return this.pages[page] ??= this.decode(page * PAGE_SIZE);
  }

  private decode(firstEntry: number): HistoryEvent[] {
    const { index } = this;
    const text = fromBytes(index.bytes, index.startOf(firstEntry), index.startOf(firstEntry + PAGE_SIZE));
    const events = decodeEvents(text, { flags: this.flags, now: this.loaded });
    for (let entry = 0; entry < events.length; entry++) events[entry].number = this.base + firstEntry + entry;
    return events;
  }
}
