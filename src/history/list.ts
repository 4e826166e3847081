/** A list of events in the order of their numbers, which has gaps where events were dropped. */
import { isSet, Option } from "../state/options.ts";
import { Backlog, type Direction } from "./backlog.ts";
import type { EntryIndex } from "./entry-index.ts";
import { Flag, type HistoryEvent } from "./event.ts";
import { type Hint, hintFor } from "./hint.ts";
import { TextIndex } from "./text-index.ts";

export type { Direction };

export class HistoryList {
  /** The number last given out. */
  lastNumber = 0;
  /** No event up to this number is waiting to be saved. */
  savedThrough = 0;
  private events: HistoryEvent[] = [];
  /** The events before those. It is never empty. */
  private backlog: Backlog | undefined;
  /** The newest event with each text. Few options need it, so it is made when first wanted. */
  private latest: TextIndex | undefined;

  get size(): number {
    return this.events.length + (this.backlog?.size ?? 0);
  }

  get firstNumber(): number | undefined {
    return this.backlog?.first ?? this.events[0]?.number;
  }

  get newest(): HistoryEvent | undefined {
    return this.find(Infinity, -1, () => true);
  }

  all(): HistoryEvent[] {
    this.unpack(0);
    return this.events;
  }

  /** Those of the events up to `last`, newest first. */
  numbersThrough(last: number): number[] {
    const numbers = this.events.map(({ number }) => number).reverse();
    for (let number = this.backlog?.last ?? 0; number >= (this.backlog?.first ?? 1); number--) {
      numbers.push(number);
    }
    return numbers.filter((number) => number <= last);
  }

  get(number: number): HistoryEvent | undefined {
    if (this.backlog !== undefined && number <= this.backlog.last) return this.backlog.get(number);
    const index = this.indexFrom(number);
    return this.events[index]?.number === number ? this.events[index] : undefined;
  }

  /** Both ends count. */
  between(first: number, last: number): HistoryEvent[] {
    this.unpack(first);
    return this.events.slice(this.indexFrom(first), this.indexFrom(last + 1));
  }

  /** The nearest event beyond `number` that passes `test`. A `hint` must hold for every event that does. */
  find(
    number: number,
    direction: Direction,
    test: (event: HistoryEvent) => boolean,
    hint?: Hint,
  ): HistoryEvent | undefined {
    const { events, backlog } = this;
    const older = direction > 0 ? backlog?.find(number, direction, test, hint) : undefined;
    if (older !== undefined) return older;
    let index = direction < 0 ? this.indexFrom(number) - 1 : this.indexFrom(number + 1);
    for (; index >= 0 && index < events.length; index += direction) {
      if (test(events[index])) return events[index];
    }
    return direction < 0 ? backlog?.find(number, direction, test, hint) : undefined;
  }

  /** The same among the events that did not come from other shells. */
  findLocal(
    number: number,
    direction: Direction,
    test = (_text: string): boolean => true,
    hint?: Hint,
  ): HistoryEvent | undefined {
    return this.find(number, direction, ({ flags, text }) => !(flags & Flag.Foreign) && test(text), hint);
  }

  /** The newest of those events before `number` that starts with `prefix`. */
  findByPrefix(number: number, prefix: string): HistoryEvent | undefined {
    return this.findLocal(number, -1, (text) => text.startsWith(prefix), hintFor(prefix, { isPrefix: true }));
  }

  /** The newest event with the same text as this. */
  latestLike(text: string): HistoryEvent | undefined {
    return this.get(this.textIndex().get(text));
  }

  /** Whether a newer event has the same text. */
  isDuplicate(event: HistoryEvent): boolean {
    this.textIndex();
    return (event.flags & Flag.Duplicate) !== 0;
  }

  /** Takes in a whole file. The list must be empty. */
  adopt(entries: EntryIndex, flags: Flag): void {
    const backlog = new Backlog(entries, this.lastNumber + 1, flags);
    this.savedThrough = this.lastNumber = backlog.last;
    this.backlog = backlog.size > 0 ? backlog : undefined;
    this.latest = undefined;
  }

  /** Gives the event its number. The caller trims the list. */
  push(event: HistoryEvent): void {
    event.number = ++this.lastNumber;
    this.events.push(event);
    if (this.latest?.isFull) this.latest = undefined;
    else if (this.latest !== undefined) this.index(event, this.latest);
  }

  remove(event: HistoryEvent): void {
    this.unpack(event.number);
    this.events.splice(this.indexFrom(event.number), 1);
  }

  /** The same, but if it had the last number, that is given out again. */
  retract(event: HistoryEvent): void {
    if (event.number === this.lastNumber) this.lastNumber--;
    this.savedThrough = Math.min(this.savedThrough, this.lastNumber);
    this.remove(event);
  }

  removeDuplicates(): void {
    this.events = this.all().filter((event) => !this.isDuplicate(event));
  }

  /** Drops the oldest events. HIST_EXPIRE_DUPS_FIRST spares at most `uniqueLimit` of them. */
  trim(size: number, uniqueLimit: number): void {
    if (this.size > size && isSet(Option.HistExpireDupsFirst)) this.expireDuplicates(size, uniqueLimit);
    if (this.backlog !== undefined) this.backlog.first += Math.max(this.size - size, 0);
    if (this.backlog?.size === 0) this.backlog = undefined;
    if (this.size > size) this.events.splice(0, this.size - size);
  }

  /** Decodes the events from `number` on, and at least doubles those at hand, so that joining them stays cheap. */
  private unpack(number: number): void {
    const { backlog, events } = this;
    if (backlog === undefined || number > backlog.last) return;
    this.events = backlog.takeFrom(Math.min(number, backlog.last - events.length)).concat(events);
    if (backlog.size === 0) this.backlog = undefined;
  }

  /** The index of the first event whose number is at least `number`. */
  private indexFrom(number: number): number {
    const { events } = this;
    // Unless there are gaps after it, its place follows from its number.
    const guess = events.length - 1 - (this.lastNumber - number);
    if (guess >= 0 && guess < events.length && events[guess].number === number) return guess;
    let low = 0;
    let high = events.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (events[middle].number < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private expireDuplicates(size: number, uniqueLimit: number): void {
    const events = this.all();
    let [kept, seen] = [0, 0];
    for (; seen < events.length && events.length - (seen - kept) > size && kept <= uniqueLimit; seen++) {
      if (!this.isDuplicate(events[seen])) events[kept++] = events[seen];
    }
    events.splice(kept, seen - kept);
  }

  private textIndex(): TextIndex {
    if (this.latest !== undefined) return this.latest;
    const latest = new TextIndex(this.size, (number) => this.get(number)?.text);
    for (const event of this.all()) this.index(event, latest);
    return this.latest = latest;
  }

  private index(event: HistoryEvent, latest: TextIndex): void {
    const older = event.flags & Flag.Transient ? 0 : latest.set(event.text, event.number);
    // An event that takes over the number of its duplicate finds itself.
    if (older !== 0 && older !== event.number) this.get(older)!.flags |= Flag.Duplicate;
  }
}
