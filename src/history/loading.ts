/** Reading history files into the list. */
import { errorText, fail, warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { historySettings } from "../state/specials/history.ts";
import { fromBytes } from "../sys/bytes.ts";
import { close, readAll, readInto, seek } from "../sys/descriptors.ts";
import { fstat, stat } from "../sys/file-status.ts";
import { open } from "../sys/files.ts";
import { Open, Seek } from "../sys/platform.ts";
import { EntryIndex } from "./entry-index.ts";
import { Flag, type HistoryEvent } from "./event.ts";
import { decodeEvents } from "./file-format.ts";
import { Patience, whileLocked } from "./file-lock.ts";
import { dropTransient, history, trimHistory } from "./history.ts";
import { isSameLine } from "./text-index.ts";

const TAIL_SIZE = 256;
const FROM_FILE = Flag.Saved | Flag.Read;

export function readFrom(path: string, offset = 0): string | undefined {
  const fd = open(path, Open.O_RDONLY | Open.O_CLOEXEC);
  if (fd < 0) return undefined;
  seek(fd, offset, Seek.SEEK_SET);
  const content = readAll(fd);
  close(fd);
  return content;
}

function readBytes(path: string): Uint8Array | undefined {
  const fd = open(path, Open.O_RDONLY | Open.O_CLOEXEC);
  if (fd < 0) return undefined;
  const bytes = new Uint8Array(fstat(fd)?.size ?? 0);
  let [size, count] = [0, 0];
  while (size < bytes.length && (count = readInto(fd, bytes.subarray(size))) > 0) size += count;
  close(fd);
  return count < 0 ? undefined : bytes.subarray(0, size);
}

/** Notes that the file ends at `offset` with `content`, whose last entry is `last`, and holds `count` entries. */
export function markEnd(
  offset: number,
  content: string,
  last: HistoryEvent | undefined,
  count: number,
): void {
  history.bookmark = { offset, tail: content.slice(-TAIL_SIZE), last: last ?? history.bookmark.last, count };
}

function admit(events: readonly HistoryEvent[], isWanted?: (event: HistoryEvent) => boolean): void {
  const { list } = history;
  if (events.length === 0) return;
  if ((list.newest?.flags ?? 0) & Flag.Transient) dropTransient();
  let hasDuplicates = false;
  for (const event of events) {
    if (isWanted?.(event) === false) continue;
    hasDuplicates ||= history.dropsDuplicates && list.latestLike(event.text) !== undefined;
    list.push(event);
  }
  if (hasDuplicates) list.removeDuplicates();
  trimHistory();
}

const isNew = ({ text }: HistoryEvent): boolean => history.list.latestLike(text) === undefined;

export interface LoadOptions {
  /** It is `$HISTFILE`, which is followed from now on. */
  readonly follows?: boolean;
  /** Events that are in the list already are left out. */
  readonly onlyNew?: boolean;
}

/** A file that does not exist is an empty one. */
export function loadHistory(path: string, { follows, onlyNew }: LoadOptions): void {
  if (!stat(path)?.size) return;
  let bytes: Uint8Array | undefined;
  if (!whileLocked(path, Patience.Full, () => bytes = readBytes(path))) {
    warn(`locking failed for ${path}: ${errorText()}: reading anyway`);
    bytes = readBytes(path);
  }
  if (bytes === undefined) fail(`can't read history file ${path}`);
  const { list } = history;
  const flags = FROM_FILE | (isSet(Option.HistLexWords) ? 0 : Flag.SplitAtBlanks);
  const earlierNumber = list.lastNumber;
  const index = list.size === 0 && !onlyNew && !history.dropsDuplicates ? new EntryIndex(bytes) : undefined;
  if (index?.isDamaged === false) list.adopt(index, flags);
  else admit(decodeEvents(fromBytes(bytes), { flags }), onlyNew ? isNew : undefined);
  const tail = fromBytes(bytes.subarray(-TAIL_SIZE));
  if (follows) markEnd(bytes.length, tail, list.newest, list.lastNumber - earlierNumber);
  trimHistory();
}

/** Those of a rewritten file's events that this shell has not seen. */
function unseenAmong(events: readonly HistoryEvent[], last: HistoryEvent | undefined): HistoryEvent[] {
  if (last === undefined) return [...events];
  const exact = events.findLastIndex(({ started, text }) => started === last.started && text === last.text);
  if (exact >= 0) return events.slice(exact + 1);
  // The rewrite has dropped the stamps, or that very entry.
  return events.slice(-historySettings.size).filter((event) => event.started >= last.started && isNew(event));
}

function isWorthImporting(event: HistoryEvent): boolean {
  if (history.dropsDuplicates && historySettings.localOnly) return isNew(event);
  return !isSameLine(event.text, history.list.newest?.text ?? "");
}

/** SHARE_HISTORY: takes in what other shells have added. The caller holds the lock. */
export function importHistory(path: string): void {
  const { offset, tail, last, count } = history.bookmark;
  const flags = FROM_FILE | Flag.Foreign | Flag.SplitAtBlanks;
  const start = offset - tail.length;
  const rest = stat(path)?.size ? readFrom(path, start) : undefined;
  if (rest === undefined || rest === tail) return;
  if (rest.startsWith(tail)) {
    const events = decodeEvents(rest.slice(tail.length), { flags });
    markEnd(start + rest.length, rest, events.at(-1), count + events.length);
    return admit(events, isWorthImporting);
  }
  const content = readFrom(path) ?? "";
  const events = decodeEvents(content, { flags });
  markEnd(content.length, content, events.at(-1), events.length);
  admit(unseenAmong(events, last), isWorthImporting);
}
