/** The folders of `fpath`, and the first lines of the completion functions in them. */
import { searchLists } from "../../state/specials/paths.ts";
import { completionIndex } from "../../sys/bundled-files.ts";
import { close, read } from "../../sys/descriptors.ts";
import { EMBEDDED_COMPLETIONS, EMBEDDED_FOLDERS } from "../../sys/embedded.ts";
import { open, readDirectory } from "../../sys/files.ts";
import { probing } from "../../sys/gate.ts";
import { Open } from "../../sys/platform.ts";
import { assignHandler, defineWidgets } from "./compdef.ts";
import { markForLoading, openTables, runBuiltin, type Tables } from "./registrations.ts";

export interface Folder {
  readonly path: string;
  /** Of the files that may be completion functions, sorted. */
  readonly names: readonly string[];
}

/** Leaves out those that cannot be read, and the current folder. */
export function listFolders(paths: readonly string[] = searchLists.FPATH.elements): Folder[] {
  return [...new Set(paths)].flatMap((path) => {
    const names = path === "" || path === "." ? undefined : namesIn(path);
    return names === undefined ? [] : { path, names };
  });
}

function namesIn(path: string): string[] | undefined {
  if (path === EMBEDDED_COMPLETIONS) return Object.keys(completionIndex());
  return probing(() => readDirectory(path))?.map(({ name }) => name)
    .filter((name) => name[0] === "_" && !name.endsWith("~") && !name.endsWith(".zwc")).sort();
}

export const isBundled = ({ path }: Folder): boolean => EMBEDDED_FOLDERS.includes(path);

const CHUNK = 512;

function readFirstLine(path: string): string {
  const fd = probing(() => open(path, Open.O_RDONLY | Open.O_NONBLOCK | Open.O_CLOEXEC));
  if (fd < 0) return "";
  let text = read(fd, CHUNK) ?? "";
  for (let more; text[0] === "#" && !text.includes("\n") && (more = read(fd, CHUNK));) text += more;
  close(fd);
  return text.split("\n", 1)[0];
}

/** Acts on the `#compdef` and `#autoload` lines. The first file of a name hides the rest, as for autoloading. */
export function registerFunctions(folders: readonly Folder[]): void {
  const tables = openTables();
  const seen = new Set<string>();
  for (const { path, names } of folders) {
    const index = path === EMBEDDED_COMPLETIONS ? completionIndex() : undefined;
    for (const name of names) {
      if (seen.has(name)) continue;
      seen.add(name);
      const line = index ? index[name] : readFirstLine(`${path}/${name}`);
      if (line === "#autoload") markForLoading(name);
      else register(tables, name, line.trimEnd().split(/[ \t]+/));
    }
  }
}

function register(tables: Tables, name: string, [tag, ...words]: readonly string[]): void {
  if (tag === "#autoload") return autoloadWith(tables, name, words.join(" "));
  if (tag !== "#compdef") return;
  markForLoading(name);
  if (words[0] === "-k" || words[0] === "-K") {
    defineWidgets(words[0], name, words.slice(1).map((word) => word.replace(/^(["'])(.*)\1$/, "$2")), true);
  } else assignHandler(tables, name, words, true);
}

/** `flags` are those of an `#autoload` line. */
export function autoloadWith(tables: Tables, name: string, flags: string): void {
  if (flags === "") return markForLoading(name);
  tables._compautos.set(name, flags);
  runBuiltin("autoload", "-Uz", ...flags.split(" "), name);
}
