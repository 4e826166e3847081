/** `compfiles`: the steps of `_path_files` that go through every file name. */
import type { Call } from "../../../builtins/builtin.ts";
import { assignReference } from "../../../expand/reference.ts";
import { currentDirectory } from "../../../state/directories.ts";
import { getArray } from "../../../state/values.ts";
import { hasType, isSameFile, lstat, stat } from "../../../sys/file-status.ts";
import { Mode } from "../../../sys/platform.ts";
import { quote } from "../../../text/quote.ts";
import { answerRequest, completionBuiltin, type Requests } from "../requests.ts";
import { removeBackslashes } from "../spec-reader.ts";
import { exactPaths, pathsWithin, unlistedPaths, withDotFiles } from "./component.ts";
import { narrowPatterns } from "./narrowing.ts";

export const compfiles = completionBuiltin({
  minimumOperands: 1,
  run(call) {
    const [option] = call.operands;
    if (!option.startsWith("-")) return call.error(`missing option: ${option}`);
    if (!/^-(?:[pP]-?|[ir])$/.test(option)) return call.error(`invalid option: ${option}`);
    if (call.operands.length <= REQUESTS[option[1]].takes[0]) return call.error("too few arguments");
    return answerRequest(call, REQUESTS, undefined);
  },
});

const REQUESTS: Requests<undefined> = {
  p: { takes: [7, Infinity], answer: (_, operands, call) => extendPaths(call, operands, operands.slice(6)) },
  P: { takes: [6, Infinity], answer: (_, operands, call) => extendPaths(call, operands, ["*(-/)"]) },
  /** `paths-array ignored-array ignore-parents-style start`: adds the paths that the style rules out. */
  i: {
    takes: [4, 4],
    answer(_, [pathsName, ignoredName, style, start], call) {
      const ignored = pathsIn(call, pathsName).filter((path) => isIgnoredParent(path, style, start));
      assignReference(ignoredName, [
        ...getArray(ignoredName) ?? [],
        ...ignored.map((path) => quote(path, "backslash")),
      ]);
    },
  },
  /** `paths-array typed`: keeps the paths whose first component was typed in full; fails if that is ambiguous. */
  r: {
    takes: [2, 2],
    answer(_, [name, typed], call) {
      const paths = pathsIn(call, name);
      if (!typed.includes("/")) return paths.every((path) => path === paths[0]);
      const exact = paths.filter(sharesFirstComponent(typed));
      if (exact.length > 0) return assignReference(name, exact);
      return paths.length === 0 || paths.slice(1).every(sharesFirstComponent(paths[0]));
    },
  },
};

function pathsIn(call: Call, name: string): readonly string[] {
  return getArray(name) ?? call.refuse(`unknown parameter: ${name}`, 0);
}

/**
 * `paths-array accept-exact-array skipped matcher special-dirs fake-files-array`: replaces each path by the
 * patterns for its next component. A hyphen after the option keeps them from being narrowed.
 */
function extendPaths(call: Call, operands: readonly string[], patterns: readonly string[]): void {
  const [name, exactName, skipped, matcher, specialDirectories, fakeName] = operands;
  const narrowed = call.operands[0].endsWith("-") ? patterns : narrowPatterns(patterns, matcher);
  const directories = pathsIn(call, name).map((path) => quote(path, "pattern"));
  const exact = exactPaths(directories, skipped, getArray(exactName) ?? []);
  assignReference(name, [
    ...exact.length > 0 ? exact : pathsWithin(directories, skipped, withDotFiles(narrowed)),
    ...unlistedPaths(directories, skipped, specialDirectories, getArray(fakeName) ?? []),
  ]);
}

function sharesFirstComponent(model: string): (path: string) => boolean {
  const start = `${model.split("/", 1)[0]}/`;
  return (path) => path.startsWith(start);
}

/** Whether `path` is the current directory, or one that it has already passed through since `start`. */
function isIgnoredParent(path: string, style: string, start: string): boolean {
  const status = lstat(path) ?? lstat(removeBackslashes(path));
  if (!hasType(status, Mode.S_IFDIR)) return false;
  if (style.includes("pwd") && isSameFile(status, lstat(currentDirectory()))) return true;
  if (!style.includes("parent") || !path.startsWith(start)) return false;
  for (let end = path.lastIndexOf("/"); end > start.length; end = path.lastIndexOf("/", end - 1)) {
    if (isSameFile(status, stat(path.slice(0, end)))) return true;
  }
  return false;
}
