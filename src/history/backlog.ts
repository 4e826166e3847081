/**
 * The entries of a file that have been counted and numbered, but not yet decoded. Most are never looked
 * at, and a shell without them on its heap starts sooner and forks faster.
 */
import { fromBytes } from "../sys/bytes.ts";
import { type Flag, type HistoryEvent, secondsNow } from "./event.ts";
import { decodeEvents } from "./file-format.ts";

const BLOCK_SIZE = 1 << 18;
const [NEWLINE, BACKSLASH] = [0x0a, 0x5c];

/** A run of whole entries, up to the one numbered `last`. */
interface Block {
  content: Uint8Array | string;
  readonly last: number;
  events?: HistoryEvent[];
}

/** Towards older events, or newer ones. */
export type Direction = -1 | 1;

/** Takes entries from `start` until they fill a block. `count` is that of `decodeEvents`. */
function measureBlock(bytes: Uint8Array, start: number): { end: number; count: number } {
  const enough = start + BLOCK_SIZE;
  let count = 0;
  let isIrregular = false;
  let end = start;
  while (end < bytes.length) {
    const byte = bytes[end++];
    if (byte > NEWLINE) continue;
    if (byte === 0) isIrregular = true;
    else if (byte === NEWLINE && (end < 2 || bytes[end - 2] !== BACKSLASH)) {
      count++;
      if (end >= enough) break;
    }
  }
  // The last entry may be unfinished.
  isIrregular ||= end === bytes.length;
  return { end, count: isIrregular ? decodeEvents(fromBytes(bytes, start, end)).length : count };
}

function textOf(block: Block): string {
  return typeof block.content === "string" ? block.content : block.content = fromBytes(block.content);
}

export class Backlog {
  private readonly blocks: Block[] = [];
  private readonly loaded = secondsNow();

  /** `first` is the number of the oldest entry. Raising it drops entries. */
  constructor(bytes: Uint8Array, public first: number, private readonly flags: Flag) {
    for (let start = 0; start < bytes.length;) {
      const { end, count } = measureBlock(bytes, start);
      this.blocks.push({ content: bytes.subarray(start, end), last: this.last + count });
      start = end;
    }
  }

  get last(): number {
    return this.blocks.at(-1)?.last ?? this.first - 1;
  }

  get size(): number {
    return Math.max(this.last - this.first + 1, 0);
  }

  get(number: number): HistoryEvent | undefined {
    const block = this.blocks.find(({ last }) => last >= number);
    return block && number >= this.first ? this.eventsOf(block).at(number - block.last - 1) : undefined;
  }

  /** As for the list's own `find`. */
  find(
    number: number,
    direction: Direction,
    test: (event: HistoryEvent) => boolean,
    hint?: RegExp,
  ): HistoryEvent | undefined {
    const [low, high] = direction < 0
      ? [this.first, number - 1]
      : [Math.max(number + 1, this.first), Infinity];
    const passes = (event: HistoryEvent): boolean =>
      event.number >= low && event.number <= high && test(event);
    const blocks = this.blocks.filter(({ last }, index) =>
      last >= low && (this.blocks[index - 1]?.last ?? 0) < high
    );
    for (const block of direction < 0 ? blocks.reverse() : blocks) {
      // An event that has been looked at may have been edited, so the hint says nothing of it.
      if (block.events === undefined && hint?.test(textOf(block)) === false) continue;
      const found = direction < 0 ? this.eventsOf(block).findLast(passes) : this.eventsOf(block).find(passes);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Gives up the entries from `number` on, and those that share a block with them. */
  takeFrom(number: number): HistoryEvent[] {
    const runs: HistoryEvent[][] = [];
    while (this.size > 0 && this.last >= number) {
      const events = this.eventsOf(this.blocks.pop()!);
      runs.unshift(events.slice(Math.max(this.first - (events[0]?.number ?? 0), 0)));
    }
    return ([] as HistoryEvent[]).concat(...runs);
  }

  private eventsOf(block: Block): HistoryEvent[] {
    if (block.events !== undefined) return block.events;
    const events = decodeEvents(textOf(block), { flags: this.flags, now: this.loaded });
    for (let index = 0; index < events.length; index++) {
      events[index].number = block.last - events.length + 1 + index;
    }
    return block.events = events;
  }
}
