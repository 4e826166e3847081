/** Making, linking and removing files, and changing their modes and owners. */
import { Scratch } from "./bytes.ts";
import { makePrivate } from "./descriptors.ts";
import { type FileStatus, statx } from "./file-status.ts";
import { gated, probing, Use } from "./gate.ts";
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
const CHANGES_NAME = Use.Write | Use.Name;

export function makeDirectory(path: string, mode: number): boolean {
  return gated(CHANGES_NAME, path, (at) => checked(libc().mkdir(first.cString(at), mode))) === 0;
}

/** The new name gives every access to the file, so the old one must too. */
export function makeHardLink(existing: string, path: string): boolean {
  return gated(
    CHANGES_NAME | Use.Read,
    existing,
    (source) =>
      gated(
        CHANGES_NAME | Use.Tree,
        path,
        (target) => checked(libc().link(first.cString(source), second.cString(target))),
      ),
  ) === 0;
}

export function makeSymbolicLink(content: string, path: string): boolean {
  return gated(
    CHANGES_NAME | Use.Tree,
    path,
    (at) => checked(libc().symlink(first.cString(content), second.cString(at))),
  ) === 0;
}

export const flushFileSystems = (): void => libc().sync();

/** Leaves the owner, or the group, as it is. */
export const SAME_ID = 0xffffffff;

/**
 * A name in an open directory. It goes on meaning the same file when a directory above it is moved,
 * or replaced by a link, which a path would not.
 */
export class Place {
  /** `path` is for messages, and may go on beyond the name. `ownPath`, for the gate, ends with it. */
  constructor(
    readonly path: string,
    readonly name = path,
    readonly directory: number = At.AT_FDCWD,
    private readonly ownPath = path,
  ) {}

  /** Of a symbolic link itself. */
  status(): FileStatus | undefined {
    let status: FileStatus | undefined;
    this.act(Use.Status | Use.Name, (directory, name) => {
      status = statx(directory, name, At.AT_SYMLINK_NOFOLLOW);
      return status ? 0 : -1;
    });
    return status;
  }

  isWritable(): boolean {
    const test = (directory: number, name: string): number =>
      libc().faccessat(directory, first.cString(name), Access.W_OK, 0);
    return probing(() => this.act(Use.Write, test)) === 0;
  }

  /** Refuses a symbolic link. Merely to pass through a directory takes no right to read it. */
  openDirectory(purpose: "list" | "pass"): number {
    const flags = O_DIRECTORY | O_NOFOLLOW | Open.O_CLOEXEC |
      (purpose === "list" ? Open.O_RDONLY : Open.O_PATH);
    const open = (directory: number, name: string): number =>
      checked(libc().openat(directory, first.cString(name), flags));
    return makePrivate(this.act(Use.Name | (purpose === "list" ? Use.Read : Use.Status), open));
  }

  remove(kind: "file" | "directory"): boolean {
    const flags = kind === "directory" ? At.AT_REMOVEDIR : 0;
    return this.act(
      CHANGES_NAME,
      (directory, name) => checked(libc().unlinkat(directory, first.cString(name), flags)),
    ) === 0;
  }

  changeMode(mode: number): boolean {
    return this.act(
      Use.Write,
      (directory, name) => checked(libc().fchmodat(directory, first.cString(name), mode, 0)),
    ) === 0;
  }

  changeOwner(user: number, group: number, ofLinkItself: boolean): boolean {
    const flags = ofLinkItself ? At.AT_SYMLINK_NOFOLLOW : 0;
    return this.act(
      ofLinkItself ? CHANGES_NAME : Use.Write,
      (directory, name) => checked(libc().fchownat(directory, first.cString(name), user, group, flags)),
    ) === 0;
  }

  /** A guard judges the whole path, and so the call must use the one that it hands back. */
  private act(use: Use, call: (directory: number, name: string) => number): number {
    return gated(
      use,
      this.ownPath,
      (at) => at === this.ownPath ? call(this.directory, this.name) : call(At.AT_FDCWD, at),
    );
  }
}
