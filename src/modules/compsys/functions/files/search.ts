/** Finding the paths that fit the word, every component of which may be cut short. */
import { candidateNames, withNullGlob } from "../../../../completion/file-names.ts";
import { ordinaryStart } from "../../../../completion/matching/sieve.ts";
import { compstate, keepingSpecials, specials } from "../../../../completion/specials.ts";
import { globWords } from "../../../../expand/glob/glob.ts";
import { isSet, Option } from "../../../../state/options.ts";
import { isDirectory } from "../../../../sys/file-status.ts";
import { countCharacters } from "../../../../text/characters.ts";
import { markPattern } from "../../../../text/marks.ts";
import { lastComponent } from "../../../../text/path.ts";
import { quote } from "../../../../text/quote.ts";
import { sortWords } from "../../../../text/sort.ts";
import { exactPaths, unlistedPaths, withDotFiles } from "../../../computil/files/component.ts";
import { matchersOrNone, narrowPatterns } from "../../../computil/files/narrowing.ts";
import { elements, isReplaced, local, run, text, type Words } from "../shell.ts";
import { Styles } from "../styles.ts";
import { ANY_DIRECTORY, ANY_FILE } from "./patterns.ts";
import type { PathRequest } from "./request.ts";
import { type TypedPath, unquoted } from "./typed-path.ts";

/** Whether `_approximate` is at work, so that the word may have errors. */
export const isCorrecting = (): boolean => text("_comp_correct") !== "";

