/** Has the kernel hold a program, and all that it starts, to the policy. */
import { errno, systemErrorText } from "../libc.ts";
import { bannedCalls, usablePorts } from "./call-rules.ts";
import { FileRules, handledRights } from "./file-rules.ts";
import { FileRight, knownRights, landlockVersion, Ruleset, Since } from "./landlock.ts";
import { type Subject, withLocation } from "./location.ts";
import { isClosed, isUnlimited, type Policy } from "./policy.ts";
import { type Ban, imposeBans } from "./seccomp.ts";
import { allocate, systemCall } from "./system-calls.ts";

const PR_SET_NO_NEW_PRIVS = 38;
const CAPABILITY_VERSION_3 = 0x20080522;

/** With these, root could read other processes or the kernel, or open files by their handles. */
const DROPPED_CAPABILITIES = {
  CAP_DAC_READ_SEARCH: 2,
  CAP_SYS_MODULE: 16,
  CAP_SYS_RAWIO: 17,
  CAP_SYS_PTRACE: 19,
  CAP_SYS_ADMIN: 21,
  CAP_SYS_BOOT: 22,
  CAP_MKNOD: 27,
  CAP_PERFMON: 38,
  CAP_BPF: 39,
};

function dropCapabilities(): boolean {
  const header = allocate(8);
  header.setUint32(0, CAPABILITY_VERSION_3, true);
  // The effective, permitted and inheritable sets: their low words, and then their high ones.
  const sets = allocate(24);
  if (systemCall("capget", header, sets) < 0) return false;
  const words = new Uint32Array(sets.buffer);
  for (const bit of Object.values(DROPPED_CAPABILITIES)) {
    for (let set = 0; set < 3; set++) words[3 * (bit >> 5) + set] &= ~(1 << (bit & 31));
  }
  return systemCall("capset", header, sets) === 0;
}

/** What a version of Landlock cannot do for a policy. */
export function shortfall(version: number, policy: Policy): string | undefined {
  const ports = usablePorts(policy);
  if (version < Since.Files) {
    // The filter alone can close the network. Anything else also needs Landlock to keep processes apart.
    const { read, write, run, env } = policy;
    const filterSuffices = ports.length === 0 && [read, write, run, env].every(isUnlimited);
    return filterSuffices
      ? undefined
      : "Landlock is not available (it needs Linux 5.13, and must be enabled)";
  }
  if (version < Since.Truncate && !isUnlimited(policy.write)) {
    return `Landlock ABI ${version} cannot keep files from being truncated (that needs Linux 6.2)`;
  }
  if (version < Since.Ports && ports !== "all" && ports.length > 0) {
    return `Landlock ABI ${version} cannot limit TCP ports (that needs Linux 6.7)`;
  }
  return undefined;
}

export class Confinement {
  private readonly version = landlockVersion();
  private readonly shortfall: string | undefined;
  private readonly bans: readonly Ban[];
  private readonly files: FileRules | undefined;
  /** A layer of its own, made once, since to deny one port takes a rule for each of the others. */
  private readonly ports: Ruleset | undefined;

  constructor(private readonly policy: Policy, devices: readonly string[], script: Subject | undefined) {
    const ports = usablePorts(policy);
    this.shortfall = shortfall(this.version, policy);
    this.bans = bannedCalls(policy, ports);
    if (this.version < Since.Files || isClosed(policy.run)) return;
    this.files = new FileRules(policy, devices, script);
    if (ports !== "all" && ports.length > 0 && this.version >= Since.Ports) this.ports = portRules(ports);
  }

  /** Confines this process as far as it can, for good. Returns why that falls short, if it does. */
  enter(program: string): string | undefined {
    const steps: Record<string, () => boolean> = {
      "no_new_privs": () => systemCall("prctl", PR_SET_NO_NEW_PRIVS, 1) === 0,
      "Landlock": () => this.enforceFileRules(program) && (this.ports?.enforce() ?? true),
      "capset": dropCapabilities,
      "seccomp": () => imposeBans(this.bans),
    };
    const failures = Object.entries(steps).flatMap(([name, step]) =>
      step() ? [] : [`${name} failed: ${systemErrorText(errno())}`]
    );
    return this.shortfall ?? failures.at(0);
  }

  private enforceFileRules(program: string): boolean {
    if (this.files === undefined) return true;
    const ruleset = new Ruleset({
      files: handledRights(this.policy) & knownRights(this.version),
      abstractSockets: this.version >= Since.Scopes && this.policy.write.allow !== "all",
    });
    this.files.addTo(ruleset, program);
    const isEnforced = ruleset.enforce();
    ruleset.close();
    return isEnforced;
  }
}

function portRules(ports: readonly number[]): Ruleset {
  const ruleset = new Ruleset({ files: FileRight.Refer, ports: true });
  withLocation("/", {}, ({ file }) => ruleset.allowFile(file, FileRight.Refer, true));
  for (const port of ports) ruleset.allowPort(port);
  return ruleset;
}
