/** Visiting files and, with `-R`, the trees beneath them. The walk never follows a symbolic link. */
import type { Call } from "../../builtins/builtin.ts";
import { runPendingTraps } from "../../exec/traps.ts";
import { errorText } from "../../state/diagnostics.ts";
import { close } from "../../sys/descriptors.ts";
import { Place } from "../../sys/file-changes.ts";
import { hasType } from "../../sys/file-status.ts";
import { readEntries } from "../../sys/files.ts";
import { At, Mode } from "../../sys/platform.ts";

/** Each action returns false for a failure, with the reason in `errno()`. */
export interface Visitor {
  readonly recursive: boolean;
  visit(place: Place): boolean;
  beforeDirectory?(place: Place): boolean;
  afterDirectory?(place: Place): boolean;
}

/** Returns the builtin's status. With `-f`, failures go unmentioned. */
export function walk(call: Call, paths: readonly string[], visitor: Visitor): number {
  const walker = new Walker(call, visitor);
  for (const path of paths) {
    if (call.has("s")) walker.approach(path);
    else walker.visit(new Place(path));
  }
  return walker.status;
}

class Walker {
  status = 0;

  constructor(private readonly call: Call, private readonly visitor: Visitor) {}

  /** For `-s`: goes down the path one directory at a time, so that no link on the way is followed. */
  approach(path: string, rest = path, directory: number = At.AT_FDCWD): void {
    const [, first, remainder] = /^(\/|[^/]*)\/*(.*)$/s.exec(rest)!;
    const place = new Place(path, first, directory, path.slice(0, -rest.length) + first);
    if (remainder === "") this.visit(place);
    else this.within(place, "pass", (fd) => this.approach(path, remainder, fd));
  }

  visit(place: Place): void {
    const { visitor } = this;
    runPendingTraps();
    if (!visitor.recursive || !hasType(place.status(), Mode.S_IFDIR)) {
      return this.check(place, visitor.visit(place));
    }
    this.check(place, visitor.beforeDirectory?.(place) ?? true);
    const entered = this.within(place, "list", (fd) => {
      const entries = readEntries(fd);
      this.check(place, entries !== undefined);
      for (const { name } of entries ?? []) this.visit(new Place(`${place.path}/${name}`, name, fd));
    });
    if (entered) this.check(place, visitor.afterDirectory?.(place) ?? true);
  }

  private within(place: Place, purpose: "list" | "pass", use: (fd: number) => void): boolean {
    const fd = place.openDirectory(purpose);
    this.check(place, fd >= 0);
    if (fd < 0) return false;
    try {
      use(fd);
    } finally {
      close(fd);
    }
    return true;
  }

  private check(place: Place, succeeded: boolean): void {
    if (!succeeded && !this.call.has("f")) this.status = this.call.error(`${place.path}: ${errorText()}`);
  }
}
