/** The word, as `_path_files` reads it. */
import { unquoteLevel } from "../../../../completion/context/nested-words.ts";
import { specials } from "../../../../completion/specials.ts";
import { patternFromText } from "../../../../pattern/pattern.ts";
import { isDirectory } from "../../../../sys/file-status.ts";
import { local, run, text, type Words } from "../shell.ts";
import { Styles } from "../styles.ts";

/** The start of the word that stays as it was typed, such as `~/`, and the folder that it stands for. */
interface Head {
  readonly head: string;
  readonly headFolder: string;
}

export interface TypedPath extends Head {
  /** What follows the head, divided at its slashes. */
  readonly components: Words;
  /** The index of the component with the cursor, and its two sides. */
  readonly current: number;
  readonly beforeCursor: string;
  readonly afterCursor: string;
}

/** What a piece of the word means, given the quotes that the word is in. */
export const unquoted = (piece: string): string =>
  piece === "" ? "" : unquoteLevel(piece, specials.quotes[0]);

/** Up to the slash after a `~`, or after the last substitution. */
function headToExpand(): string | undefined {
  const { PREFIX, quotes: [level] } = specials;
  // Escaped characters are blanked out, so that only live ones are seen.
  const live = level === "'" || level === "$" ? "" : PREFIX.replace(/\\./gs, "__");
  const length = (/^.*[$`][^/]*\//s.exec(live) ?? (level === "\\" ? /^~[^/]*\//.exec(live) : null))?.[0]
    .length;
  return length === undefined ? undefined : PREFIX.slice(0, length);
}

/** The longest start that matches the preserve-prefix style. */
function headToPreserve(): string | undefined {
  const style = new Styles().text("preserve-prefix");
  const pattern = style ? patternFromText(style) : undefined;
  for (let length = specials.PREFIX.length; pattern && length >= 0; length--) {
    if (pattern.matches(specials.PREFIX.slice(0, length))) return specials.PREFIX.slice(0, length);
  }
  return undefined;
}

function findHead(): Head | undefined {
  const head = headToExpand();
  if (head !== undefined) {
    local("REPLY");
    return run(["_compsys_expand_path_head", head]) ? { head, headFolder: text("REPLY") } : undefined;
  }
  const preserved = headToPreserve();
  if (preserved !== undefined) return { head: preserved, headFolder: unquoted(preserved) };
  if (specials.PREFIX === "" && specials.SUFFIX[0] === "/") {
    Object.assign(specials, { PREFIX: "/", SUFFIX: specials.SUFFIX.slice(1) });
  }
  const root = specials.PREFIX[0] === "/" ? "/" : "";
  return { head: root, headFolder: root };
}

const foldersOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** The leading folders that the path-completion and accept-exact-dirs styles take as they are. */
function settledFolders(path: string, base: string): string {
  const styles = new Styles("paths");
  let folders = foldersOf(path);
  if (styles.test("path-completion") === false) return folders;
  if (!styles.test("accept-exact-dirs")) return "";
  while (folders !== "" && !isDirectory(base + unquoted(folders))) folders = foldersOf(folders.slice(0, -1));
  return folders;
}

/** There is none if its head cannot be expanded. */
export function readTypedPath(root: string): TypedPath | undefined {
  const start = findHead();
  if (start === undefined) return undefined;
  const rest = specials.PREFIX.slice(start.head.length);
  const settled = settledFolders(rest, (start.headFolder[0] === "/" ? "" : root) + start.headFolder);
  const before = rest.slice(settled.length).split("/");
  return {
    head: start.head + settled,
    headFolder: start.headFolder + unquoted(settled),
    components: (rest.slice(settled.length) + specials.SUFFIX).split("/"),
    current: before.length - 1,
    beforeCursor: before.at(-1)!,
    afterCursor: specials.SUFFIX.split("/", 1)[0],
  };
}
