/** `_path_files`. */
import { collection } from "../../../../completion/collection.ts";
import { quoteInnermost } from "../../../../completion/quoting.ts";
import { ignorePrefix, keepingSpecials, specials } from "../../../../completion/specials.ts";
import { quote } from "../../../../text/quote.ts";
import { Flags } from "../flags.ts";
import { local, run, type Words } from "../shell.ts";
import { Styles } from "../styles.ts";
import { BY_COMPONENT, PathAdder } from "./adding.ts";
import { FILE_FLAGS } from "./patterns.ts";
import { type PathRequest, readRequest } from "./request.ts";
import { PathSearch } from "./search.ts";
import { readTypedPath, type TypedPath } from "./typed-path.ts";

function completeGlobSyntax(): boolean {
  if (!specials.PREFIX.includes("(")) return false;
  local("match", []);
  return run(["_have_glob_qual", specials.PREFIX]) && run(["_compsys_glob_syntax"]);
}

/** Takes the argument of `-P` out of the word, and returns the option if the matches still need it. */
function passPrefix(prefix: string | undefined): Words {
  if (prefix === undefined) return [];
  if (specials.PREFIX.startsWith(prefix)) {
    ignorePrefix(prefix.length);
    return [];
  }
  if (prefix.startsWith(specials.PREFIX)) specials.PREFIX = "";
  return ["-P", prefix];
}

/** The `prefix` value of the expand style: completes as many leading folders as it can, and keeps the rest. */
function expandLeadingFolders(request: PathRequest, typed: TypedPath, search: PathSearch): boolean {
  const { head, components } = typed;
  for (let count = components.length - 1; count > 0; count--) {
    const folders = search.findFolders(count);
    if (folders.length === 0) continue;
    const [written, rest] = [`${components.slice(0, count).join("/")}/`, components.slice(count).join("/")];
    const others = folders.map((folder) => quoteInnermost(folder)).filter((folder) => folder !== written);
    local("__paths", others.map((folder) => folder + rest));
    const options = ["-Q", "-S", "", "-p", head].concat(BY_COMPONENT, request.matching, request.options);
    return others.length > 0 && run(["compadd", ...options, "-a", "__paths"]);
  }
  return false;
}

export function pathFiles(args: Words): boolean {
  const flags = new Flags(args, FILE_FLAGS);
  const separators = new Styles().text("file-split-chars");
  if (separators) run(["compset", "-P", `*[${quote(separators, "pattern")}]`]);
  if (completeGlobSyntax()) return true;

  const request = readRequest(flags, passPrefix(flags.values("P").at(-1)));
  const typed = readTypedPath(request.roots[0]);
  if (typed === undefined) return false;
  const isRooted = typed.headFolder[0] === "/" || /^\.\.?\//.test(specials.PREFIX);
  const searches = (isRooted ? [""] : request.roots).map((root) =>
    new PathSearch(request, typed, root + typed.headFolder)
  );
  let isFound = false;
  for (const search of searches) {
    const { wasPattern } = collection();
    const paths = search.findPaths();
    if (paths.length === 0) continue;
    if (keepingSpecials(() => new PathAdder(request, typed, search.base, paths).add(wasPattern))) {
      isFound = true;
    }
  }
  if (isFound || typed.components.length === 1 || !new Styles("paths").test("expand", "prefix")) {
    return isFound;
  }
  return expandLeadingFolders(request, typed, searches[0]);
}
