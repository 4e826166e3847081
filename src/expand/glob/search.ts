/** Walks the file system along the segments of a pattern. Each directory is read once for each way to reach it. */
import type { Matcher } from "../../pattern/matcher.ts";
import { errorText, warn } from "../../state/diagnostics.ts";
import { heedInterrupt } from "../../state/interrupts.ts";
import { isDirectory, isSameFile, stat } from "../../sys/file-status.ts";
import { type DirectoryEntry, readDirectory } from "../../sys/files.ts";
import { errno } from "../../sys/libc.ts";
import { Errno, Mode } from "../../sys/platform.ts";
import { FoundFile } from "./found-file.ts";
import type { Segment } from "./segments.ts";

/** A directory that the search has reached. */
class Place {
  private listing: readonly DirectoryEntry[] | undefined = undefined;

  /** `prefix` is empty or ends in a slash. `errors` counts those of approximate matching so far. */
  constructor(readonly prefix: string, readonly errors: number) {}

  /** It may leave out those whose names lack the `start`. */
  entries(start?: string): readonly DirectoryEntry[] {
    return this.listing ?? (start ? this.read(start) : this.listing = this.read());
  }

  private read(start?: string): readonly DirectoryEntry[] {
    return readDirectory(this.prefix || ".", start) ?? [];
  }

  child(name: string, errors = this.errors): Place {
    return new Place(`${this.prefix}${name}/`, errors);
  }
}

export class Search {
  private isDone = false;

  /** `accept` gets each file in the order of the directories, and returns whether it wants more. */
  constructor(
    private readonly segments: readonly Segment[],
    private readonly hidesDots: boolean,
    private readonly accept: (file: FoundFile) => boolean,
  ) {}

  run(): void {
    this.visit(new Place("", 0), 0);
  }

  private visit(place: Place, index: number): void {
    if (this.isDone) return;
    heedInterrupt();
    const { name, recursion } = this.segments[index];
    if (recursion !== undefined) this.recurse(place, index, recursion.mayBeEmpty);
    else if (typeof name !== "string") this.scan(place, index, name);
    else if (index + 1 < this.segments.length) this.visit(place.child(name), index + 1);
    else {
      const file = new FoundFile(place.prefix + name, 0);
      if (file.type(false) !== 0) this.isDone = !this.accept(file);
    }
  }

  private scan(place: Place, index: number, matcher: Matcher): void {
    const { exclusions, start } = this.segments[index];
    const isLast = index + 1 === this.segments.length;
    // A recursion reads all of the directory anyway.
    const entries = place.entries(this.segments[index - 1]?.recursion ? undefined : start);
    for (let position = 0; position < entries.length && !this.isDone; position++) {
      const { name, type } = entries[position];
      if (!isLast && !mayBeDirectory(type)) continue;
      const errors = matcher.matchName(name, this.hidesDots, place.errors);
      if (errors < 0) continue;
      const path = place.prefix + name;
      if (exclusions.length > 0 && exclusions.some((exclusion) => exclusion.matches(path))) continue;
      if (isLast) this.isDone = !this.accept(new FoundFile(path, type));
      else this.visit(place.child(name, errors), index + 1);
    }
  }

  private recurse(place: Place, index: number, mayStop: boolean): void {
    const { name: wanted, recursion } = this.segments[index];
    if (mayStop) this.visit(place, index + 1);
    if (this.isDone) return;
    if (typeof wanted === "string") {
      if (leadsOn(place, wanted)) this.recurse(place.child(wanted), index, true);
      return;
    }
    for (const { name, type } of place.entries()) {
      if (!mayBeDirectory(type)) continue;
      const errors = wanted.matchName(name, this.hidesDots, place.errors);
      if (errors < 0 || !isSubdirectory(place, name, type, recursion!.followsLinks)) continue;
      this.recurse(place.child(name, errors), index, true);
      if (this.isDone) return;
    }
  }
}

function mayBeDirectory(type: number): boolean {
  return type === Mode.S_IFDIR || type === Mode.S_IFLNK || type === 0;
}

function isSubdirectory(place: Place, name: string, type: number, followsLinks: boolean): boolean {
  const path = place.prefix + name;
  if (!followsLinks || type === Mode.S_IFDIR) return new FoundFile(path, type).type(false) === Mode.S_IFDIR;
  const status = stat(path);
  if (status === undefined && errno() !== Errno.ENOENT && errno() !== Errno.ENOTDIR) {
    warn(`${errorText()}: ${name}`);
  }
  return status !== undefined && (status.mode & Mode.S_IFMT) === Mode.S_IFDIR;
}

/** Whether one more `name/` reaches another directory. `(../)#` ends at the root. */
function leadsOn({ prefix }: Place, name: string): boolean {
  if (prefix !== "" && (name === "." || (name === ".." && isSameFile(stat(prefix), stat("/"))))) return false;
  return isDirectory(prefix + name);
}
