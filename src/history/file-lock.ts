/** Locking a history file as zsh does, so that both shells can use one at the same time. */
import { isSet, Option } from "../state/options.ts";
import { getScalar } from "../state/values.ts";
import { close } from "../sys/descriptors.ts";
import { makeSymbolicLink } from "../sys/file-changes.ts";
import { fstat, hasType, isSameFile, lstat, stat } from "../sys/file-status.ts";
import { open, readLink, unlink } from "../sys/files.ts";
import { errno, setErrno } from "../sys/libc.ts";
import { lockDescriptor } from "../sys/open-files.ts";
import { Errno, Mode, Open, Signal } from "../sys/platform.ts";
import { processId, sendSignal } from "../sys/process.ts";
import { arrivedSignals, poll } from "../sys/signals.ts";
import { secondsNow } from "./event.ts";

/** Every shell may break a lock of this age. */
const STALE_SECONDS = 10;

/** How many milliseconds to wait for a lock. */
export enum Patience {
  /** Between commands, where the next one gives another chance. */
  Brief = 100,
  Full = 30_000,
}

type Release = () => void;
type Attempt = Release | "busy" | "impossible";

const nothingToRelease: Release = () => {};
const hostPart = (): string => `/host-${getScalar("HOST") ?? ""}`;

function isAbandoned(lock: string): boolean {
  const owner = readLink(lock);
  const [, pid, host] = /^\/pid-([1-9]\d{0,8})(.*)$/.exec(owner ?? "") ?? [];
  const isGone = host === hostPart() && !sendSignal(Number(pid), 0) && errno() === Errno.ESRCH;
  const age = secondsNow() - (lstat(lock)?.modified.seconds ?? secondsNow());
  // The owner may have just finished, and another shell have taken its place.
  return (isGone || Math.abs(age) > STALE_SECONDS) && readLink(lock) === owner;
}

function tryLink(path: string): Attempt {
  const lock = `${path}.LOCK`;
  if (makeSymbolicLink(`/pid-${processId()}${hostPart()}`, lock)) return () => unlink(lock);
  if (errno() !== Errno.EEXIST) return "impossible";
  if (!isAbandoned(lock)) return "busy";
  return unlink(lock) || errno() === Errno.ENOENT ? tryLink(path) : "impossible";
}

function tryRecordLock(path: string): Attempt {
  const fd = open(path, Open.O_RDWR | Open.O_CLOEXEC);
  if (fd < 0) return errno() === Errno.ENOENT ? nothingToRelease : "impossible";
  const isLocked = lockDescriptor(fd);
  const isBusy = isLocked || errno() === Errno.EAGAIN || errno() === Errno.EACCES;
  // A rewrite may have put another file in its place since it was opened.
  if (isLocked && isSameFile(fstat(fd), stat(path))) return () => close(fd);
  close(fd);
  return isBusy ? "busy" : "impossible";
}

/** Such as /dev/null, which is neither locked nor replaced. */
export function isSpecialFile(path: string): boolean {
  const status = stat(path);
  return status !== undefined && !hasType(status, Mode.S_IFREG);
}

function acquire(path: string, patience: Patience): Release | undefined {
  if (isSpecialFile(path)) return nothingToRelease;
  const deadline = performance.now() + patience;
  for (let pause = 2;; pause = Math.min(pause * 2, 100)) {
    const attempt = isSet(Option.HistFcntlLock) ? tryRecordLock(path) : tryLink(path);
    if (attempt !== "busy") return attempt === "impossible" ? undefined : attempt;
    if (performance.now() > deadline || arrivedSignals[Signal.SIGINT] !== 0) {
      return void setErrno(Errno.EEXIST);
    }
    // Shells that exit together must not keep trying in step.
    poll([], pause * (0.5 + Math.random()), false);
  }
}

/** Returns false, with the reason in `errno`, if there was no lock to be had and so `action` did not run. */
export function whileLocked(path: string, patience: Patience, action: () => void): boolean {
  const release = acquire(path, patience);
  if (release === undefined) return false;
  try {
    action();
  } finally {
    release();
  }
  return true;
}
