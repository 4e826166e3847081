/** Accesses as the flags that would grant them. */
import { workingDirectory } from "../../sys/files.ts";
import { asShell, type Permission } from "../../sys/gate.ts";
import type { Refusal } from "../../sys/permissions/guard.ts";
import { isWithin, locate } from "../../sys/permissions/location.ts";
import type { Policy } from "../../sys/permissions/policy.ts";
import { lastComponent } from "../../text/path.ts";
import { quote } from "../../text/quote.ts";
import { escapeEntry } from "./flags.ts";

export class Wording {
  /** What relative paths in flags start from. */
  private readonly origin = workingDirectory() ?? "/";

  constructor(private readonly policy: Policy) {}

  /** The shortest entry of a flag that means `target`. */
  entry(permission: Permission, target: string): string {
    if (permission === "net" || permission === "env") return target;
    if (permission !== "run") return this.relative(target);
    const name = lastComponent(target);
    const { path } = locate(target);
    const found = asShell(() => this.policy.programsNamed(name)).at(0);
    return found !== undefined && locate(found).path === path ? name : this.relative(path);
  }

  /** Ready to paste into a command line. No entries make the bare flag. */
  flag(permission: Permission, entries: readonly string[]): string {
    if (entries.length === 0) return `--allow-${permission}`;
    return `--allow-${permission}=${quote(entries.map(escapeEntry).join(","), "minimal")}`;
  }

  refusal({ permission, target, cause }: Refusal): string {
    const entries = target === "" ? [] : [this.entry(permission, target)];
    const subject = entries.length > 0 ? `"${entries[0]}"` : "all variables";
    const access = `requires ${permission} access to ${subject}`;
    if (cause === "reserved") return `${access}, which no flag grants`;
    if (cause === "denied") return `${access}, which --deny-${permission} forbids`;
    return `${access}; run ${cause === "runtime" ? "deno " : ""}again with ${this.flag(permission, entries)}`;
  }

  private relative(path: string): string {
    return this.origin !== "/" && isWithin(path, this.origin) ? `.${path.slice(this.origin.length)}` : path;
  }
}
