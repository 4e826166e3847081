/** `ln` and `mv`, which both give files new names. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { errorText } from "../../state/diagnostics.ts";
import { makeHardLink, makeSymbolicLink, Place } from "../../sys/file-changes.ts";
import { type FileStatus, hasType, isDirectory, isSameFile, lstat } from "../../sys/file-status.ts";
import { rename, unlink } from "../../sys/files.ts";
import { probing } from "../../sys/gate.ts";
import { errno } from "../../sys/libc.ts";
import { Errno, Mode } from "../../sys/platform.ts";
import { lastComponent } from "../../text/path.ts";
import { confirm } from "./confirm.ts";

/** Whether the last operand is a directory to put the new names in. */
function intoDirectory(call: Call, target: string): boolean {
  if (!isDirectory(target)) return false;
  if (!call.hasAny("hn") || !hasType(lstat(target), Mode.S_IFLNK)) return true;
  if (call.operands.length > 2) call.refuse(`${target}: ${errorText(Errno.ENOTDIR)}`);
  return call.has("f") ? false : call.refuse(`${target}: ${errorText(Errno.EEXIST)}`);
}

function forEachPair(call: Call, action: (call: Call, source: string, target: string) => number): number {
  const sources = call.operands.slice(0, -1);
  const last = call.operands.at(-1)!;
  if (sources.length === 0) return action(call, last, lastComponent(last));
  if (intoDirectory(call, last)) {
    return sources.reduce(
      (status, source) => status | action(call, source, `${last}/${lastComponent(source)}`),
      0,
    );
  }
  return sources.length > 1
    ? call.error("last of many arguments must be a directory")
    : action(call, sources[0], last);
}

/** Blames whichever of the two names is at fault. */
function reportFailure(call: Call, source: string, target: string): 1 {
  const reason = errno();
  const culprit = reason === Errno.ENOENT && lstat(source) !== undefined ? target : source;
  return call.error(`\`${culprit}': ${errorText(reason)}`);
}

const isFolder = (status: FileStatus | undefined): boolean => hasType(status, Mode.S_IFDIR);

function move(call: Call, source: string, target: string): number {
  const existing = lstat(target);
  if (isFolder(existing)) return call.error(`${target}: cannot overwrite directory`);
  if (existing !== undefined && !confirm(call, "replace", new Place(target), existing)) return 0;
  return rename(source, target) ? 0 : reportFailure(call, source, target);
}

/** Whether a symbolic link at `target` would name itself, in place of the only name of the file there. */
function wouldReplaceOwnFile(content: string, target: string, existing: FileStatus): boolean {
  const folder = content[0] === "/" ? "" : target.slice(0, target.lastIndexOf("/") + 1);
  return existing.links === 1 && isSameFile(probing(() => lstat(folder + content)), existing);
}

function link(call: Call, source: string, target: string): number {
  const symbolic = call.has("s");
  const original = symbolic ? undefined : lstat(source);
  if (!call.hasAny("sd") && (original === undefined || isFolder(original))) {
    return call.error(`${source}: ${errorText(original ? Errno.EISDIR : errno())}`);
  }
  const existing = lstat(target);
  if (isFolder(existing)) return call.error(`${target}: cannot overwrite directory`);
  if (existing !== undefined && call.hasAny("fi")) {
    if (symbolic && wouldReplaceOwnFile(source, target, existing)) {
      return call.error(`\`${source}' and \`${target}' are the same file`);
    }
    // Removing the target of `ln -f file file` would lose the file.
    if (!confirm(call, "replace", new Place(target)) || isSameFile(original, existing)) return 0;
    unlink(target);
  }
  return (symbolic ? makeSymbolicLink : makeHardLink)(source, target)
    ? 0
    : reportFailure(call, source, target);
}

export const ln: Builtin = { options: "dfhins", minimumOperands: 1, run: (call) => forEachPair(call, link) };
export const mv: Builtin = { options: "fi", minimumOperands: 2, run: (call) => forEachPair(call, move) };
