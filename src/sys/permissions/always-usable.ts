/** What takes no grant. docs/permissions.md lists the same. */
import { control } from "../descriptors.ts";
import { fstat, hasType } from "../file-status.ts";
import { Control, Mode, Open } from "../platform.ts";
import { terminalName } from "../terminal.ts";

const HARMLESS_DEVICES = ["null", "zero", "full", "random", "urandom", "tty"].map((name) => `/dev/${name}`);

/** `/dev/null` and its kin, and the terminal that the shell was started on. */
export function usableDevices(): string[] {
  return [...new Set([...HARMLESS_DEVICES, ...[0, 1, 2].flatMap((fd) => terminalName(fd) ?? [])])];
}

/** What an open descriptor already allows, and so may be opened again for. A folder's gives nothing. */
export function descriptorAccess(fd: number): { reads: boolean; writes: boolean } | undefined {
  const flags = control(fd, Control.F_GETFL);
  if (flags < 0 || (flags & Open.O_PATH) !== 0 || hasType(fstat(fd), Mode.S_IFDIR)) return undefined;
  const direction = flags & Open.O_ACCMODE;
  return { reads: direction !== Open.O_WRONLY, writes: direction !== Open.O_RDONLY };
}

/** Programs may read these in order to load. */
export const LIBRARY_PATHS: readonly string[] = [
  "/lib",
  "/lib64",
  "/usr/lib",
  "/usr/lib64",
  "/usr/local/lib",
  "/etc/ld.so.cache",
  "/etc/localtime",
  "/usr/share/zoneinfo",
  "/etc/ssl/openssl.cnf",
];

/** By program: the machine's settings, without which it does not work. */
export const SETTINGS_PATHS: Readonly<Record<string, readonly string[]>> = {
  git: ["/etc/gitconfig", "/usr/share/git-core/templates"],
};

export const LOADERS: readonly string[] = ["/lib64/ld-linux-x86-64.so.2", "/lib/ld-linux-aarch64.so.1"];

/** Programs may read these once any of the network is granted: to find a host, and to check its certificate. */
export const NETWORK_PATHS: readonly string[] = [
  "/etc/hosts",
  "/etc/resolv.conf",
  "/etc/nsswitch.conf",
  "/etc/ssl/certs",
  "/etc/pki/ca-trust",
  "/usr/share/ca-certificates",
];
