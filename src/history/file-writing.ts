/** Writing a history file so that a failure loses nothing that it held. The caller holds the lock. */
import { errorText } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { close, read, seek, write } from "../sys/descriptors.ts";
import { type FileStatus, fstat, stat } from "../sys/file-status.ts";
import { open, realPath, rename, unlink } from "../sys/files.ts";
import { flushToDisk, setMode, setOwner, truncate } from "../sys/open-files.ts";
import { Open, Seek } from "../sys/platform.ts";
import { effectiveUserId } from "../sys/users.ts";
import { separatorAfter } from "./file-format.ts";
import { isSpecialFile } from "./file-lock.ts";

export class WriteFailure {
  constructor(readonly message: string) {}
}

function failure(path: string): WriteFailure {
  return new WriteFailure(`failed to write history file ${path}: ${errorText()}`);
}

function withFile<T>(path: string, flags: number, use: (fd: number, size: number) => T): T {
  const fd = open(path, flags | Open.O_CREAT | Open.O_CLOEXEC, 0o600);
  if (fd < 0) throw failure(path);
  try {
    return use(fd, fstat(fd)?.size ?? 0);
  } finally {
    close(fd);
  }
}

/** Writes at the end of a file of `size` bytes: all of `text`, or nothing. */
function extend(path: string, fd: number, size: number, text: string): void {
  seek(fd, size, Seek.SEEK_SET);
  if (write(fd, text)) return;
  const reason = failure(path);
  truncate(fd, size);
  throw reason;
}

/** Returns the new size. */
export function appendToFile(path: string, entries: string): number {
  return withFile(path, Open.O_RDWR | Open.O_APPEND, (fd, size) => {
    seek(fd, Math.max(size - 2, 0), Seek.SEEK_SET);
    const text = (size > 0 ? separatorAfter(read(fd, 2) ?? "") : "") + entries;
    extend(path, fd, size, text);
    return size + text.length;
  });
}

/** What goes beyond the old end is written first, so that a full disk shows before anything is written over. */
function overwrite(path: string, content: string): void {
  withFile(path, Open.O_WRONLY, (fd, size) => {
    extend(path, fd, size, content.slice(size));
    seek(fd, 0, Seek.SEEK_SET);
    if (!write(fd, content.slice(0, size))) throw failure(path);
    truncate(fd, content.length);
  });
}

function replaceByCopy(path: string, content: string, old: FileStatus | undefined): void {
  const copy = `${path}.new`;
  unlink(copy);
  try {
    withFile(copy, Open.O_WRONLY | Open.O_EXCL, (fd) => {
      if (old !== undefined) {
        setOwner(fd, old.uid, old.gid);
        setMode(fd, old.mode & 0o7777);
      }
      if (!write(fd, content) || !flushToDisk(fd)) throw failure(copy);
    });
    if (!rename(copy, path)) throw new WriteFailure(`can't rename ${copy} to $HISTFILE`);
  } catch (thrown) {
    unlink(copy);
    throw thrown;
  }
}

/** `loss` says what it means if the file cannot be replaced. */
export function replaceFile(path: string, content: string, loss: "skipped" | "history not saved"): void {
  if (!isSet(Option.HistSaveByCopy) || isSpecialFile(path)) return overwrite(path, content);
  const old = stat(path);
  if (old !== undefined && effectiveUserId() !== 0 && old.uid !== effectiveUserId()) {
    throw new WriteFailure(`rewriting ${path} would change its ownership -- ${loss}`);
  }
  replaceByCopy(realPath(path) ?? path, content, old);
}
