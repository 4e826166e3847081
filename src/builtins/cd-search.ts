/** Where the argument of `cd` leads: `cdpath`, CDABLE_VARS, and the logical meaning of `..`. */
import { currentDirectory, findNamedDirectory } from "../state/directories.ts";
import { journal, recordUndo, requireOwnProcess } from "../state/journal.ts";
import { isSet, Option } from "../state/options.ts";
import { searchLists } from "../state/specials/paths.ts";
import { close, makePrivate } from "../sys/descriptors.ts";
import { hasType, isDirectory, lstat } from "../sys/file-status.ts";
import { changeDirectory, open, returnToDirectory, workingDirectory } from "../sys/files.ts";
import { asShell, probing, searching } from "../sys/gate.ts";
import { errno, setErrno } from "../sys/libc.ts";
import { claimPieces } from "../sys/memory-budget.ts";
import { Errno, Mode, Open } from "../sys/platform.ts";

export interface Destination {
  readonly path: string;
  /** The user could not tell it from the argument, so it is worth printing. */
  readonly surprising: boolean;
}

export interface LinkRules {
  readonly resolve: boolean;
  readonly refuse: boolean;
}

/** The places to try, in order. */
export function* destinations(argument: string): Generator<Destination> {
  const plain = { path: argument, surprising: false };
  if (argument[0] === "/") return yield plain;
  const posix = isSet(Option.PosixCd);
  const cdpath = /^\.\.?(\/|$)/.test(argument) ? [] : searchLists.CDPATH.elements;
  if (!posix && !cdpath.includes(".") && !cdpath.includes("")) yield plain;
  for (const directory of cdpath) {
    if (directory === "") yield plain;
    else yield { path: `${directory}/${argument}`, surprising: posix || directory !== "." };
  }
  if (posix) yield plain;
  const name = argument.split("/", 1)[0];
  const named = isSet(Option.CdableVars) ? findNamedDirectory(name) : undefined;
  if (named !== undefined) yield { path: named + argument.slice(name.length), surprising: true };
}

/** Removes `.` and `..` by the text alone. Gives `undefined` where `..` must be left to the system. */
function logicalPath(absolute: string): string | undefined {
  claimPieces(absolute);
  const parts: string[] = [];
  for (const part of absolute.split("/")) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (isSet(Option.ChaseDots) || !probing(() => isDirectory(`/${parts.join("/")}`))) return undefined;
    else parts.pop();
  }
  return `/${parts.join("/")}`;
}

function passesThroughLink(path: string): boolean {
  const parts = path.split("/");
  return parts.some((_, index) => hasType(lstat(parts.slice(0, index + 1).join("/")), Mode.S_IFLNK));
}

let epochWithWayBack = 0;

/** An in-process subshell holds on to the directory that it began in. */
function keepWayBack(): void {
  if (journal.epoch === 0 || journal.epoch === epochWithWayBack) return;
  const fd = makePrivate(asShell(() => open(".", Open.O_RDONLY)));
  if (fd < 0) return requireOwnProcess();
  const outerEpoch = epochWithWayBack;
  epochWithWayBack = journal.epoch;
  recordUndo(() => {
    returnToDirectory(fd);
    close(fd);
    epochWithWayBack = outerEpoch;
  });
}

/** Changes to `path`, and returns the name that the directory is to go by. */
function enter(path: string, links: LinkRules): string | undefined {
  if (links.refuse && passesThroughLink(path)) return void setErrno(Errno.ENOTDIR);
  keepWayBack();
  const absolute = path[0] === "/" ? path : `${currentDirectory()}/${path}`;
  const logical = links.resolve ? undefined : logicalPath(absolute);
  if (logical !== undefined && probing(() => changeDirectory(logical))) return logical;
  // The relative path may still work where the current directory's own is too long, or has changed.
  if (!changeDirectory(path || ".")) return undefined;
  return workingDirectory() ?? logical ?? absolute;
}

/** Changes to the first destination that works. A failure leaves its reason in `errno()`. */
export function enterDestination(argument: string, links: LinkRules): Destination | undefined {
  return searching(() => tryDestinations(argument, links));
}

function tryDestinations(argument: string, links: LinkRules): Destination | undefined {
  let reason = Errno.ENOENT;
  for (const { path, surprising } of destinations(argument)) {
    const reached = enter(path, links);
    if (reached !== undefined) return { path: reached, surprising };
    if (errno() !== Errno.ENOENT) reason = errno();
  }
  return void setErrno(reason);
}
