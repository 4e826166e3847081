/** Resolves a path one part at a time, so that the file that is checked is the very one that is used. */
import { fromBytes, Scratch } from "../bytes.ts";
import { close } from "../descriptors.ts";
import { type FileStatus, fstat, hasType } from "../file-status.ts";
import { workingDirectory } from "../files.ts";
import { bind, checked, errno } from "../libc.ts";
import { At, Errno, Mode, O_NOFOLLOW, Open } from "../platform.ts";
import { processId } from "../process.ts";

const libc = bind({
  openat: { parameters: ["i32", "buffer", "i32"], result: "i32" },
  readlinkat: { parameters: ["i32", "buffer", "buffer", "u32"], result: "i32" },
  fstatfs: { parameters: ["i32", "buffer"], result: "i32" },
});
const scratch = new Scratch();
const linkText = new Uint8Array(4096);
const MOST_LINKS = 40;
const PROC_SUPER_MAGIC = 0x9fa0n;

/** A descriptor that stands for a name, even that of a symbolic link, and gives no access by itself. */
export function pin(directory: number, name: string): number {
  return checked(libc().openat(directory, scratch.cString(name), Open.O_PATH | O_NOFOLLOW | Open.O_CLOEXEC));
}

function readPinnedLink(fd: number): string {
  const length = libc().readlinkat(fd, scratch.cString(""), linkText, linkText.length);
  return fromBytes(linkText, 0, Math.max(0, length));
}

/** What a file keeps when it is renamed. */
export const identityOf = ({ device, inode }: FileStatus): string => `${device}:${inode}`;

export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) &&
    (path.length === folder.length || path[folder.length] === "/" || folder === "/");
}

export interface Subject {
  /** Absolute, and free of symbolic links, `.` and `..`. */
  readonly path: string;
  /** Of the parts of the path that exist, from the root down. */
  readonly identities: readonly string[];
  /** Absent if the file does not exist. */
  readonly status: FileStatus | undefined;
}

export interface WalkOptions {
  readonly followsLast?: boolean;
  /** Whether to stop at `/proc/self/fd/N`, rather than follow it to the path that it shows. */
  readonly stopsAtDescriptor?: (fd: number) => boolean;
}

/** Where a path leads. It holds descriptors until it is closed. */
export class Location implements Subject {
  identities: string[] = [];
  status: FileStatus | undefined;
  /** The file and its folder, pinned; -1 for none. */
  file = -1;
  folder = -1;
  /** Why the walk stopped before the last part, or 0. */
  error = 0;
  /** The descriptor of this process that the path names. */
  descriptor: number | undefined;
  private parts: string[] = [];

  constructor(path: string, private readonly options: WalkOptions = {}) {
    const start = path[0] === "/" ? "" : workingDirectory();
    this.restart();
    if (start === undefined || path === "") this.error = Errno.ENOENT;
    else this.walk(`${start}/${path}`.split("/"));
  }

  get path(): string {
    return `/${this.parts.join("/")}`;
  }

  get name(): string {
    return this.parts.at(-1) ?? ".";
  }

  /** Wherever that is mounted. */
  get isInProcfs(): boolean {
    // A `struct statfs` starts with the type.
    const words = new BigUint64Array(16);
    return libc().fstatfs(this.file, words) === 0 && words[0] === PROC_SUPER_MAGIC;
  }

  close(): void {
    for (const fd of [this.file, this.folder]) if (fd >= 0) close(fd);
    this.file = this.folder = -1;
  }

  private restart(): void {
    this.close();
    this.parts = [];
    this.identities = [];
    this.arrive(pin(At.AT_FDCWD, "/"));
    if (this.file < 0) this.error = errno();
  }

  private arrive(fd: number, status = fd < 0 ? undefined : fstat(fd)): void {
    if (this.folder >= 0) close(this.folder);
    this.folder = this.file;
    this.file = fd;
    this.status = status;
    if (status !== undefined) this.identities.push(identityOf(status));
  }

  /** After an error, the rest is followed by its text alone, so that there is still a path to judge. */
  private walk(rest: string[]): void {
    for (let links = 0, name; (name = rest.shift()) !== undefined;) {
      if (name === "" && rest.every((part) => part === "") && this.file < 0) continue;
      if (!hasType(this.status, Mode.S_IFDIR)) this.error ||= this.file < 0 ? Errno.ENOENT : Errno.ENOTDIR;
      if (name === "" || name === ".") continue;
      if (this.error !== 0) {
        this.status = undefined;
        if (name === "..") this.parts.pop();
        else this.parts.push(name);
      } else if (name === "..") {
        // The kernel's own `..` would lead elsewhere if the folder were moved meanwhile.
        rest.unshift(...this.parts.slice(0, -1));
        this.restart();
      } else {
        const link = this.enter(name, rest.length === 0);
        if (link === undefined) continue;
        if (++links > MOST_LINKS) this.error = Errno.ELOOP;
        else if (link[0] === "/") this.restart();
        rest.unshift(...link.split("/"));
      }
    }
  }

  /** Returns the text of a symbolic link that is to be followed instead. */
  private enter(name: string, isLast: boolean): string | undefined {
    const fd = pin(this.file, name);
    if (fd < 0 && errno() !== Errno.ENOENT) this.error = errno();
    const status = fd < 0 ? undefined : fstat(fd);
    const { followsLast = true, stopsAtDescriptor } = this.options;
    if (hasType(status, Mode.S_IFLNK) && (followsLast || !isLast)) {
      const isDescriptor = isLast && this.parts[0] === "proc" && this.path === `/proc/${processId()}/fd`;
      if (isDescriptor && stopsAtDescriptor?.(Number(name))) this.descriptor = Number(name);
      else {
        const text = readPinnedLink(fd);
        close(fd);
        return text;
      }
    }
    this.parts.push(name);
    this.arrive(fd, status);
    return undefined;
  }
}

export function withLocation<T>(path: string, options: WalkOptions, use: (location: Location) => T): T {
  const location = new Location(path, options);
  try {
    return use(location);
  } finally {
    location.close();
  }
}

export function locate(path: string): Subject {
  return withLocation(path, {}, ({ path, identities, status }) => ({ path, identities, status }));
}
