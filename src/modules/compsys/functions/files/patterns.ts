/** The patterns that files are to match. */
import type { Flags } from "../flags.ts";
import { referencedElements, splitAtBlanks, type Words } from "../shell.ts";

export const ANY_FILE = "*";
export const ANY_DIRECTORY = "*(-/)";

/** The options that `_files` and `_path_files` know. */
export const FILE_FLAGS = "g:/fW:F:P:S:qr:R:M:J:V:X:x:o:12n";

/** What `-f`, `-/` and `-g` ask for, with blanks between the patterns. */
export function wantedPatterns(flags: Flags): string {
  const globs = flags.values("g").concat(flags.has("/") ? ANY_DIRECTORY : []);
  return flags.has("f") || globs.length === 0 ? ANY_FILE : globs.join(" ");
}

/** The argument of `-F`: patterns in parentheses, or the name of an array. */
export function ignoredPatterns(argument: string | undefined): Words {
  if (argument === undefined) return [];
  return /^\(.*\)$/s.test(argument) ? splitAtBlanks(argument.slice(1, -1)) : referencedElements(argument);
}

/** A blank that is escaped, or within parentheses or brackets, is part of the pattern. */
function isUnfinished(pattern: string): boolean {
  const live = pattern.replace(/\\./gs, "");
  return live.endsWith("\\") || live.split(/[([]/).length > live.split(/[)\]]/).length;
}

function expandBraces(pattern: string): string[] {
  const [, before, alternatives, after] = /^(|.*[^\\$])\{([^{}]*,[^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  return alternatives?.split(",").flatMap((alternative) => expandBraces(before + alternative + after)) ??
    [pattern];
}

/** Expands braces too. Glob qualifiers come back as `(#q...)`, the form that lets more of them follow. */
export function splitPatterns(text: string): string[] {
  if (text === ANY_FILE) return [text];
  const patterns: string[] = [];
  for (const piece of splitAtBlanks(text)) {
    const continues = patterns.length > 0 && isUnfinished(patterns.at(-1)!);
    patterns.push(continues ? `${patterns.pop()} ${piece}` : piece);
  }
  return patterns.flatMap(expandBraces).map((pattern) =>
    pattern.replace(/(?<=[^\\])\(([^#|~()][^|~()]*)\)$/, "(#q$1)")
  );
}

/** A pattern of the file-patterns style, with each of the wanted patterns in place of `%p`. */
export function fillPattern(template: string, wanted: string): string {
  if (template === "%p") return wanted;
  if (!template.includes("%p")) return template;
  return splitPatterns(template)
    .flatMap((part) => splitPatterns(wanted).map((pattern) => part.split("%p").join(pattern))).join(" ");
}
