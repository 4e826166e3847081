/** Landlock, the kernel's rules on files and TCP ports, which bind a process and all that it starts. */
import { close, makePrivate } from "../descriptors.ts";
import { allocate, systemCall } from "./system-calls.ts";

export enum FileRight {
  Execute = 1 << 0,
  WriteFile = 1 << 1,
  ReadFile = 1 << 2,
  ReadFolder = 1 << 3,
  RemoveFolder = 1 << 4,
  RemoveFile = 1 << 5,
  MakeCharacterDevice = 1 << 6,
  MakeFolder = 1 << 7,
  MakeFile = 1 << 8,
  MakeSocket = 1 << 9,
  MakeFifo = 1 << 10,
  MakeBlockDevice = 1 << 11,
  MakeLink = 1 << 12,
  /** To link or rename between folders. Every ruleset withholds it unless a rule gives it. */
  Refer = 1 << 13,
  Truncate = 1 << 14,
  ControlDevice = 1 << 15,
  /** To connect or send to a Unix socket that has a path. */
  UseSocket = 1 << 16,

  Read = ReadFile | ReadFolder,
  Make = MakeFolder | MakeFile | MakeSocket | MakeFifo | MakeLink,
  Write = WriteFile | Truncate | ControlDevice | UseSocket | RemoveFolder | RemoveFile | Make,
  MakeDevice = MakeCharacterDevice | MakeBlockDevice,
  /** The only ones that a rule on anything but a folder may hold. */
  OfFiles = Execute | WriteFile | ReadFile | Truncate | ControlDevice | UseSocket,
}

/** The version of the ABI that brought each feature. */
export enum Since {
  Files = 1,
  Refer = 2,
  Truncate = 3,
  Ports = 4,
  ControlDevice = 5,
  Scopes = 6,
  UseSocket = 9,
}

const CREATE_RULESET_VERSION = 1;
const RULE_PATH_BENEATH = 1;
const RULE_NET_PORT = 2;
const BIND_AND_CONNECT = 3n;
const SCOPE_ABSTRACT_UNIX_SOCKET = 1n;

/** Negative where Landlock is missing or switched off. */
export const landlockVersion = (): number =>
  systemCall("landlock_create_ruleset", 0, 0, CREATE_RULESET_VERSION);

export function knownRights(version: number): FileRight {
  return (FileRight.Refer - 1) | (version >= Since.Refer ? FileRight.Refer : 0) |
    (version >= Since.Truncate ? FileRight.Truncate : 0) |
    (version >= Since.ControlDevice ? FileRight.ControlDevice : 0) |
    (version >= Since.UseSocket ? FileRight.UseSocket : 0);
}

/** What a ruleset withholds but for its rules. It leaves everything else alone. */
export interface Handled {
  readonly files: FileRight;
  readonly ports?: boolean;
  readonly abstractSockets?: boolean;
}

/** A rule that cannot be added is left out, which can only withhold more. */
export class Ruleset {
  /** -1 if the kernel refused to make it. */
  private readonly fd: number;
  private readonly rule = allocate(16);

  constructor(readonly handled: Handled) {
    const attributes = allocate(24);
    attributes.setBigUint64(0, BigInt(handled.files), true);
    attributes.setBigUint64(8, handled.ports ? BIND_AND_CONNECT : 0n, true);
    attributes.setBigUint64(16, handled.abstractSockets ? SCOPE_ABSTRACT_UNIX_SOCKET : 0n, true);
    this.fd = makePrivate(systemCall("landlock_create_ruleset", attributes, attributes.byteLength, 0));
  }

  /** Gives `rights` on an open file, or on all beneath an open folder. */
  allowFile(fd: number, rights: FileRight, isFolder: boolean): void {
    const allowed = rights & this.handled.files & (isFolder ? ~0 : FileRight.OfFiles);
    if (allowed === 0) return;
    this.rule.setBigUint64(0, BigInt(allowed), true);
    this.rule.setInt32(8, fd, true);
    systemCall("landlock_add_rule", this.fd, RULE_PATH_BENEATH, this.rule, 0);
  }

  allowPort(port: number): void {
    this.rule.setBigUint64(0, BIND_AND_CONNECT, true);
    this.rule.setBigUint64(8, BigInt(port), true);
    systemCall("landlock_add_rule", this.fd, RULE_NET_PORT, this.rule, 0);
  }

  enforce(): boolean {
    return this.fd >= 0 && systemCall("landlock_restrict_self", this.fd, 0) === 0;
  }

  close(): void {
    if (this.fd >= 0) close(this.fd);
  }
}
