/** Finding the completion folders and files that another user could change. */
import { writeTo } from "../../state/output.ts";
import { type FileStatus, isDirectory, stat } from "../../sys/file-status.ts";
import { asShell, probing } from "../../sys/gate.ts";
import { effectiveUserId, groupById, groupMembers, userById } from "../../sys/users.ts";
import { type Folder, isBundled, listFolders } from "./folders.ts";
import { complain } from "./registrations.ts";

const GROUP_WRITES = 0o020;
const OTHERS_WRITE = 0o002;

export const parentOf = (path: string): string =>
  path.includes("/") ? path.replace(/\/*[^/]*\/*$/, "") || "/" : ".";

/** Whoever owns the shell itself has to be trusted anyway. */
function isTrustedOwner({ uid }: FileStatus): boolean {
  return uid === 0 || uid === effectiveUserId() || uid === asShell(() => stat("/proc/self/exe"))?.uid;
}

/** A group of the user alone, or Debian's `staff`, which administers /usr/local. */
function isTrustedGroup(path: string, { uid, gid }: FileStatus): boolean {
  const group = groupById(gid)?.name;
  if (group === "staff" && uid === 0 && path.startsWith("/usr/local/")) return true;
  const user = userById(effectiveUserId())?.name;
  return user !== undefined && group === user && groupMembers(gid).every((member) => member === user);
}

function isInsecureFolder(path: string): boolean {
  const status = stat(path);
  if (status === undefined) return false;
  return !isTrustedOwner(status) || (status.mode & OTHERS_WRITE) !== 0 ||
    ((status.mode & GROUP_WRITES) !== 0 && !isTrustedGroup(path, status));
}

function isInsecureFile(path: string): boolean {
  const status = stat(path);
  return status !== undefined && !isTrustedOwner(status);
}

/** Among the folders, their parents, their compiled digests and their files. */
export function findInsecure(folders: readonly Folder[]): string[] {
  const real = folders.filter((folder) => !isBundled(folder));
  const paths = real.map(({ path }) => path);
  const files = real.flatMap(({ path, names }) => [`${path}.zwc`, ...names.map((name) => `${path}/${name}`)]);
  return probing(() => [
    ...[...new Set([...paths, ...paths.map(parentOf)])].filter(isInsecureFolder),
    ...files.filter(isInsecureFile),
  ]);
}

export function describeKinds(insecure: readonly string[]): string {
  const folders = insecure.filter(isDirectory).length;
  if (folders === 0) return "files";
  return folders === insecure.length ? "directories" : "directories and files";
}

export function compaudit(paths: readonly string[]): number {
  const insecure = findInsecure(listFolders(paths));
  if (insecure.length === 0) return 0;
  complain(`There are insecure ${describeKinds(insecure)}:`);
  writeTo(1, `${insecure.join("\n")}\n`);
  return 1;
}
