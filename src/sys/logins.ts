/** The system's records of who is logged in, and of who has been. */
import { fromCString } from "./bytes.ts";
import { close, readInto, seek } from "./descriptors.ts";
import { open } from "./files.ts";
import { LAYOUTS, Open, Seek, USER_PROCESS } from "./platform.ts";

export const CURRENT_LOGINS = "/var/run/utmp";
export const LOGIN_HISTORY = "/var/log/wtmp";

export interface LoginRecord {
  /** False for the end of a session, and for the system's own events. */
  readonly isLogin: boolean;
  readonly user: string;
  /** The terminal, without `/dev/`. */
  readonly line: string;
  readonly host: string;
  readonly seconds: number;
}

const layout = LAYOUTS["struct utmpx"];

function decode(bytes: Uint8Array<ArrayBuffer>): LoginRecord {
  const view = new DataView(bytes.buffer);
  // Text that fills its field has no terminator.
  const text = (start: number, end: number) => fromCString(Uint8Array.of(...bytes.subarray(start, end), 0));
  return {
    isLogin: view.getInt16(layout.ut_type, true) === USER_PROCESS,
    user: text(layout.ut_user, layout.ut_host),
    line: text(layout.ut_line, layout.ut_id),
    host: text(layout.ut_host, layout.ut_exit),
    seconds: view.getUint32(layout.ut_tv, true),
  };
}

/** The last `limit` records of a file, oldest first; none if it cannot be read. */
export function readLoginRecords(path: string, limit = Infinity): LoginRecord[] {
  const fd = open(path, Open.O_RDONLY);
  if (fd < 0) return [];
  const count = Math.floor(seek(fd, 0, Seek.SEEK_END) / layout.size);
  seek(fd, Math.max(count - limit, 0) * layout.size, Seek.SEEK_SET);
  const bytes = new Uint8Array(layout.size);
  const records: LoginRecord[] = [];
  while (readInto(fd, bytes) === layout.size) records.push(decode(bytes));
  close(fd);
  return records;
}
