/** Adding the paths that were found. The list shows the first component in which they differ. */
import { collection } from "../../../../completion/collection.ts";
import { quoteInnermost } from "../../../../completion/quoting.ts";
import { compstate, specials } from "../../../../completion/specials.ts";
import { hasType, isSameFile, lstat, stat } from "../../../../sys/file-status.ts";
import { Mode } from "../../../../sys/platform.ts";
import { isPlainWord, quote } from "../../../../text/quote.ts";
import { elements, local, run, text, type Words } from "../shell.ts";
import { Styles } from "../styles.ts";
import type { PathRequest } from "./request.ts";
import { isCorrecting } from "./search.ts";
import { type TypedPath, unquoted } from "./typed-path.ts";

/** Lets each component be completed by itself. */
export const BY_COMPONENT: Words = ["-M", "r:|/=* r:|=*"];

/** `followsPrefix` is as for `quoteInnermost`. */
function addPaths(options: Words, paths: Words, followsPrefix: boolean): boolean {
  const needsQuotes = specials.inBraces || !isPlainWord(paths.join(""));
  local("__paths", needsQuotes ? paths.map((path) => quoteInnermost(path, followsPrefix)) : paths.slice());
  return run(["compadd", ...options, "-a", "__paths"]);
}

const firstComponent = (path: string): string => path.split("/", 1)[0];

const hasWildcard = (typed: string): boolean => /[[\]*?#~^|<>]/.test(typed.replace(/\\./gs, ""));

/** It changes `$PREFIX` and `$SUFFIX`. */
export class PathAdder {
  /** The leading folders that all the paths share, and what stands for them and the head on the line. */
  private shared = "";
  private typedFolders: string;
  /** That of the component with which the paths now start. */
  private index = 0;

  constructor(
    private readonly request: PathRequest,
    private readonly typed: TypedPath,
    private readonly base: string,
    private paths: Words,
  ) {
    this.typedFolders = typed.head;
  }

  /** `wasPattern` is whether a pattern had been matched before the search for these paths. */
  add(wasPattern: boolean): boolean {
    const { components, current, beforeCursor, afterCursor } = this.typed;
    const last = components.length - 1;
    while (this.index < last && this.passSharedFolder()) this.index++;
    const { index } = this;
    if (index < last) {
      specials.PREFIX = this.typedFolders + components[index];
      specials.SUFFIX = `/${components.slice(index + 1).join("/")}`;
      return this.addAmbiguousFolders();
    }
    specials.PREFIX = this.typedFolders + (current === last ? beforeCursor : components[last]);
    specials.SUFFIX = current === last ? afterCursor : "";
    const isFound = this.addNames();
    // A pattern that stands for one folder leaves nothing to choose, so it starts no menu.
    if (last > 0 && compstate.get("pattern_match") && !isCorrecting() && !hasWildcard(components[last])) {
      collection().wasPattern = wasPattern;
    }
    return isFound;
  }

  /** Returns whether there was one. A folder that was typed in full wins over the others. */
  private passSharedFolder(): boolean {
    const { paths, index, typed: { components, current, afterCursor } } = this;
    const written = unquoted(components[index]);
    const isWritten = paths.some((path) => path.startsWith(`${written}/`));
    const name = isWritten ? written : firstComponent(paths[0]);
    const within = paths.filter((path) => path.startsWith(`${name}/`));
    if (!isWritten && within.length < paths.length) return false;
    this.paths = within.map((path) => path.slice(name.length + 1));
    this.shared += `${name}/`;
    // The cursor in a component lets more match than the typed text would when it is no longer there.
    this.typedFolders += `${
      index === current && afterCursor !== "" ? quoteInnermost(name) : components[index]
    }/`;
    return true;
  }

  private options(): string[] {
    const { request, typed: { head, components } } = this;
    const hidden = head + quoteInnermost(this.shared, head !== "");
    // compadd cannot match a pattern against a hidden prefix, and each component has been matched already.
    const isMatched = (isCorrecting() && (head !== "" || components.length > 1)) ||
      (compstate.get("pattern_match") && this.typedFolders !== hidden && hasWildcard(components.join("/")));
    const matching = isMatched
      ? ["-U", "-i", specials.IPREFIX, "-I", specials.ISUFFIX]
      : BY_COMPONENT.concat(request.matching);
    return ["-Qf", "-p", hidden, "-W", this.base + this.shared].concat(request.options, matching);
  }

  /** The paths differ in a folder that more of the word follows. */
  private addAmbiguousFolders(): boolean {
    const styles = new Styles("paths");
    const insertion = compstate.get("insert") ?? "";
    const addWhole = (): boolean => addPaths(this.options().concat(this.request.suffix), this.paths, true);
    if (styles.test("ambiguous")) compstate.set("to_end", "");
    // Whole paths let the later components be filled in as far as they agree.
    if (styles.test("expand", "suffix")) return addWhole();
    if (!/^(?:auto)?menu(?::|$)/.test(insertion) && styles.test("list-suffixes")) return addWhole();

    const endsInPattern = hasWildcard(specials.SUFFIX);
    if (compstate.get("pattern_match") && insertion !== "" && !isCorrecting() && !endsInPattern) {
      // A match takes the place of the whole pattern. Only if no path ends as typed may its last component go on.
      if (addWhole()) return true;
      specials.SUFFIX += "*";
      return addWhole();
    }
    return addPaths(
      [...this.options(), "-s", specials.SUFFIX],
      [...new Set(this.paths.map(firstComponent))],
      true,
    );
  }

  private addNames(): boolean {
    const { suffix, ignored } = this.request;
    const options = this.options();
    if (specials.ISUFFIX !== "" && suffix.length === 0) options.push("-S", "");
    const patterns = ignored.concat(this.ignoredParents());
    local("__ignored", patterns);
    if (patterns.length > 0) options.push("-F", "__ignored");
    local("__paths", this.paths.slice());
    local("listopts", []);
    local("listfiles", []);
    run(["_list_files", "__paths", this.base + this.shared]);
    return addPaths(
      options.concat(suffix, elements("listopts")),
      elements("__paths"),
      this.typed.head + this.shared !== "",
    );
  }

  /** Patterns for the names that the ignore-parents style rules out. */
  private ignoredParents(): string[] {
    const { base, shared } = this;
    const style = text("_comp_no_ignore") === "" ? new Styles().text("ignore-parents") : undefined;
    if (style === undefined || (style.includes("..") && !(this.typed.head + shared).includes("../"))) {
      return [];
    }
    if (style.includes("directory") && !this.request.patterns[0].startsWith("*(#q-/)")) return [];
    const parents = [...shared.matchAll(/\//g)].map(({ index }) => base + shared.slice(0, index + 1));
    const places = [...style.includes("pwd") ? ["."] : [], ...style.includes("parent") ? parents : []].map(
      stat,
    );
    if (places.length === 0) return [];
    return this.paths.filter((name) => {
      const status = lstat(base + shared + name);
      return hasType(status, Mode.S_IFDIR) && places.some((place) => isSameFile(status, place));
    }).map((name) => `(|*/)(${quote(name, "pattern")}|${quote(quote(name, "backslash"), "pattern")})`);
  }
}
