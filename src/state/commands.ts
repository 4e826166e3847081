/** The search for external commands, and the hash table that remembers what it found. */
import { isProgram, readDirectory } from "../sys/files.ts";
import { findingPrograms } from "../sys/gate.ts";
import { journal, recordUndo } from "./journal.ts";
import { isSet, Option } from "./options.ts";
import { searchLists } from "./specials/paths.ts";
import { Table } from "./table.ts";

export interface HashedCommand {
  readonly path: string;
  /** The place of its directory in the search path. Absent for an entry that the user made. */
  readonly place?: number;
}

interface Search {
  readonly directories: readonly string[];
  readonly table: Table<HashedCommand>;
  /** How many of the directories, from the first, are in the table whole. */
  readonly hashedCount: number;
}

/** What `getconf PATH` gives with glibc. */
export const DEFAULT_PATH: readonly string[] = ["/bin", "/usr/bin"];

const newSearch = (directories: readonly string[]): Search => ({
  directories,
  table: new Table(),
  hashedCount: 0,
});

let search = newSearch([]);

function setSearch(next: Search): void {
  const earlier = search;
  if (journal.epoch !== 0) recordUndo(() => search = earlier);
  search = next;
}

export function searchPath(): readonly string[] {
  // Every assignment makes a new array, even of the same directories.
  const directories = searchLists.PATH.elements;
  if (directories !== search.directories) setSearch(newSearch(directories));
  return search.directories;
}

/** The hash table, which a change of the search path empties. */
export function hashedCommands(): Table<HashedCommand> {
  searchPath();
  return search.table;
}

export function forgetCommands(): void {
  if (search.table.size > 0 || search.hashedCount > 0) setSearch(newSearch(search.directories));
}

/** For an `action` that changes the search path and puts it back, which zsh would do in a child. */
export function keepingHashedCommands(action: () => number): number {
  searchPath();
  const kept = search;
  try {
    return action();
  } finally {
    setSearch({ ...kept, directories: searchLists.PATH.elements });
  }
}

const isAbsolute = (path: string): boolean => path[0] === "/";

export function inDirectory(directory: string, name: string): string {
  return directory === "" ? name : `${directory}/${name}`;
}

function isCommand(path: string): boolean {
  return findingPrograms(path.slice(0, path.lastIndexOf("/")), () => isProgram(path));
}

/** Enters every command in the first `count` directories of the search path, or in all. */
export function hashDirectories(count = Infinity): void {
  const directories = searchPath().slice(0, count), { table } = search;
  if (directories.length <= search.hashedCount) return;
  for (let place = search.hashedCount; place < directories.length; place++) {
    const directory = directories[place];
    if (!isAbsolute(directory)) continue;
    for (const { name } of findingPrograms(directory, () => readDirectory(directory)) ?? []) {
      const path = inDirectory(directory, name);
      if (table.get(name) !== undefined || (isSet(Option.HashExecutablesOnly) && !isCommand(path))) continue;
      table.set(name, { path, place });
    }
  }
  setSearch({ ...search, hashedCount: directories.length });
}

/**
 * The table's entry for a name, which is made if an absolute directory holds the command.
 * `withOthers` also enters the rest of that directory, and those before it.
 */
export function hashCommand(name: string, withOthers = isSet(Option.HashDirs)): HashedCommand | undefined {
  const known = hashedCommands().get(name);
  if (known !== undefined || isAbsolute(name)) return known;
  const place = search.directories.findIndex((directory) =>
    isAbsolute(directory) && isCommand(inDirectory(directory, name))
  );
  if (place < 0) return undefined;
  const entry = { path: inDirectory(search.directories[place], name), place };
  search.table.set(name, entry);
  if (withOthers) hashDirectories(place + 1);
  return entry;
}

function firstProgram(directories: readonly string[], name: string): string | undefined {
  return directories.map((directory) => inDirectory(directory, name)).find(isCommand);
}

/** The program that a command word names. */
export function findCommand(name: string, options?: { defaultPath?: boolean }): string | undefined {
  if (name.includes("/")) {
    if (isCommand(name)) return name;
    if (!isSet(Option.PathDirs) || /^\.{0,2}\//.test(name)) return undefined;
  }
  if (options?.defaultPath) return firstProgram(DEFAULT_PATH, name);
  const entry = isSet(Option.HashCmds) ? hashCommand(name) : hashedCommands().get(name);
  if (entry !== undefined) {
    // Relative directories are never hashed, so those that come earlier are searched each time.
    const earlier = search.directories.slice(0, entry.place ?? 0).filter((directory) =>
      !isAbsolute(directory)
    );
    const found = firstProgram(earlier, name) ?? (isCommand(entry.path) ? entry.path : undefined);
    if (found !== undefined) return found;
  }
  return firstProgram(search.directories, name);
}
