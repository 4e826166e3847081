/** Holds the shell itself to a policy, and explains each refusal. */
import { hasType, isDirectory } from "../file-status.ts";
import { workingDirectory } from "../files.ts";
import { type Guard, type PathCall, type Permission, Use } from "../gate.ts";
import { errno, setErrno } from "../libc.ts";
import { Errno, Mode } from "../platform.ts";
import { descriptorAccess, usableDevices } from "./always-usable.ts";
import { Confinement } from "./confinement.ts";
import { isWithin, locate, type Location, type Subject, withLocation } from "./location.ts";
import { isUnlimited, type PathPermission, type Policy, type Verdict } from "./policy.ts";
import { limitedByRuntime, runtimeGrants } from "./runtime-grants.ts";

/** One thing that a script asks for. "status" is the least of reading: any grant on the path covers it. */
export interface Access {
  readonly permission: Permission | "status";
  readonly target: string;
}

export interface Refusal {
  readonly permission: Permission;
  readonly target: string;
  /** "runtime" is a refusal of Deno's own, and "reserved" one that no flag lifts. */
  readonly cause: Exclude<Verdict, "granted"> | "runtime" | "reserved";
}

export interface GuardOptions {
  readonly script: string | undefined;
  /** Programs start even where the kernel cannot hold them to the policy. */
  readonly allowsUnconfined: boolean;
  explain(refusal: Refusal): void;
  explainUnconfined(program: string, cause: string): void;
  /** Hears of each access that takes a grant, whether or not it has one. */
  readonly observe?: (access: Access) => void;
}

const PATH_PERMISSIONS = [[Use.Read, "read"], [Use.Write, "write"], [Use.Run, "run"]] as const;

const asSeenByC = (text: string): string => text.split("\0", 1)[0];

export class PolicyGuard implements Guard {
  readonly watchesFiles: boolean;
  readonly confinesPrograms: boolean;
  private readonly runtimeLimits = limitedByRuntime();
  private readonly devices = usableDevices();
  private readonly startingFolder = workingDirectory() ?? "/";
  /** With /proc, a pinned file has a path that no link can redirect. */
  private readonly canPin = isDirectory("/proc/self/fd");
  private readonly script: Subject | undefined;
  private readonly confinement: Confinement | undefined;
  private isExempt = false;
  /** The refusals of the probe that is under way. */
  private held: Refusal[] | undefined;

  constructor(private readonly policy: Policy, private readonly options: GuardOptions) {
    this.script = options.script === undefined ? undefined : locate(options.script);
    this.confinesPrograms = !policy.isUnlimited;
    this.confinement = this.confinesPrograms ? new Confinement(policy, this.devices, this.script) : undefined;
    this.watchesFiles = !isUnlimited(policy.read) || !isUnlimited(policy.write) ||
      this.runtimeLimits.length > 0 || options.observe !== undefined;
  }

  withPath(use: Use, path: string, call: PathCall): number {
    if (this.isExempt) return call(path);
    const text = asSeenByC(path);
    if (text === "") return setErrno(Errno.ENOENT);
    const stopsAtDescriptor = (fd: number): boolean => descriptorCovers(fd, use);
    return withLocation(text, { followsLast: !(use & Use.Name), stopsAtDescriptor }, (location) => {
      if (this.isAlwaysUsable(use, location)) return this.perform(use, text, location, call);
      const refusal = this.findRefusal(use, location, text);
      const result = refusal ? this.refuse(refusal) : this.perform(use, text, location, call);
      if (this.held === undefined || result >= 0) this.observePath(use, location.path);
      return result;
    });
  }

  permitsEndpoint(name: string, port: number, address?: string): boolean {
    const host = asSeenByC(name);
    const target = host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
    if (this.held === undefined) this.options.observe?.({ permission: "net", target });
    const verdict = this.policy.judgeEndpoint([host, address ?? host], port);
    const cause = verdict === "granted" ? this.runtimeCause("net", [target]) : verdict;
    return cause === undefined || this.refuse({ permission: "net", target, cause }) >= 0;
  }

  prepareExec(path: string): boolean {
    if (this.withPath(Use.Run, path, () => 0) < 0) return false;
    const cause = this.exempt(() => this.confinement?.enter(path));
    if (cause === undefined || this.options.allowsUnconfined) return true;
    this.options.explainUnconfined(path, cause);
    setErrno(Errno.EACCES);
    return false;
  }

  isSearchFolder(folder: string): boolean {
    return this.policy.searchFolders.includes(folder);
  }

  exempt<T>(action: () => T): T {
    const earlier = this.isExempt;
    this.isExempt = true;
    try {
      return action();
    } finally {
      this.isExempt = earlier;
    }
  }

  probe<T>(action: () => T, explains?: (result: T) => boolean): T {
    const [outer, held] = [this.held, [] as Refusal[]];
    this.held = held;
    let result: T;
    try {
      result = action();
    } finally {
      this.held = outer;
    }
    if (explains?.(result)) held.forEach((refusal) => this.refuse(refusal));
    return result;
  }

