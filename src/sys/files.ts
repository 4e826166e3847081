/** Operations on paths. Each passes the permission gate, and sees the embedded directory. */
import { fromBytes, fromCString, Scratch } from "./bytes.ts";
import { close, createMemoryFile, readAll } from "./descriptors.ts";
import { embeddedEntry, isEmbedded } from "./embedded.ts";
import { hasType, stat } from "./file-status.ts";
import { gated, Use } from "./gate.ts";
import { bind, checked, checkedPointer, errno, setErrno } from "./libc.ts";
import { Access, Errno, LAYOUTS, Mode, O_NOFOLLOW, Open } from "./platform.ts";

const libc = bind({
  open: { parameters: ["buffer", "i32", "u32"], result: "i32" },
  access: { parameters: ["buffer", "i32"], result: "i32" },
  getcwd: { parameters: ["buffer", "u32"], result: "pointer" },
});
const rarer = bind({
  getdents64: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  readlink: { parameters: ["buffer", "buffer", "u32"], result: "i32" },
  realpath: { parameters: ["buffer", "buffer"], result: "pointer" },
  chdir: { parameters: ["buffer"], result: "i32" },
  fchdir: { parameters: ["i32"], result: "i32" },
  unlink: { parameters: ["buffer"], result: "i32" },
  rename: { parameters: ["buffer", "buffer"], result: "i32" },
  umask: { parameters: ["u32"], result: "u32" },
});

const scratch = new Scratch();
const secondScratch = new Scratch();
const result = new Uint8Array(32768);

function readEmbedded(path: string): string | undefined {
  const entry = embeddedEntry(path);
  if (entry?.kind === "file") return fromBytes(entry.content());
  return void setErrno(entry ? Errno.EISDIR : Errno.ENOENT);
}

export function open(path: string, flags: number, mode = 0o666): number {
  const direction = flags & Open.O_ACCMODE;
  const writes = direction !== Open.O_RDONLY || (flags & (Open.O_CREAT | Open.O_TRUNC)) !== 0;
  if (isEmbedded(path)) {
    if (writes) return setErrno(Errno.EROFS);
    const content = readEmbedded(path);
    return content === undefined ? -1 : createMemoryFile(content);
  }
  const creates = (flags & Open.O_CREAT) !== 0;
  const use = Use.Open | (direction === Open.O_WRONLY ? 0 : Use.Read) | (writes ? Use.Write : 0) |
    (creates ? Use.Create : 0) | (flags & O_NOFOLLOW || (creates && flags & Open.O_EXCL) ? Use.Name : 0);
  return gated(
    use,
    path,
    (at, isNew) =>
      checked(libc().open(scratch.cString(at), flags | Open.O_NOCTTY | (isNew ? O_NOFOLLOW : 0), mode)),
  );
}

/** Runs `use` on an open file, closes it, and keeps the `errno` that `use` left. */
function withFile<T>(path: string, flags: number, use: (fd: number) => T): T | undefined {
  const fd = open(path, flags | Open.O_CLOEXEC);
  if (fd < 0) return undefined;
  try {
    return use(fd);
  } finally {
    close(fd);
  }
}

export function readFile(path: string): string | undefined {
  return isEmbedded(path) ? readEmbedded(path) : withFile(path, Open.O_RDONLY, readAll);
}

export function canAccess(path: string, mode: Access): boolean {
  if (isEmbedded(path)) {
    const entry = embeddedEntry(path);
    const refused = entry?.kind === "file" ? Access.W_OK | Access.X_OK : Access.W_OK;
    if (entry !== undefined && (mode & refused) === 0) return true;
    setErrno(entry ? Errno.EACCES : Errno.ENOENT);
    return false;
  }
  const use = mode & Access.W_OK
    ? Use.Open | Use.Write
    : mode & Access.R_OK
    ? Use.Open | Use.Read
    : Use.Status;
  return gated(use, path, (at) => checked(libc().access(scratch.cString(at), mode))) === 0;
}

/** Whether `path` is a regular file that the user may execute. */
export function isProgram(path: string): boolean {
  return canAccess(path, Access.X_OK) && hasType(stat(path), Mode.S_IFREG);
}

export interface DirectoryEntry {
  readonly name: string;
  /** The `Mode.S_IFMT` bits, or 0 where the file system does not tell them without a `stat`. */
  readonly type: number;
}

