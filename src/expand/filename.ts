/** Filename expansion of `~` and `=`, and its reverse, which names a directory for display. */
import { findCommand } from "../state/commands.ts";
import { fail } from "../state/diagnostics.ts";
import {
  currentDirectory,
  directoryStack,
  findNamedDirectory,
  namedDirectories,
  previousDirectory,
} from "../state/directories.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { getArray, getScalar } from "../state/values.ts";
import { nameEnd } from "../text/identifier.ts";
import { EMPTY_QUOTES, marked, unmark } from "../text/marks.ts";
import { executor } from "./executor.ts";

export type FilenameMode = "word" | "assignment" | "argument";

const TILDE = marked("~");
const EQUALS = marked("=");

/**
 * Takes and gives a marked word. In an "assignment", each part after a colon is expanded too. In an
 * "argument" that happens after its first `=`, as MAGIC_EQUAL_SUBST asks.
 */
export function expandFilename(word: string, mode: FilenameMode): string {
  if (!word.includes(TILDE) && !word.includes(EQUALS)) return word;
  let text = expandStart(word.replaceAll(EMPTY_QUOTES, ""), mode !== "word");
  if (mode === "word") return text || EMPTY_QUOTES;
  let separator = mode === "argument" ? text.indexOf(EQUALS, 1) : text.indexOf(":");
  for (; separator >= 0; separator = text.indexOf(":", separator + 1)) {
    text = text.slice(0, separator + 1) + expandStart(text.slice(separator + 1), true);
  }
  return text || EMPTY_QUOTES;
}

function expandStart(text: string, inList: boolean): string {
  if (text[0] === TILDE) return expandTilde(text, inList) ?? text;
  if (text[0] !== EQUALS || !isSet(Option.Equals) || text.length === 1 || text[1] === marked("(")) {
    return text;
  }
  const end = prefixEnd(text, inList ? ":" : "");
  const name = unmark(text.slice(1, end));
  const path = findCommand(name) ?? refuse(`${name} not found`);
  return path === undefined ? text : path + text.slice(end);
}

/** Glob qualifiers end a prefix, as do the `terminators`. */
function prefixEnd(text: string, terminators: string): number {
  let end = 1;
  while (end < text.length && text[end] !== marked("(") && !terminators.includes(text[end])) end++;
  return end;
}

/** Without NOMATCH, what cannot be expanded stays as it is. */
function refuse(message: string): undefined {
  if (isSet(Option.Nomatch) && isSet(Option.Exec)) fail(message);
  return undefined;
}

function expandTilde(text: string, inList: boolean): string | undefined {
  const bracketEnd = text[1] === marked("[") ? text.indexOf(marked("]")) + 1 : 0;
  const end = bracketEnd || prefixEnd(text, inList ? "/:" : "/");
  const name = unmark(text.slice(1, end));
  const directory = bracketEnd > 0 ? dynamicDirectory(name.slice(1, -1)) : staticDirectory(name);
  return directory === undefined ? undefined : directory + text.slice(end);
}

function dynamicDirectory(name: string): string | undefined {
  return askDirectoryFunctions("n", name)?.[0] ?? refuse(`no directory expansion: ~[${name}]`);
}

function staticDirectory(name: string): string | undefined {
  if (name === "") return getScalar("HOME") ?? "";
  if (name === "+") return currentDirectory();
  if (name === "-") return previousDirectory();
  // A longer number without a sign is a user's name.
  if (/^([+-]\d+|\d\d?)$/.test(name)) return stackEntry(name);
  const bare = name.replace(/[.-]/g, "_");
  if (nameEnd(bare, 0, false) < bare.length) return undefined;
  return findNamedDirectory(name) ?? refuse(`no such user or named directory: ${name}`);
}

function stackEntry(reference: string): string | undefined {
  const entries = [currentDirectory(), ...directoryStack()];
  if (reference[0] === (isSet(Option.PushdMinus) ? "+" : "-")) entries.reverse();
  return entries[Math.abs(Number(reference))] ?? refuse("not enough directory stack entries.");
}

/** The `reply` of the first function for dynamic named directories that accepts the request. */
function askDirectoryFunctions(request: "n" | "d", subject: string): readonly string[] | undefined {
  const { status } = execution;
  for (const name of ["zsh_directory_name", ...getArray("zsh_directory_name_functions") ?? []]) {
    const reply = executor.callFunction(name, [request, subject]) === 0 ? getArray("reply") : undefined;
    execution.status = status;
    if (reply !== undefined) return reply;
  }
  return undefined;
}

interface Abbreviation {
  /** What follows the `~`. */
  readonly name: string;
  /** The length of the start of the path that it stands for. */
  readonly length: number;
}

/** The name that shortens `path` most. Without `usesNames`, only the home directory has one. */
function findAbbreviation(path: string, usesNames: boolean): Abbreviation | undefined {
  let best: Abbreviation | undefined;
  let saving = 0;
  const consider = (name: string, directory: string): void => {
    const isPrefix = path.startsWith(directory) && (path[directory.length] ?? "/") === "/";
    if (!isPrefix || directory.length - name.length <= saving) return;
    best = { name, length: directory.length };
    saving = directory.length - name.length;
  };
  const home = getScalar("HOME") ?? "";
  if (home !== "/") consider("", home);
  if (!usesNames) return best;
  for (const name of namedDirectories.names()) {
    if (name !== "PWD" && name !== "OLDPWD") consider(name, namedDirectories.get(name)!.path);
  }
  const [name, digits] = askDirectoryFunctions("d", path) ?? [];
  const length = parseInt(digits);
  return length > saving ? { name: `[${name}]`, length } : best;
}

/** A path as `%~` and `dirs` show it. */
export function abbreviateDirectory(path: string, usesNames = true): string {
  const abbreviation = findAbbreviation(path, usesNames);
  return abbreviation === undefined ? path : `~${abbreviation.name}${path.slice(abbreviation.length)}`;
}