  /** Notes an access that the gate has no part in. */
  observe(access: Access): void {
    if (this.isExempt) return;
    const error = errno();
    this.options.observe?.(access);
    setErrno(error);
  }

  private observePath(use: Use, target: string): void {
    if (use & Use.Status) this.observe({ permission: "status", target });
    for (const [bit, permission] of PATH_PERMISSIONS) if (use & bit) this.observe({ permission, target });
  }

  private refuse(refusal: Refusal): number {
    if (this.held === undefined) this.options.explain(refusal);
    else this.held.push(refusal);
    return setErrno(Errno.EACCES);
  }

  private isAlwaysUsable(use: Use, { path, descriptor, identities }: Location): boolean {
    if (descriptor !== undefined) return true;
    if (!(use & (Use.Open | Use.Status))) return false;
    if (this.devices.includes(path)) return true;
    if (use & Use.Write) return false;
    if (path === this.script?.path && identities.at(-1) === this.script.identities.at(-1)) return true;
    return (use & Use.Status) !== 0 &&
      (isWithin(this.startingFolder, path) || this.policy.leadsToGrant(path));
  }

  private findRefusal(use: Use, subject: Location, spelling: string): Refusal | undefined {
    const ask = (permission: PathPermission): Refusal | undefined => {
      const verdict = this.policy.judgePath(permission, subject);
      // Deno knows a program by the name that it was found under, which may be a link.
      const names = permission === "run" ? [subject.path, spelling] : [subject.path];
      const cause = verdict === "granted"
        ? this.runtimeCause(permission, names, (use & Use.Tree) !== 0)
        : verdict;
      return cause && { permission, target: permission === "run" ? spelling : subject.path, cause };
    };
    if (use & Use.Status) {
      const refusal = ask("read");
      const isImplied = refusal?.cause !== "denied" &&
        (!ask("write") || (!ask("run") && isExecutable(subject)));
      return isImplied ? undefined : refusal;
    }
    for (const [bit, permission] of PATH_PERMISSIONS) {
      const refusal = use & bit ? ask(permission) : undefined;
      if (refusal !== undefined) return refusal;
      if (use & Use.Tree && this.policy.holdsDenied(permission, subject)) {
        return { permission, target: subject.path, cause: "denied" };
      }
    }
    return this.processFileRefusal(use, subject);
  }

  /** A process's memory holds its policy, and its `environ` what the policy may hide. */
  private processFileRefusal(use: Use, location: Location): Refusal | undefined {
    const { name, path: target } = location;
    if ((name !== "mem" && name !== "environ") || !location.isInProcfs) return undefined;
    if (name === "mem" && (this.confinesPrograms || this.runtimeLimits.length > 0)) {
      return { permission: use & Use.Write ? "write" : "read", target, cause: "reserved" };
    }
    if (name !== "environ") return undefined;
    this.observe({ permission: "env", target: "" });
    if (this.runtimeLimits.includes("env")) return { permission: "env", target: "", cause: "runtime" };
    const { env } = this.policy;
    if (isUnlimited(env)) return undefined;
    return { permission: "env", target: "", cause: env.deny.length > 0 ? "denied" : "ungranted" };
  }

  private runtimeCause(
    permission: Permission,
    names: readonly string[],
    whole = false,
  ): "runtime" | undefined {
    const isGranted = !this.runtimeLimits.includes(permission) ||
      names.some((name) => runtimeGrants(permission, name, whole));
    return isGranted ? undefined : "runtime";
  }

  private perform(use: Use, text: string, location: Location, call: PathCall): number {
    if (location.error !== 0) return setErrno(location.error);
    if (location.descriptor !== undefined) return call(`/proc/self/fd/${location.descriptor}`);
    const isNew = location.file < 0;
    if (isNew && !(use & (Use.Name | Use.Create))) return setErrno(Errno.ENOENT);
    const slash = isNew && text.endsWith("/") ? "/" : "";
    // The system refuses to remove or rename `.` and `..`, and must still be able to.
    const dot = /(^|\/)\.\.?\/*$/.test(text) || location.path === "/" ? "/." : "";
    if (!this.canPin) return call(location.path + (dot || slash), isNew);
    if (dot || !(isNew || use & Use.Name)) return call(`/proc/self/fd/${location.file}${dot}`);
    return call(`/proc/self/fd/${location.folder}/${location.name}${slash}`, isNew);
  }
}

function descriptorCovers(fd: number, use: Use): boolean {
  const access = use & (Use.Open | Use.Status) ? descriptorAccess(fd) : undefined;
  return access !== undefined && (access.reads || !(use & Use.Read)) && (access.writes || !(use & Use.Write));
}

/** A regular file with an execute bit. */
const isExecutable = ({ status }: Subject): boolean =>
  hasType(status, Mode.S_IFREG) && (status!.mode & 0o111) !== 0;