/** The entries of a directory in its own order, without `.` and `..`. Only names with the given `start` count. */
export function readDirectory(path: string, start = ""): DirectoryEntry[] | undefined {
  if (!isEmbedded(path)) {
    return withFile(path, Open.O_RDONLY | Open.O_NONBLOCK, (fd) => readEntries(fd, start));
  }
  const entry = embeddedEntry(path);
  if (entry?.kind === "directory") {
    return entry.names().filter((name) => name.startsWith(start)).map((name) => ({ name, type: 0 }));
  }
  return void setErrno(entry ? Errno.ENOTDIR : Errno.ENOENT);
}

/** The name at an offset in `result`. */
function nameAt(start: number): string {
  let end = start;
  while (result[end] !== 0) end++;
  return fromBytes(result, start, end);
}

function hasTextAt(offset: number, text: string): boolean {
  let index = 0;
  while (index < text.length && result[offset + index] === text.charCodeAt(index)) index++;
  return index === text.length;
}

/** As `readDirectory`, for a directory that is already open. */
export function readEntries(fd: number, start = ""): DirectoryEntry[] | undefined {
  const { d_reclen, d_type, d_name } = LAYOUTS["struct dirent64"];
  const entries: DirectoryEntry[] = [];
  for (;;) {
    const size = checked(rarer().getdents64(fd, result, result.length));
    if (size <= 0) return size === 0 ? entries : undefined;

    for (let at = 0; at < size; at += result[at + d_reclen] | result[at + d_reclen + 1] << 8) {
      if (start !== "" && !hasTextAt(at + d_name, start)) continue;
      const name = nameAt(at + d_name);
      if (name !== "." && name !== "..") entries.push({ name, type: result[at + d_type] << 12 });
    }
  }
}

export function readLink(path: string): string | undefined {
  const length = gated(
    Use.Status | Use.Name,
    path,
    (at) => checked(rarer().readlink(scratch.cString(at), result, result.length)),
  );
  return length < 0 ? undefined : fromBytes(result, 0, length);
}

/** The absolute path of an existing file, free of symbolic links. */
export function realPath(path: string): string | undefined {
  if (isEmbedded(path)) return path;
  const resolve = (at: string): number =>
    checkedPointer(rarer().realpath(scratch.cString(at), result)) ? 0 : -1;
  return gated(Use.Status, path, resolve) === 0 ? fromCString(result) : undefined;
}

export function workingDirectory(): string | undefined {
  return checkedPointer(libc().getcwd(result, result.length)) ? fromCString(result) : undefined;
}

export function changeDirectory(path: string): boolean {
  return gated(Use.Read, path, (at) => checked(rarer().chdir(scratch.cString(at)))) === 0;
}

/** Changes to a directory that is held open. */
export function returnToDirectory(fd: number): boolean {
  return checked(rarer().fchdir(fd)) === 0;
}

export function unlink(path: string): boolean {
  return gated(Use.Write | Use.Name, path, (at) => checked(rarer().unlink(scratch.cString(at)))) === 0;
}

/** The new name may be readable, so the old one must be. */
export function rename(from: string, to: string): boolean {
  const use = Use.Write | Use.Name | Use.Tree;
  return gated(
    use | Use.Read,
    from,
    (source) =>
      gated(
        use,
        to,
        (target) => checked(rarer().rename(scratch.cString(source), secondScratch.cString(target))),
      ),
  ) === 0;
}

/** Sets the file creation mask, and returns the one before. */
export function swapUmask(mask: number): number {
  return rarer().umask(mask);
}

/** Creates a file that only the user can read, with a fresh name between `prefix` and `suffix`. */
export function createTemporaryFile(prefix: string, suffix = ""): { path: string; fd: number } | undefined {
  for (;;) {
    const random = crypto.getRandomValues(new Uint8Array(6));
    const path = prefix + Array.from(random, (byte) => (byte % 36).toString(36)).join("") + suffix;
    const fd = open(path, Open.O_RDWR | Open.O_CREAT | Open.O_EXCL | Open.O_CLOEXEC, 0o600);
    if (fd >= 0) return { path, fd };
    if (errno() !== Errno.EEXIST) return undefined;
  }
}
