/** The shell's own output, gathered into blocks during a burst. */
import {
  admitSignals,
  endBurst,
  isWorthGathering,
  noteTransfer,
  putOff,
  stopGathering,
  withinBurst,
} from "./burst.ts";
import { control, write } from "./descriptors.ts";
import { fstat, hasType } from "./file-status.ts";
import { bind, errno } from "./libc.ts";
import { Control, Errno, LAYOUTS, Mode, Open } from "./platform.ts";
import { isReadAhead } from "./read-ahead.ts";

const libc = bind({ fstatvfs: { parameters: ["i32", "buffer"], result: "i32" } });

/** A write of up to this size is never mingled with those of other processes, even in a pipe. */
const PIPE_BUF = 4096;
const MOST_BLOCKS = 64;
/** With less room than this a write might fail, and the command that made it must be the one to fail. */
const AMPLE_ROOM = 64n << 20n;

export const gatheredOutput = {
  /** Hears of a write that failed after its command had ended. */
  onFailure: (_error: number): void => {},
  /** Whether the script goes on after a broken pipe. It must then see which command failed. */
  outlivesBrokenPipe: (): boolean => false,
};

type Destination = "file" | "pipe" | "unsuitable";

const destinations = new Map<number, Destination>();
let blocks: { readonly fd: number; text: string }[] = [];

function hasAmpleRoom(fd: number): boolean {
  const layout = LAYOUTS["struct statvfs"], fields = new BigUint64Array(layout.size / 8);
  return libc().fstatvfs(fd, fields) === 0 &&
    fields[layout.f_frsize / 8] * fields[layout.f_bavail / 8] >= AMPLE_ROOM;
}

function examine(fd: number): Destination {
  const status = fstat(fd);
  const isWritable = (control(fd, Control.F_GETFL) & Open.O_ACCMODE) !== Open.O_RDONLY;
  if (!isWritable || isReadAhead(status)) return "unsuitable";
  if (hasType(status, Mode.S_IFIFO)) return gatheredOutput.outlivesBrokenPipe() ? "unsuitable" : "pipe";
  return hasType(status, Mode.S_IFREG) && hasAmpleRoom(fd) ? "file" : "unsuitable";
}

function flush(): void {
  const due = blocks;
  blocks = [];
  // A pipe may keep the shell waiting, which signals must be able to end.
  if ([...destinations.values()].includes("pipe")) admitSignals();
  destinations.clear();
  const failed = new Set<number>();
  for (const { fd, text } of due) {
    if (failed.has(fd) || write(fd, text)) continue;
    failed.add(fd);
    stopGathering();
    if (errno() !== Errno.EPIPE) gatheredOutput.onFailure(errno());
  }
}

function admit(fd: number): boolean {
  const destination = withinBurst(() => examine(fd));
  if (destination === "unsuitable") return false;
  if (destinations.size === 0) putOff(flush);
  destinations.set(fd, destination);
  return true;
}

function gather(fd: number, text: string): boolean {
  if (blocks.length >= MOST_BLOCKS) endBurst();
  if (!destinations.has(fd) && !admit(fd)) return stopGathering(), false;
  const last = blocks.at(-1);
  if (last?.fd === fd && last.text.length + text.length <= PIPE_BUF) last.text += text;
  else blocks.push({ fd, text });
  return true;
}

/** Like `write`. */
export function writeGathered(fd: number, text: string, onDelay: () => void): boolean {
  const isWritten = (isWorthGathering() && text !== "" && gather(fd, text)) || write(fd, text, onDelay);
  if (isWritten) noteTransfer();
  return isWritten;
}
