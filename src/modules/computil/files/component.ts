/** What the styles make of the candidates for one component of a path. */
import { specials } from "../../../completion/specials.ts";
import { splitAtUnescapedBlanks } from "../../../completion/word-lists.ts";
import { patternFromText } from "../../../pattern/pattern.ts";
import { isSet, Option } from "../../../state/options.ts";
import { isSameFile, stat } from "../../../sys/file-status.ts";
import { removeBackslashes, splitAtColon, unescapeColons } from "../spec-reader.ts";

const TRUE = /^(?:true|yes|on|1)$/;
const FALSE = /^(?:false|no|off|0)$/;

/** `skipped` stands between each directory and the component, as `../` may. */
export const pathsWithin = (
  directories: readonly string[],
  skipped: string,
  names: readonly string[],
): string[] => directories.flatMap((directory) => names.map((name) => directory + skipped + name));

/** The paths that the word names as it is, if the accept-exact `style` takes them without looking further. */
export function exactPaths(
  directories: readonly string[],
  skipped: string,
  style: readonly string[],
): string[] {
  const typed = specials.PREFIX + specials.SUFFIX;
  if (typed === "" || style.length === 0 || (style.length === 1 && FALSE.test(style[0]))) return [];
  const acceptsAll = style.length === 1 && TRUE.test(style[0]);
  return pathsWithin(directories, skipped, [removeBackslashes(typed)]).filter((path) =>
    (stat(path) ?? stat(removeBackslashes(path))) &&
    (acceptsAll || style.some((pattern) => patternFromText(pattern)?.matches(path)))
  );
}

/** What the special-dirs and fake-files styles add to the directories' own entries. */
export function unlistedPaths(
  directories: readonly string[],
  skipped: string,
  specialDirectories: string,
  fakeFiles: readonly string[],
): string[] {
  return pathsWithin(directories, skipped, specialNames(specialDirectories))
    .concat(fakeFiles.flatMap((spec) => fakePaths(spec, directories, skipped)));
}

export function withDotFiles(patterns: readonly string[]): readonly string[] {
  if (isSet(Option.GlobDots) || !specials.PREFIX.startsWith(".")) return patterns;
  return patterns.flatMap((pattern) => pattern.startsWith(".") ? pattern : [pattern, `.${pattern}`]);
}

function specialNames(style: string): string[] {
  if (!isSet(Option.GlobDots) && !specials.PREFIX.startsWith(".")) return [];
  if (TRUE.test(style)) return ["..", "."];
  return style === ".." ? [".."] : [];
}

/** `spec` is `directory:name ...`, where the directory may be a pattern. */
function fakePaths(spec: string, directories: readonly string[], skipped: string): string[] {
  const [written, names = ""] = splitAtColon(spec);
  const place = unescapeColons(written);
  const directory = directories.find((candidate) =>
    patternFromText(place)?.matches(candidate) || isSameFile(stat(place), stat(candidate || "."))
  );
  if (directory === undefined) return [];
  return splitAtUnescapedBlanks(names).map((name) => directory + skipped + removeBackslashes(name));
}
