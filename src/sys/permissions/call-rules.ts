/** A policy in terms of TCP ports and system calls: all that confines a program besides the rules on files. */
import { hasType } from "../file-status.ts";
import { Errno, Mode } from "../platform.ts";
import { needsLookup } from "./endpoints.ts";
import { entriesOf, isClosed, type Policy } from "./policy.ts";
import { type Ban, ENOSYS, type Test } from "./seccomp.ts";
import type { SystemCall } from "./system-calls.ts";

const AF_UNIX = 1;
const INTERNET_FAMILIES = [2, 10];
const SOCKET_TYPE = { argument: 1, mask: 0xf };
const SOCK_STREAM = 1;
const SOCK_DGRAM = 2;
const SOCK_SEQPACKET = 5;
const IPPROTO_TCP = 6;
const IPPROTO_UDP = 17;
const MSG_FASTOPEN = 0x20000000;
const TIOCSTI = 0x5412;
const TIOCLINUX = 0x541c;

/** Landlock has no say in these. */
const METADATA_CALLS =
  ("chmod fchmod fchmodat fchmodat2 chown fchown lchown fchownat utime utimes futimesat " +
    "utimensat setxattr lsetxattr fsetxattr setxattrat removexattr lremovexattr fremovexattr removexattrat")
    .split(" ") as SystemCall[];

/** The kernel sees no hosts: to allow one opens its ports to every host, and to deny one closes them. */
export function usablePorts({ net }: Policy): "all" | number[] {
  const denied = entriesOf(net.deny).map(({ port }) => port);
  if (isClosed(net) || denied.includes(undefined)) return [];
  const allowed = entriesOf(net.allow).map(({ port }) => port);
  const allowsAny = net.allow === "all" || allowed.includes(undefined);
  if (allowsAny && denied.length === 0) return "all";
  const ports = allowsAny ? Array.from({ length: 0x10000 }, (_, port) => port) : allowed as number[];
  return ports.filter((port) => !denied.includes(port));
}

/** The shell treats a Unix socket as a file to write. For programs, a filter offers only all or none. */
function allowsUnixSockets({ write }: Policy): boolean {
  return !isClosed(write) &&
    (write.allow === "all" || write.allow.some(({ status }) => hasType(status, Mode.S_IFSOCK)));
}

const ban = (call: SystemCall, ...when: Test[]): Ban => ({ call, error: Errno.EACCES, when });

/** Landlock checks the ports of plain TCP only. UDP stays open where a host must be looked up. */
function bansBesidePorts({ net }: Policy): Ban[] {
  const looksUp = net.allow === "all" ||
    net.allow.some(({ host }) => host !== undefined && needsLookup(host));
  const internet = { argument: 0, values: INTERNET_FAMILIES };
  const fastOpen = (argument: number): Test => ({ argument, mask: MSG_FASTOPEN, values: [MSG_FASTOPEN] });
  return [
    ban("socket", { argument: 0, not: true, values: [AF_UNIX, ...INTERNET_FAMILIES] }),
    ban("socket", internet, {
      ...SOCKET_TYPE,
      not: true,
      values: [SOCK_STREAM, ...looksUp ? [SOCK_DGRAM] : []],
    }),
    ban("socket", internet, { argument: 2, not: true, values: [0, IPPROTO_TCP, IPPROTO_UDP] }),
    // These would connect without `connect`.
    ban("sendto", fastOpen(3)),
    ban("sendmsg", fastOpen(2)),
    ban("sendmmsg", fastOpen(3)),
  ];
}

export function bannedCalls(policy: Policy, ports: "all" | readonly number[]): Ban[] {
  const bans: Ban[] = [];
  if (ports.length === 0) bans.push(ban("socket", { argument: 0, not: true, values: [AF_UNIX] }));
  else if (ports !== "all") bans.push(...bansBesidePorts(policy));
  if (!allowsUnixSockets(policy)) {
    bans.push(ban("socket", { argument: 0, values: [AF_UNIX] }));
    // One of a pair of datagram sockets can still send to any path.
    bans.push(ban("socketpair", { ...SOCKET_TYPE, not: true, values: [SOCK_STREAM, SOCK_SEQPACKET] }));
  }
  if (isClosed(policy.write)) bans.push(...METADATA_CALLS.map((call) => ban(call)));
  // A ring makes its calls out of the filter's sight.
  if (bans.length > 0) bans.push({ call: "io_uring_setup", error: ENOSYS });
  // These would type commands into the shell that started this one.
  return [...bans, ban("ioctl", { argument: 1, values: [TIOCSTI, TIOCLINUX] })];
}
