/** Saving the list in a history file. */
import { patternFromText } from "../pattern/pattern.ts";
import { errorText, fail, warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { historySettings } from "../state/specials/history.ts";
import { getScalar } from "../state/values.ts";
import { Flag, type HistoryEvent } from "./event.ts";
import { decodeEvents, encodeEvent, keepOnly } from "./file-format.ts";
import { isSpecialFile, Patience, whileLocked } from "./file-lock.ts";
import { appendToFile, replaceFile, WriteFailure } from "./file-writing.ts";
import { history } from "./history.ts";
import { HistoryList } from "./list.ts";
import { markEnd, readFrom } from "./loading.ts";

export interface SaveOptions {
  readonly appends: boolean;
  /** Only the events that have not been saved yet. */
  readonly onlyNew: boolean;
  /** Afterwards the file is cut down to `$SAVEHIST` entries. */
  readonly trims: boolean;
  /** It is `$HISTFILE`, saved of the shell's own accord, so all the options apply. */
  readonly follows: boolean;
}

export const historyFile = (): string | undefined => getScalar("HISTFILE") || undefined;

function savesHistory(): boolean {
  return isSet(Option.Interactive) && historySettings.savedSize > 0 && history.list.size > 0;
}

function withoutIgnored(events: HistoryEvent[]): HistoryEvent[] {
  const ignored = getScalar("HISTORY_IGNORE");
  const pattern = ignored === undefined ? undefined : patternFromText(ignored);
  return pattern === undefined ? events : events.filter(({ text }) => !pattern.matches(text));
}

function encodeAll(events: readonly HistoryEvent[], extended: boolean): string {
  return events.map((event) => encodeEvent(event, extended)).join("");
}

/** The file itself is the source, since other shells have added to it. */
function trimFile(path: string, follows: boolean): void {
  const content = isSpecialFile(path) ? undefined : readFrom(path);
  if (!content) return;
  const list = new HistoryList();
  const bounds: number[] = [];
  for (const event of decodeEvents(content, { bounds })) list.push(event);
  if (isSet(Option.HistSaveNoDups) || history.dropsDuplicates) list.removeDuplicates();
  list.trim(historySettings.savedSize, historySettings.savedSize);
  const events = withoutIgnored(list.all());
  const trimmed = keepOnly(content, bounds, events, isSet(Option.ExtendedHistory));
  if (trimmed !== content) replaceFile(path, trimmed, "skipped");
  if (follows) markEnd(trimmed.length, trimmed, events.at(-1), events.length);
}

/** The events that have been neither saved nor passed over. They lie at the end, among those from files. */
function unsavedEvents(): HistoryEvent[] {
  const { list } = history;
  return list.between(list.savedThrough + 1, Infinity).filter(({ flags }) => !(flags & Flag.Saved));
}

function writeEvents(path: string, { appends, onlyNew, trims, follows }: SaveOptions): void {
  const { list, bookmark } = history;
  const skipsDuplicates = follows && isSet(Option.HistSaveNoDups);
  const events = withoutIgnored(
    (onlyNew ? unsavedEvents() : list.all()).filter((event) =>
      !(event.flags & (Flag.Transient | Flag.Private)) && !(skipsDuplicates && list.isDuplicate(event))
    ),
  );
  const text = encodeAll(events, isSet(Option.ExtendedHistory) || (follows && isSet(Option.ShareHistory)));
  let size = text.length;
  if (appends) size = appendToFile(path, text);
  else replaceFile(path, text, "history not saved");
  if (onlyNew) {
    for (const event of events) event.flags |= Flag.Saved;
    list.savedThrough = list.lastNumber;
  }
  if (follows && text !== "") {
    markEnd(size, text, events.at(-1), (appends ? bookmark.count : 0) + events.length);
  }
  if (trims) trimFile(path, follows);
}

/** A failure is fatal. */
export function saveHistory(path: string | undefined, options: SaveOptions): void {
  if (path === undefined || !savesHistory()) return;
  try {
    if (whileLocked(path, Patience.Full, () => writeEvents(path, options))) return;
  } catch (thrown) {
    if (thrown instanceof WriteFailure) fail(thrown.message);
    throw thrown;
  }
  fail(`locking failed for ${path}: ${errorText()}`);
}

const APPENDING_OPTIONS = [
  Option.AppendHistory,
  Option.IncAppendHistory,
  Option.IncAppendHistoryTime,
  Option.ShareHistory,
];

/** When the list goes out of use. A shell that a signal is ending has no time to trim the file. */
export function saveFinally(isHurried = false): void {
  const appends = APPENDING_OPTIONS.some((option) => isSet(option));
  saveHistory(historyFile(), { appends, onlyNew: appends, trims: appends && !isHurried, follows: true });
}

/** The last failure to save between commands, so that it is not reported after each of them. */
let lastFailure = "";

export function hasUnsavedEvents(): boolean {
  return savesHistory() && unsavedEvents().length > 0;
}

/** The file may grow to this multiple of `$SAVEHIST`, so that it is seldom rewritten. */
const TOLERATED_LENGTH = 1.2;

/** Between commands, with the lock held. */
export function appendNewEvents(path: string): void {
  if (!hasUnsavedEvents()) return;
  const trims = history.bookmark.count > historySettings.savedSize * TOLERATED_LENGTH;
  try {
    writeEvents(path, { appends: true, onlyNew: true, trims, follows: true });
    lastFailure = "";
  } catch (thrown) {
    if (!(thrown instanceof WriteFailure)) throw thrown;
    if (thrown.message !== lastFailure) warn(lastFailure = thrown.message);
  }
}
