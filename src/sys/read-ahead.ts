/** Input that is looked at in blocks during a burst. When that ends, only what was used has been taken. */
import { isWorthGathering, putOff, stopGathering } from "./burst.ts";
import { fromBytes } from "./bytes.ts";
import { readInto, seek } from "./descriptors.ts";
import { type FileStatus, fstat, hasType, isSameFile } from "./file-status.ts";
import { peekInto } from "./pipe-peek.ts";
import { Mode, Poll, Seek } from "./platform.ts";
import { poll } from "./signals.ts";

const block = new Uint8Array(65536);
const ahead = { fd: -1, file: undefined as FileStatus | undefined, text: "", used: 0 };

/** A write to such a file could change what has been looked at, or land where it ends. */
export function isReadAhead(file: FileStatus | undefined): boolean {
  return ahead.fd >= 0 && isSameFile(ahead.file, file);
}

/** It never waits, so that signals are left to an ordinary read. */
function lookAhead(fd: number): boolean {
  const status = fstat(fd), isFile = hasType(status, Mode.S_IFREG) && status!.size > 0;
  const isReady = isFile ||
    (hasType(status, Mode.S_IFIFO) && poll([{ fd, events: Poll.POLLIN }], 0, false)?.[0]);
  const count = !isReady ? 0 : isFile ? readInto(fd, block) : peekInto(fd, block, block.length);
  if (count <= 0) return false;
  putOff(() => {
    ahead.fd = -1;
    if (isFile) seek(fd, ahead.used - count, Seek.SEEK_CUR);
    else if (ahead.used > 0) readInto(fd, block, ahead.used);
  });
  Object.assign(ahead, { fd, file: status, text: fromBytes(block, 0, count), used: 0 });
  return true;
}

/** The text before the next `delimiter`, which is one byte; or `undefined` where it must be read as usual. */
export function takeLineAhead(fd: number, delimiter: string): string | undefined {
  if (!isWorthGathering()) return undefined;
  // Two inputs in turn would each throw away the other's block.
  if (ahead.fd !== fd && (ahead.fd >= 0 || !lookAhead(fd))) return void stopGathering();
  const end = ahead.text.indexOf(delimiter, ahead.used);
  if (end < 0) return undefined;
  const line = ahead.text.slice(ahead.used, end);
  ahead.used = end + 1;
  return line;
}
