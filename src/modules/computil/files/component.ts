/** The patterns that give the candidates for one component of a path. */
import { specials } from "../../../completion/specials.ts";
import { patternFromText } from "../../../pattern/pattern.ts";
import { isSet, Option } from "../../../state/options.ts";
import { isSameFile, stat } from "../../../sys/file-status.ts";
import { removeBackslashes, splitAtColon, unescapeColons } from "../spec-reader.ts";

export interface FileStyles {
  readonly acceptExact: readonly string[];
  readonly specialDirectories: string;
  readonly fakeFiles: readonly string[];
}

const TRUE = /^(?:true|yes|on|1)$/;
const FALSE = /^(?:false|no|off|0)$/;

/** `directories` are quoted as patterns. `skipped` stands between each and the component, as `../` may. */
export function componentPatterns(
  directories: readonly string[],
  skipped: string,
  patterns: readonly string[],
  styles: FileStyles,
): string[] {
  const within = (names: readonly string[]) =>
    directories.flatMap((directory) => names.map((name) => directory + skipped + name));
  const typed = specials.PREFIX + specials.SUFFIX;
  const exact = typed === "" ? [] : acceptedPaths(within([removeBackslashes(typed)]), styles.acceptExact);
  return [
    ...exact.length > 0 ? exact : within(withDotFiles(patterns)),
    ...within(specialNames(styles.specialDirectories)),
    ...styles.fakeFiles.flatMap((spec) => fakePaths(spec, directories, skipped)),
  ];
}

function acceptedPaths(paths: readonly string[], style: readonly string[]): string[] {
  if (style.length === 0 || (style.length === 1 && FALSE.test(style[0]))) return [];
  const acceptsAll = style.length === 1 && TRUE.test(style[0]);
  return paths.filter((path) =>
    (stat(path) ?? stat(removeBackslashes(path))) &&
    (acceptsAll || style.some((pattern) => patternFromText(pattern)?.matches(path)))
  );
}

function withDotFiles(patterns: readonly string[]): readonly string[] {
  if (isSet(Option.GlobDots) || !specials.PREFIX.startsWith(".")) return patterns;
  return patterns.flatMap((pattern) => pattern.startsWith(".") ? pattern : [pattern, `.${pattern}`]);
}

function specialNames(style: string): string[] {
  if (!isSet(Option.GlobDots) && !specials.PREFIX.startsWith(".")) return [];
  return TRUE.test(style) ? ["..", "."] : style === ".." ? [".."] : [];
}

/** `spec` is `directory:name ...`, where the directory may be a pattern. */
function fakePaths(spec: string, directories: readonly string[], skipped: string): string[] {
  const [written, names = ""] = splitAtColon(spec);
  const place = unescapeColons(written);
  const directory = directories.find((candidate) =>
    patternFromText(place)?.matches(candidate) || isSameFile(stat(place), stat(candidate || "."))
  );
  if (directory === undefined) return [];
  return (names.match(/(?:\\.|[^ \t\n])+/gs) ?? []).map((name) =>
    directory + skipped + removeBackslashes(name)
  );
}
