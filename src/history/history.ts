/** The shell's own history: the list in use, and the place of the current command in it. */
import { requireOwnProcess } from "../state/journal.ts";
import { isSet, Option } from "../state/options.ts";
import { historySettings } from "../state/specials/history.ts";
import { Flag, type HistoryEvent, secondsNow, UNFINISHED, type WordSpan } from "./event.ts";
import { HistoryList } from "./list.ts";

/** How far this shell has followed the history file. */
export interface Bookmark {
  /** The offset just past the last entry seen, and the bytes before it, which show that it is still there. */
  offset: number;
  tail: string;
  /** That entry, by which to find the place again after a rewrite. */
  last: HistoryEvent | undefined;
  /** How many entries the file is thought to hold. */
  count: number;
}

export const emptyBookmark = (): Bookmark => ({ offset: 0, tail: "", last: undefined, count: 0 });

export const history = {
  list: new HistoryList(),
  bookmark: emptyBookmark(),
  /** A command is being read, and has the next number. */
  isReading: false,
  /** The number of the command that is running. */
  commandNumber: 0,
  /** HIST_IGNORE_ALL_DUPS as it was when the last command was entered. */
  dropsDuplicates: false,
};

/** `$HISTCMD`. */
export function currentNumber(): number {
  return history.list.lastNumber + Number(history.isReading);
}

/** The number `count` events before another, or the one before the oldest event. */
export function numberBefore(number: number, count: number, skipped = Flag.Foreign): number {
  const { list } = history;
  const event = list.find(number, -1, ({ flags }) => !(flags & skipped) && --count <= 0);
  return event?.number ?? (list.firstNumber ?? 1) - 1;
}

/** Call after adding events. From then on, a change of `HISTSIZE` trims too. */
export function trimHistory(): void {
  historySettings.onResize = trimHistory;
  if (history.list.size <= historySettings.size) return;
  requireOwnProcess();
  history.list.trim(historySettings.size, historySettings.savedSize);
}

export function followDuplicateOption(): void {
  const drops = isSet(Option.HistIgnoreAllDups);
  if (drops && !history.dropsDuplicates) history.list.removeDuplicates();
  history.dropsDuplicates = drops;
}

/** Forgets the last line that was entered, if it was one to be ignored. */
export function dropTransient(): void {
  const event = history.list.findLocal(Infinity, -1);
  if (event !== undefined && event.flags & Flag.Transient) history.list.retract(event);
}

export function addEvent(text: string, flags = Flag.None, words?: readonly WordSpan[]): HistoryEvent {
  const { list } = history;
  dropTransient();
  const older = history.dropsDuplicates && !(flags & Flag.Transient) ? list.latestLike(text) : undefined;
  if (older !== undefined) list.remove(older);
  const event = { number: 0, text, started: secondsNow(), duration: UNFINISHED, flags, words };
  list.push(event);
  trimHistory();
  return event;
}

/** `print -s`. The `words` make up `text`, with a space between each two. */
export function addPrinted(text: string, words?: readonly string[]): void {
  let end = -1;
  const spans = words?.map((word) => ({ start: end + 1, end: end += word.length + 1 }));
  addEvent(text, Flag.None, spans).duration = 0;
}
