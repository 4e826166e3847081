/** The dump file, whose format is in docs/formats.md. */
import { functions } from "../../state/functions.ts";
import { DZSH_VERSION } from "../../state/version.ts";
import { close, write } from "../../sys/descriptors.ts";
import { compareTimes, hasType, stat } from "../../sys/file-status.ts";
import { open, readFile, rename, unlink } from "../../sys/files.ts";
import { probing } from "../../sys/gate.ts";
import { Mode, Open } from "../../sys/platform.ts";
import { processId } from "../../sys/process.ts";
import { autoloadWith, type Folder } from "./folders.ts";
import { markForLoading, openTables, TABLE_NAMES, type TableName } from "./registrations.ts";
import { definedWidgets, defineWidget, type WidgetDefinition } from "./widgets.ts";

/** zsh compares these words with its own count of files and its version, and so starts afresh. */
const SIGNATURE = "#files: 0 version: dzsh ";

/** Only a shell that sources the file runs the second line, as zsh's `compinit -C` does. */
const HEADER = `${SIGNATURE}${DZSH_VERSION}, format 1
autoload -Uz compinit; compinit -i -d "\${_comp_dumpfile:-\${(%):-%x}}"; return
#`;

export interface Dump {
  /** The folders and files that it was made from. */
  readonly sources: string;
  readonly tables: Readonly<Record<TableName, Readonly<Record<string, string>>>>;
  readonly functions: readonly string[];
  readonly widgets: readonly WidgetDefinition[];
}

export const describeSources = (folders: readonly Folder[]): string =>
  folders.map(({ path, names }) => `${path}: ${names.join(" ")}`).join("\n");

const contentOf = (path: string): string | undefined =>
  probing(() => hasType(stat(path), Mode.S_IFREG) ? readFile(path) : undefined);

const isForeign = (content: string | undefined): boolean => !!content && !content.startsWith(SIGNATURE);

/** Where our dump goes when the file that the user named holds another shell's. */
const beside = (named: string): string => `${named}.dzsh`;

/** There is none if the named file has been removed, or made anew by zsh: that is how users ask for a scan. */
export function readDump(named: string): Dump | undefined {
  let content = contentOf(named);
  if (isForeign(content)) {
    const [theirs, ours] = probing(() => [stat(named), stat(beside(named))]);
    if (!theirs || !ours || compareTimes(ours.modified, theirs.modified) < 0) return undefined;
    content = contentOf(beside(named));
  }
  if (!content?.startsWith(HEADER)) return undefined;
  try {
    const dump: Dump = JSON.parse(content.slice(HEADER.length, content.indexOf("\n", HEADER.length)));
    const isWhole = TABLE_NAMES.every((name) => dump.tables[name]) && Array.isArray(dump.functions) &&
      Array.isArray(dump.widgets);
    return isWhole ? dump : undefined;
  } catch {
    return undefined;
  }
}

/** As a scan does, this keeps what is defined already. */
export function applyDump(dump: Dump): void {
  const tables = openTables();
  const defined = new Set(tables._comps.entries().map(([command]) => command));
  for (const [name, flags] of Object.entries(dump.tables._compautos)) autoloadWith(tables, name, flags);
  for (const name of TABLE_NAMES) {
    const [table, entries] = [tables[name], dump.tables[name]];
    for (const key in entries) {
      if (name === "_services" ? !defined.has(key) : table.get(key) === undefined) {
        table.set(key, entries[key]);
      }
    }
  }
  dump.functions.forEach(markForLoading);
  for (const widget of dump.widgets) defineWidget(widget, true);
}

function currentDump(folders: readonly Folder[]): Dump {
  const tables = openTables();
  return {
    sources: describeSources(folders),
    tables: Object.fromEntries(
      TABLE_NAMES.map((name) => [name, Object.fromEntries(tables[name].entries())]),
    ) as Dump["tables"],
    functions: folders.flatMap(({ names }) => names).filter((name) => functions.get(name) !== undefined),
    widgets: [...definedWidgets.values()],
  };
}

/** Shells that start at the same moment never see half a dump. A device, such as /dev/null, is left alone. */
export function writeDump(named: string, folders: readonly Folder[]): boolean {
  const path = isForeign(contentOf(named)) ? beside(named) : named;
  const draft = `${path}.${processId()}`;
  return probing(() => {
    const existing = stat(path);
    if (existing !== undefined && !hasType(existing, Mode.S_IFREG)) return false;
    const fd = open(draft, Open.O_WRONLY | Open.O_CREAT | Open.O_EXCL | Open.O_CLOEXEC);
    if (fd < 0) return false;
    const written = write(fd, `${HEADER}${JSON.stringify(currentDump(folders))}\n`);
    if (close(fd) && written && rename(draft, path)) return true;
    unlink(draft);
    return false;
  });
}
