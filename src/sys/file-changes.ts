/** Making, linking and removing files, and changing their modes and owners. */
import { Scratch } from "./bytes.ts";
import { makePrivate } from "./descriptors.ts";
import { type FileStatus, statx } from "./file-status.ts";
import { permits } from "./gate.ts";
import { bind, checked } from "./libc.ts";
import { Access, At, O_DIRECTORY, O_NOFOLLOW, Open } from "./platform.ts";

const libc = bind({
  mkdir: { parameters: ["buffer", "u32"], result: "i32" },
  link: { parameters: ["buffer", "buffer"], result: "i32" },
  symlink: { parameters: ["buffer", "buffer"], result: "i32" },
  sync: { parameters: [], result: "void" },
  openat: { parameters: ["i32", "buffer", "i32"], result: "i32" },
  faccessat: { parameters: ["i32", "buffer", "i32", "i32"], result: "i32" },
  unlinkat: { parameters: ["i32", "buffer", "i32"], result: "i32" },
  fchmodat: { parameters: ["i32", "buffer", "u32", "i32"], result: "i32" },
  fchownat: { parameters: ["i32", "buffer", "u32", "u32", "i32"], result: "i32" },
});
const first = new Scratch();
const second = new Scratch();

export function makeDirectory(path: string, mode: number): boolean {
  return permits("write", path) && checked(libc().mkdir(first.cString(path), mode)) === 0;
}

/** The new name gives every access to the file, so the old one must too. */
export function makeHardLink(existing: string, path: string): boolean {
  return permits("read", existing) && permits("write", existing) && permits("write", path) &&
    checked(libc().link(first.cString(existing), second.cString(path))) === 0;
}

export function makeSymbolicLink(content: string, path: string): boolean {
  return permits("write", path) &&
    checked(libc().symlink(first.cString(content), second.cString(path))) === 0;
}

export const flushFileSystems = (): void => libc().sync();

/** Leaves the owner, or the group, as it is. */
export const SAME_ID = 0xffffffff;

/**
 * A name in an open directory. It goes on meaning the same file when a directory above it is moved,
 * or replaced by a link, which a path would not.
 */
export class Place {
  /** `path` is for the gate and for messages. */
  constructor(readonly path: string, readonly name = path, readonly directory: number = At.AT_FDCWD) {}

  /** Of a symbolic link itself. */
  status(): FileStatus | undefined {
    return permits("read", this.path) ? statx(this.directory, this.name, At.AT_SYMLINK_NOFOLLOW) : undefined;
  }

  isWritable(): boolean {
    return libc().faccessat(this.directory, first.cString(this.name), Access.W_OK, 0) === 0;
  }

  /** Refuses a symbolic link. Merely to pass through a directory takes no right to read it. */
  openDirectory(purpose: "list" | "pass"): number {
    if (purpose === "list" && !permits("read", this.path)) return -1;
    const flags = O_DIRECTORY | O_NOFOLLOW | Open.O_CLOEXEC |
      (purpose === "list" ? Open.O_RDONLY : Open.O_PATH);
    return makePrivate(checked(libc().openat(this.directory, first.cString(this.name), flags)));
  }

  remove(kind: "file" | "directory"): boolean {
    const flags = kind === "directory" ? At.AT_REMOVEDIR : 0;
    return permits("write", this.path) &&
      checked(libc().unlinkat(this.directory, first.cString(this.name), flags)) === 0;
  }

  changeMode(mode: number): boolean {
    return permits("write", this.path) &&
      checked(libc().fchmodat(this.directory, first.cString(this.name), mode, 0)) === 0;
  }

  changeOwner(user: number, group: number, ofLinkItself: boolean): boolean {
    const flags = ofLinkItself ? At.AT_SYMLINK_NOFOLLOW : 0;
    return permits("write", this.path) &&
      checked(libc().fchownat(this.directory, first.cString(this.name), user, group, flags)) === 0;
  }
}
