/** The names in a directory, for completion, which asks about the same one key after key. */
import { fromBytes } from "./bytes.ts";
import { currentTime } from "./clock.ts";
import { close } from "./descriptors.ts";
import { isEmbedded } from "./embedded.ts";
import { compareTimes, type FileStatus, fstat, isSameFile } from "./file-status.ts";
import { open, readDirectory } from "./files.ts";
import { bind } from "./libc.ts";
import { LAYOUTS, Open } from "./platform.ts";

const libc = bind({
  getdents64: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  fstatfs: { parameters: ["i32", "buffer"], result: "i32" },
});

/** Where only this kernel changes a directory, and stamps every change on it. By the numbers of `statfs`. */
const LOCAL_FILE_SYSTEMS = {
  btrfs: 0x9123683e,
  ext4: 0xef53,
  f2fs: 0xf2f52010,
  overlay: 0x794c7630,
  tmpfs: 0x01021994,
  xfs: 0x58465342,
};

const STATFS_WORDS = 16;
const SLASH = 0x2f;
/** In bytes. A shorter listing is soon read again, and must not push out a longer one. */
const WORTH_KEEPING = 16384;

const records = new Uint8Array(32768);

/** Every name stands between two slashes, so one search of the text finds those with a given start. */
type Listing = string;

let kept: { readonly status: FileStatus; readonly listing: Listing } | undefined;

/** Returns where the next one goes. V8 optimises a function only between calls, so this loop has its own. */
function moveName(from: number, to: number): number {
  while (records[from] !== 0) records[to++] = records[from++];
  records[to] = SLASH;
  return to + 1;
}

/** Moves the names in `records` to its start, each with a slash after it, and returns their length. */
function packNames(size: number): number {
  const { d_reclen, d_name } = LAYOUTS["struct dirent64"];
  let length = 0;
  for (let record = 0; record < size;) {
    const name = record + d_name;
    record += records[record + d_reclen] | records[record + d_reclen + 1] << 8;
    length = moveName(name, length);
  }
  return length;
}

function readListing(fd: number): Listing | undefined {
  let listing = "/";
  for (;;) {
    const size = libc().getdents64(fd, records, records.length);
    if (size <= 0) return size === 0 ? listing.replace("/./", "/").replace("/../", "/") : undefined;
    listing += fromBytes(records, 0, packNames(size));
  }
}

/** Whether any later change is sure to get another stamp. A stamp counts ticks of the clock, or whole seconds. */
function isSettled({ changed }: FileStatus): boolean {
  const now = currentTime();
  const age = now.seconds - changed.seconds + (now.nanoseconds - changed.nanoseconds) / 1e9;
  return age > (changed.nanoseconds === 0 ? 2 : 0.1);
}

function isLocal(fd: number): boolean {
  const words = new BigUint64Array(STATFS_WORDS);
  return libc().fstatfs(fd, words) === 0 && Object.values(LOCAL_FILE_SYSTEMS).includes(Number(words[0]));
}

const isUnchanged = (earlier: FileStatus, now: FileStatus): boolean =>
  isSameFile(earlier, now) && compareTimes(earlier.changed, now.changed) === 0 &&
  compareTimes(earlier.modified, now.modified) === 0;

function listingOf(fd: number): Listing | undefined {
  const status = fstat(fd);
  if (status === undefined) return undefined;
  if (kept !== undefined && isUnchanged(kept.status, status)) return kept.listing;
  // A change during the reading must get a new stamp too, so this is asked first.
  const wasSettled = isSettled(status);
  const listing = readListing(fd);
  if (listing !== undefined && listing.length >= WORTH_KEEPING && wasSettled && isLocal(fd)) {
    kept = { status, listing };
  }
  return listing;
}

/** A search of the kept listing, and what it found. */
interface Search {
  readonly within: Listing;
  readonly start: string;
  readonly names: readonly string[];
}

/** The next is often for the same start, or for that with more after it. */
let last: Search | undefined;

function search(listing: Listing, start: string): readonly string[] {
  const wider = last?.within === listing && start.startsWith(last.start) ? last : undefined;
  if (wider?.start === start) return wider.names;
  const names = namesIn(wider ? `/${wider.names.join("/")}/` : listing, start);
  if (start !== "" && listing === kept?.listing) last = { within: listing, start, names };
  return names;
}

function namesIn(listing: Listing, start: string): string[] {
  if (start === "") return listing === "/" ? [] : listing.slice(1, -1).split("/");
  const names: string[] = [];
  const sought = `/${start}`;
  for (let offset = listing.indexOf(sought); offset >= 0; offset = listing.indexOf(sought, offset)) {
    names.push(listing.slice(offset + 1, offset = listing.indexOf("/", offset + 1)));
  }
  return names;
}

/**
 * Those with the given `start`, in the directory's order, without `.` and `..`. The last long listing is kept
 * for as long as it is sure to be right. The directory is opened each time, so its permissions always count.
 */
export function directoryNames(path: string, start: string): readonly string[] {
  if (isEmbedded(path)) return readDirectory(path, start)?.map(({ name }) => name) ?? [];
  const fd = start.includes("/") ? -1 : open(path, Open.O_RDONLY | Open.O_NONBLOCK | Open.O_CLOEXEC);
  if (fd < 0) return [];
  try {
    return search(listingOf(fd) ?? "/", start);
  } finally {
    close(fd);
  }
}
