/** `_files`: file names, in the steps that the file-patterns style gives. */
import { Flags } from "../flags.ts";
import { append, elements, local, run, type Words } from "../shell.ts";
import { Styles } from "../styles.ts";
import {
  ANY_DIRECTORY,
  ANY_FILE,
  FILE_FLAGS,
  fillPattern,
  ignoredPatterns,
  wantedPatterns,
} from "./patterns.ts";

/** One `pattern:tag:description` of the style. */
interface Kind {
  readonly pattern: string;
  readonly tag: string;
  readonly description: string;
}

/** The kinds of file that are offered together. */
type Step = readonly Kind[];

const kind = (pattern: string, tag: string, description = ""): Kind => ({ pattern, tag, description });

function parseKind(word: string): Kind {
  const [, pattern, tag = "files", description] = /^((?:[^:\\]|\\.?)*)(?::([^:]*)(?::(.*))?)?$/s
    .exec(word.replaceAll("\\ ", " "))!;
  return kind(pattern.replaceAll("\\:", ":"), tag, description);
}

const parseStep = (value: string): Step => value.match(/(?:\\ |[^ \t\n])+/g)?.map(parseKind) ?? [];

function firstStep(wanted: string, listsDirectoriesFirst: boolean | undefined): Step {
  if (listsDirectoriesFirst) {
    return [kind(ANY_DIRECTORY, "directories", "directory"), kind("%p(#q^-/)", "globbed-files")];
  }
  if (wanted === ANY_DIRECTORY) return [kind("%p", "directories")];
  return [kind("%p", "globbed-files"), kind(ANY_DIRECTORY, "directories")];
}

function stepsFor(wanted: string): Step[] {
  const styles = new Styles();
  return styles.list("file-patterns")?.map(parseStep).filter((step) => step.length > 0) ??
    [firstStep(wanted, styles.test("list-dirs-first")), [kind(ANY_FILE, "all-files")]];
}

class FileOffer {
  private readonly wanted: string;
  /** Nested tags reuse `$_comp_ignore`, so the caller's patterns are copied first. */
  private readonly ignored: Words;
  private hasTriedAll = false;

  constructor(private readonly flags: Flags) {
    this.wanted = wantedPatterns(flags);
    this.ignored = ignoredPatterns(flags.values("F")[0]).slice();
  }

  make(): boolean {
    for (const step of stepsFor(this.wanted)) {
      run(["_tags", ...step.map(({ tag }) => tag)]);
      while (run(["_tags"])) if (this.offerStep(step)) return true;
      if (this.hasTriedAll) break;
    }
    return false;
  }

  private offerStep(step: Step): boolean {
    const coversDirectories = this.wanted === ANY_FILE && step[0].pattern === "%p" &&
      step[0].tag === "globbed-files";
    let isFound = false;
    for (const { pattern, tag, description } of step) {
      if ((coversDirectories && pattern === ANY_DIRECTORY) || !run(["_requested", tag])) continue;
      if (this.offerKind(kind(fillPattern(pattern, this.wanted), tag, description))) isFound = true;
    }
    return isFound;
  }

  private offerKind({ pattern, tag, description }: Kind): boolean {
    const { flags } = this;
    const heading = flags.words("XJV");
    let isFound = false;
    while (run(["_next_label", tag, "expl", description || (flags.has("X") ? "" : "file")])) {
      // The caller's heading and group go first and so prevail, unless the style describes the files.
      const own = description === "" ? heading.concat(elements("expl")) : elements("expl").concat(heading);
      append("_comp_ignore", this.ignored);
      if (flags.has("F")) own.push("-F", "_comp_ignore");
      const options = ["-g", pattern, ...flags.words("Mox", "WPSqrR12n"), ...own];
      if (run(["_path_files", ...options]) || run(["_compsys_recursive_files", tag, ...options])) {
        isFound = true;
      }
    }
    this.hasTriedAll ||= pattern === ANY_FILE;
    return isFound;
  }
}

export function files(args: Words): boolean {
  local("expl");
  return new FileOffer(new Flags(args, FILE_FLAGS)).make();
}
