/** A list of events in the order of their numbers, which has gaps where events were dropped. */
import { isSet, Option } from "../state/options.ts";
import { Flag, type HistoryEvent } from "./event.ts";
import { TextIndex } from "./text-index.ts";

/** Towards older events, or newer ones. */
export type Direction = -1 | 1;

export class HistoryList {
  events: HistoryEvent[] = [];
  /** The number last given out. */
  lastNumber = 0;
  /** No event up to this number is waiting to be saved. */
  savedThrough = 0;
  /** The newest event with each text. Few options need it, so it is made when first wanted. */
  private latest: TextIndex | undefined;

  get newest(): HistoryEvent | undefined {
    return this.events.at(-1);
  }

  /** The index of the first event whose number is at least `number`. */
  indexFrom(number: number): number {
    // Unless there are gaps after it, its place follows from its number.
    const guess = this.events.length - 1 - (this.lastNumber - number);
    if (guess >= 0 && guess < this.events.length && this.events[guess].number === number) return guess;
    let low = 0;
    let high = this.events.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.events[middle].number < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  get(number: number): HistoryEvent | undefined {
    const event = this.events[this.indexFrom(number)];
    return event?.number === number ? event : undefined;
  }

  /** Both ends count. */
  between(first: number, last: number): HistoryEvent[] {
    return this.events.slice(this.indexFrom(first), this.indexFrom(last + 1));
  }

  /** The nearest event beyond `number` that passes `test`. */
  find(
    number: number,
    direction: Direction,
    test: (event: HistoryEvent) => boolean,
  ): HistoryEvent | undefined {
    const { events } = this;
    let index = direction < 0 ? this.indexFrom(number) - 1 : this.indexFrom(number + 1);
    for (; index >= 0 && index < events.length; index += direction) {
      if (test(events[index])) return events[index];
    }
    return undefined;
  }

  /** The same among the events that did not come from other shells. */
  findLocal(
    number: number,
    direction: Direction,
    test = (_text: string): boolean => true,
  ): HistoryEvent | undefined {
    return this.find(number, direction, ({ flags, text }) => !(flags & Flag.Foreign) && test(text));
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

  /** Gives the event its number. The caller trims the list. */
  push(event: HistoryEvent): void {
    event.number = ++this.lastNumber;
    this.events.push(event);
    if (this.latest?.isFull) this.latest = undefined;
    else if (this.latest !== undefined) this.index(event, this.latest);
  }

  remove(event: HistoryEvent): void {
    this.events.splice(this.indexFrom(event.number), 1);
  }

  /** The same, but if it had the last number, that is given out again. */
  retract(event: HistoryEvent): void {
    if (event.number === this.lastNumber) this.lastNumber--;
    this.savedThrough = Math.min(this.savedThrough, this.lastNumber);
    this.remove(event);
  }

  removeDuplicates(): void {
    this.events = this.events.filter((event) => !this.isDuplicate(event));
  }

  /** Drops the oldest events. HIST_EXPIRE_DUPS_FIRST spares at most `uniqueLimit` of them. */
  trim(size: number, uniqueLimit: number): void {
    if (this.events.length > size && isSet(Option.HistExpireDupsFirst)) {
      this.expireDuplicates(size, uniqueLimit);
    }
    const excess = this.events.length - size;
    if (excess > 0) this.events.splice(0, excess);
  }

  private expireDuplicates(size: number, uniqueLimit: number): void {
    const { events } = this;
    let [kept, seen] = [0, 0];
    for (; seen < events.length && events.length - (seen - kept) > size && kept <= uniqueLimit; seen++) {
      if (!this.isDuplicate(events[seen])) events[kept++] = events[seen];
    }
    events.splice(kept, seen - kept);
  }

  private textIndex(): TextIndex {
    if (this.latest !== undefined) return this.latest;
    const latest = new TextIndex(this.events.length, (number) => this.get(number)?.text);
    for (const event of this.events) this.index(event, latest);
    return this.latest = latest;
  }

  private index(event: HistoryEvent, latest: TextIndex): void {
    const older = event.flags & Flag.Transient ? 0 : latest.set(event.text, event.number);
    // An event that takes over the number of its duplicate finds itself.
    if (older !== 0 && older !== event.number) this.get(older)!.flags |= Flag.Duplicate;
  }
}
