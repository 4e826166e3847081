/** Opens the file of a redirection, as its operator and the CLOBBER options say. */
import { isSet, Option } from "../../state/options.ts";
import type { RedirectionOperator } from "../../syntax/tree.ts";
import { close } from "../../sys/descriptors.ts";
import { fstat, hasType } from "../../sys/file-status.ts";
import { open } from "../../sys/files.ts";
import { errno, setErrno } from "../../sys/libc.ts";
import { Errno, Mode, Open } from "../../sys/platform.ts";
import { prepareToWaitFor } from "../in-process.ts";
import { runPendingTraps } from "../traps.ts";

/** Opening a FIFO waits for its other end, and traps run meanwhile. */
function openPatiently(path: string, flags: number): number {
  for (;; runPendingTraps()) {
    const fd = open(path, flags | Open.O_CLOEXEC);
    if (fd >= 0 || errno() !== Errno.EINTR) return fd;
  }
}

/** Only a regular file can be clobbered, and under CLOBBER_EMPTY only one that holds something. */
function openWithoutClobbering(path: string): number {
  const created = openPatiently(path, Open.O_WRONLY | Open.O_CREAT | Open.O_EXCL);
  if (created >= 0 || errno() !== Errno.EEXIST) return created;
  const fd = openPatiently(path, Open.O_WRONLY);
  const status = fd < 0 ? undefined : fstat(fd);
  if (status && (!hasType(status, Mode.S_IFREG) || (status.size === 0 && isSet(Option.ClobberEmpty)))) {
    return fd;
  }
  if (fd >= 0) close(fd);
  return setErrno(Errno.EEXIST);
}

export function openTarget(path: string, operator: RedirectionOperator): number {
  if (path !== "/dev/null") prepareToWaitFor(path);
  if (operator === "<") return openPatiently(path, Open.O_RDONLY);
  if (operator === "<>") return openPatiently(path, Open.O_RDWR | Open.O_CREAT);
  const clobbers = operator.endsWith("|") || isSet(Option.Clobber);
  if (operator.includes(">>")) {
    return openPatiently(
      path,
      Open.O_WRONLY | Open.O_APPEND | (clobbers || isSet(Option.AppendCreate) ? Open.O_CREAT : 0),
    );
  }
  return clobbers
    ? openPatiently(path, Open.O_WRONLY | Open.O_CREAT | Open.O_TRUNC)
    : openWithoutClobbering(path);
}