/** Whether `.` and `..` would match, were they listed. */
const admitsDirectories = (pattern: string): boolean => /^\*(?:\(#q[^^]*\)|\(-\/\))?$/s.test(pattern);

const nameStartsWith = (path: string, start: string): boolean =>
  path.startsWith(start, path.lastIndexOf("/") + 1);

function glob(patterns: Words): string[] {
  const paths = withNullGlob(() => globWords(patterns.map((pattern) => markPattern(pattern))));
  return isSet(Option.MarkDirs) ? paths.map((path) => path.replace(/\/$/, "")) : paths;
}

/** All its paths are relative to the `base`. Those of folders are empty or end in a slash. */
export class PathSearch {
  /** The last paths to have been found by the ordinary start of the word. */
  private soughtByStart: Words | undefined;

  constructor(
    private readonly request: PathRequest,
    private readonly typed: TypedPath,
    readonly base: string,
  ) {}

  findPaths(): Words {
    const last = this.typed.components.length - 1;
    const complete = (folders: Words): Words => this.entriesOf(folders, last, this.request.patterns);
    if (last === 0) return complete([""]);
    // A path whose folders are all written out wins over any other reading, and is far quicker to look at.
    const written = `${unquoted(this.typed.components.slice(0, last).join("/"))}/`;
    const paths = !`/${written}`.includes("//") && isDirectory(this.base + written)
      ? complete([written])
      : [];
    if (paths.length > 0) return paths;
    const found = complete(this.findFolders(last));
    return isCorrecting() ? this.preferringTyped(found) : found;
  }

  /** Where a folder had to be corrected, the last component is not, unless it must be. */
  private preferringTyped(paths: Words): Words {
    const name = unquoted(this.typed.components.at(-1)!);
    const asTyped = paths.filter((path) => nameStartsWith(path, name));
    return asTyped.length > 0 ? asTyped : paths;
  }

  /** Those that fit the first `count` components. */
  findFolders(count: number): Words {
    let folders: Words = [""];
    for (let index = 0; index < count; index++) {
      folders = this.subfoldersOf(folders, index).map((folder) => `${folder}/`);
    }
    return folders;
  }

  private subfoldersOf(folders: Words, index: number): Words {
    const component = this.typed.components[index];
    const name = unquoted(component);
    const written = folders.map((folder) => folder + name);
    const isSqueezed = component === "" && new Styles("paths").test("squeeze-slashes");
    if (component === "." || component === ".." || isSqueezed) return written;
    // A folder can be there though its parent does not list it.
    const exact = name === "" ? [] : written.filter((path) => isDirectory(this.base + path));
    const listed = exact.length > 0 && isCorrecting() ? [] : this.entriesOf(folders, index, [ANY_DIRECTORY]);
    return [...new Set(listed.concat(exact))];
  }

  /** What the folders hold that matches one of the patterns, and fits the component. */
  private entriesOf(folders: Words, index: number, patterns: Words): Words {
    if (folders.length === 0) return [];
    const { components, current, beforeCursor, afterCursor } = this.typed;
    return keepingSpecials(() => {
      specials.PREFIX = index === current ? beforeCursor : components[index];
      specials.SUFFIX = index === current ? afterCursor : "";
      return this.matching(this.candidates(folders, patterns));
    });
  }

  private candidates(folders: Words, patterns: Words): Words {
    const styles = new Styles("paths");
    const places = folders.map((folder) => this.base + folder);
    const exact = exactPaths(places, "", styles.list("accept-exact") ?? []);
    const fakeFiles = new Styles().list("fake-files") ?? [];
    const specialDirectories = patterns.some(admitsDirectories) ? styles.text("special-dirs") : undefined;
    const unlisted = unlistedPaths(places, "", specialDirectories ?? "", fakeFiles);
    const found = exact.length > 0 ? this.relative(exact) : this.listed(folders, patterns);
    const paths = unlisted.length === 0 ? found : found.concat(this.relative(unlisted));
    return patterns.length > 1 ? [...new Set(paths)] : paths;
  }

  private relative(paths: Words): Words {
    return this.base === "" ? paths : paths.map((path) => path.slice(this.base.length));
  }

  private listed(folders: Words, patterns: Words): Words {
    if (folders.length === 1 && patterns.length === 1 && patterns[0] === ANY_FILE) {
      return this.allIn(folders[0]);
    }
    // To narrow the patterns by what has been typed would rule out every correction.
    const narrowed = withDotFiles(
      isCorrecting() ? patterns : narrowPatterns(patterns, this.request.specification),
    );
    const places = folders.map((folder) => quote(this.base + folder, "pattern"));
    return this.relative(glob(places.flatMap((place) => narrowed.map((pattern) => place + pattern))));
  }

  /** The commonest search needs no pattern, and seldom an order. */
  private allIn(folder: string): Words {
    const { specification, keepsOrder } = this.request;
    const isLiteral = !isCorrecting() && !compstate.get("pattern_match");
    const matchers = matchersOrNone(specification);
    const names = candidateNames(
      this.base + folder,
      isLiteral && matchers ? specials.PREFIX : "",
      matchers ?? [],
    );
    const needsOrder = keepsOrder || specification !== "" || isReplaced("compadd");
    const ordered = needsOrder ? sortWords(names, { numeric: isSet(Option.NumericGlobSort) }) : names;
    const paths = folder === "" ? ordered : ordered.map((name) => folder + name);
    if (isLiteral && matchers?.length === 0) this.soughtByStart = paths;
    return paths;
  }

  /** Whether they plainly all match, as most do that were sought by their start. */
  private areAllTyped(paths: Words): boolean {
    const { PREFIX, SUFFIX } = specials;
    const isPlain = SUFFIX === "" && ordinaryStart(PREFIX) === PREFIX && !isReplaced("compadd");
    return isPlain && (paths === this.soughtByStart || paths.every((path) => nameStartsWith(path, PREFIX)));
  }

  /** Those whose last component matches the word. */
  private matching(paths: Words): Words {
    const typed = specials.PREFIX + specials.SUFFIX;
    if (typed === "" || paths.length === 0) return paths;
    if (this.areAllTyped(paths)) return paths;
    local("__paths", paths.slice());
    local("__names", paths.map(lastComponent));
    // A component with no more characters than may be wrong would match anything.
    const isTooShort = isCorrecting() && countCharacters(typed) <= Number(text("_comp_correct"));
    run([
      ...isTooShort ? ["builtin"] : [],
      "compadd",
      "-D",
      "__paths",
      ...this.request.matching,
      "-a",
      "__names",
    ]);
    return elements("__paths");
  }
}
