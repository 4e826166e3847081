/** What `stat` tells of a file. It uses `statx`, whose layout is the same on every processor. */
import { Scratch } from "./bytes.ts";
import { embeddedEntry, isEmbedded } from "./embedded.ts";
import { gated, Use } from "./gate.ts";
import { bind, checked, setErrno } from "./libc.ts";
import { At, Errno, LAYOUTS, Mode } from "./platform.ts";

export interface FileStatus {
  /** The type (`Mode.S_IFMT`) and the permission bits. */
  readonly mode: number;
  readonly device: number;
  readonly inode: number;
  readonly links: number;
  readonly uid: number;
  readonly gid: number;
  readonly specialDevice: number;
  readonly size: number;
  readonly blockSize: number;
  readonly blocks: number;
  readonly accessed: Timestamp;
  readonly modified: Timestamp;
  readonly changed: Timestamp;
}

export interface Timestamp {
  readonly seconds: number;
  readonly nanoseconds: number;
}

const libc = bind({ statx: { parameters: ["i32", "buffer", "i32", "u32", "buffer"], result: "i32" } });
const STATX_BASIC_STATS = 0x7ff;
const layout = LAYOUTS["struct statx"];
const memory = new Uint8Array(layout.size);
const view = new DataView(memory.buffer);
const scratch = new Scratch();

const unsigned = (offset: number): number => view.getUint32(offset, true);
const wide = (offset: number): number => view.getInt32(offset + 4, true) * 2 ** 32 + unsigned(offset);
const timestamp = (offset: number): Timestamp => ({
  seconds: wide(offset),
  nanoseconds: unsigned(offset + 8),
});

function deviceNumber(major: number, minor: number): number {
  return (minor & 0xff) + (major & 0xfff) * 0x100 + (minor >>> 8) * 0x100000;
}

function fetchStatus(directory: number, path: string, flags: number): number {
  return checked(libc().statx(directory, scratch.cString(path), flags, STATX_BASIC_STATS, memory));
}

/** `path` is relative to an open directory. The caller has asked the gate. */
export function statx(directory: number, path: string, flags: number): FileStatus | undefined {
  return fetchStatus(directory, path, flags) < 0 ? undefined : fetchedStatus();
}

function fetchedStatus(): FileStatus {
  return {
    mode: view.getUint16(layout.stx_mode, true),
    device: deviceNumber(unsigned(layout.stx_dev_major), unsigned(layout.stx_dev_minor)),
    inode: wide(layout.stx_ino),
    links: unsigned(layout.stx_nlink),
    uid: unsigned(layout.stx_uid),
    gid: unsigned(layout.stx_gid),
    specialDevice: deviceNumber(unsigned(layout.stx_rdev_major), unsigned(layout.stx_rdev_minor)),
    size: wide(layout.stx_size),
    blockSize: unsigned(layout.stx_blksize),
    blocks: wide(layout.stx_blocks),
    accessed: timestamp(layout.stx_atime),
    modified: timestamp(layout.stx_mtime),
    changed: timestamp(layout.stx_ctime),
  };
}

function embeddedStatus(path: string): FileStatus | undefined {
  const entry = embeddedEntry(path);
  if (entry === undefined) return void setErrno(Errno.ENOENT);
  const epoch = { seconds: 0, nanoseconds: 0 };
  const size = entry.kind === "file" ? entry.content().length : 0;
  let inode = 0;
  for (let index = 0; index < path.length; index++) inode = (inode * 31 + path.charCodeAt(index)) >>> 0;
  return {
    mode: entry.kind === "file" ? Mode.S_IFREG | 0o444 : Mode.S_IFDIR | 0o555,
    device: 0,
    inode,
    links: 1,
    uid: 0,
    gid: 0,
    specialDevice: 0,
    size,
    blockSize: 4096,
    blocks: Math.ceil(size / 512),
    accessed: epoch,
    modified: epoch,
    changed: epoch,
  };
}

function pathStatus(path: string, flags: number): FileStatus | undefined {
  if (isEmbedded(path)) return embeddedStatus(path);
  const use = flags & At.AT_SYMLINK_NOFOLLOW ? Use.Status | Use.Name : Use.Status;
  return gated(use, path, (at) => fetchStatus(At.AT_FDCWD, at, flags)) < 0 ? undefined : fetchedStatus();
}

export function stat(path: string): FileStatus | undefined {
  return pathStatus(path, 0);
}

/** The status of a symbolic link itself. */
export function lstat(path: string): FileStatus | undefined {
  return pathStatus(path, At.AT_SYMLINK_NOFOLLOW);
}

export function fstat(fd: number): FileStatus | undefined {
  return statx(fd, "", At.AT_EMPTY_PATH);
}

export function hasType(status: FileStatus | undefined, type: Mode): boolean {
  return status !== undefined && (status.mode & Mode.S_IFMT) === type;
}

export function isDirectory(path: string): boolean {
  return hasType(stat(path), Mode.S_IFDIR);
}

export function isSameFile(a: FileStatus | undefined, b: FileStatus | undefined): boolean {
  return a !== undefined && b !== undefined && a.device === b.device && a.inode === b.inode;
}

export function compareTimes(a: Timestamp, b: Timestamp): number {
  return a.seconds - b.seconds || a.nanoseconds - b.nanoseconds;
}
