/** The flags that complete files and commands: `-f`, `-/`, `-c`, `-g` and `-W`. */
import { addMatches } from "../../completion/adding.ts";
import {
  addAfterSign,
  addCommands,
  addFiles,
  anyFile,
  expandTyped,
  isRunnable,
  type Manner,
  typedSign,
} from "../../completion/default-matches.ts";
import { ignorePrefix, keepingSpecials, specials } from "../../completion/specials.ts";
import { listedWords, splitAtUnescapedBlanks } from "../../completion/word-lists.ts";
import { expandFilename } from "../../expand/filename.ts";
import { globWords } from "../../expand/glob/glob.ts";
import { isDirectory } from "../../sys/file-status.ts";
import { markPattern, unmark } from "../../text/marks.ts";
import type { Options } from "./definitions.ts";
import { expandLeniently } from "./names.ts";

/** A pattern is taken from the directory that has been typed so far, unless it is absolute. */
function addGlobbed(patterns: string, manner: Manner, root: string): void {
  const typedDirectory = specials.PREFIX.slice(0, specials.PREFIX.lastIndexOf("/") + 1);
  const expanded = expandTyped(typedDirectory);
  if (expanded === undefined) return;
  const directory = root + unmark(expanded);
  const names = splitAtUnescapedBlanks(patterns).flatMap((text) => {
    const isAbsolute = root === "" && /^[/~=]/.test(text);
    const paths = expandLeniently(() =>
      globWords([isAbsolute ? expandFilename(markPattern(text), "word") : directory + markPattern(text)])
    );
    // A modifier such as `:t` may have taken the directory off.
    return paths.flatMap((path) => {
      if (path.startsWith(directory)) return path.slice(directory.length);
      return isAbsolute ? [] : path;
    });
  });
  keepingSpecials(() => {
    ignorePrefix(typedDirectory.length);
    addMatches({ ...manner, files: true, directory }, names.map((name) => name.replace(/(?<=.)\/$/s, "")));
  });
}

export function addPaths({ simple, values: { g: patterns, W: roots } }: Options, manner: Manner): void {
  if (patterns === undefined && ![..."f/c"].some((letter) => simple.has(letter))) return;
  const sign = typedSign();
  if (sign !== undefined) return keepingSpecials(() => addAfterSign(sign, manner));
  if (simple.has("c") && (roots === undefined || !specials.PREFIX.includes("/"))) addCommands(manner);
  for (const root of roots === undefined ? [""] : (listedWords(roots) ?? [roots]).map((path) => `${path}/`)) {
    if (simple.has("f")) addFiles(anyFile, manner, root);
    else if (simple.has("c") && root !== "") addFiles(isRunnable, manner, root);
    else if (simple.has("/")) addFiles(isDirectory, manner, root);
    if (patterns !== undefined) addGlobbed(patterns, manner, root);
  }
}
