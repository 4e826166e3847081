/** What a call of `_path_files` asks for, by its options and the styles. */
import { isSet, Option } from "../../../../state/options.ts";
import { quote } from "../../../../text/quote.ts";
import { Flags } from "../flags.ts";
import { elements, evaluate, isPresent, local, referencedElements, run, text, type Words } from "../shell.ts";
import { Styles } from "../styles.ts";
import {
  ANY_DIRECTORY,
  ANY_FILE,
  FILE_FLAGS,
  ignoredPatterns,
  splitPatterns,
  wantedPatterns,
} from "./patterns.ts";

export interface PathRequest {
  /** The folders to look in. Each is empty or ends in a slash. */
  readonly roots: Words;
  readonly patterns: Words;
  readonly ignored: Words;
  /** For `compadd`: the matchers, the options that give a suffix, and all the others. */
  readonly matching: Words;
  readonly suffix: Words;
  readonly options: Words;
  /** The match specifications in `matching`, joined. */
  readonly specification: string;
  /** The list will show the files in the order in which they are added. */
  readonly keepsOrder: boolean;
}

/** The argument of `-W`: folders in parentheses, the name of a parameter, or one folder. */
function foldersIn(argument: string): Words {
  if (/^[A-Za-z_]\w*(?:\[.*\])?$/s.test(argument)) return referencedElements(argument);
  if (!/^\(.*\)$/s.test(argument)) return [argument];
  local("__roots", []);
  evaluate(`__roots=${argument}`);
  return elements("__roots");
}

function rootsOf(flags: Flags): Words {
  const folders = flags.has("W") ? foldersIn(flags.values("W").at(-1)!) : [];
  return folders.length === 0 ? [""] : folders.map((folder) => folder.replace(/[^/]$/, "$&/"));
}

const SORT_KEYS: readonly (readonly [RegExp, string])[] = [
  [/size/, "L"],
  [/links/, "l"],
  [/modification|time|date/, "m"],
  [/access/, "a"],
  [/inode|change/, "c"],
];

/** The glob qualifier for a value of the file-sort style, unless that asks for the usual order. */
function sortQualifier(order: string): string {
  const key = SORT_KEYS.find(([words]) => words.test(order))?.[1] ?? "n";
  const sorting = (order.includes("reverse") ? "O" : "o") + key;
  return sorting === "on" ? "" : `(#q${order.includes("follow") ? "-" : ""}${sorting})`;
}

/** A caller that names no group and no heading gets those of the usual tag. */
function withDescription(flags: Flags, wanted: string): Flags {
  if (flags.has("JVX")) return flags;
  const [tag, description] = wanted === ANY_DIRECTORY ? ["directories", "directory"] : ["files", "file"];
  local("expl");
  run(["_description", tag, "expl", description]);
  return new Flags(flags.words(FILE_FLAGS).concat(elements("expl")), FILE_FLAGS);
}

function ignoredBy(flags: Flags, wanted: string): Words {
  const ignored = flags.values("F").flatMap(ignoredPatterns);
  if (ignored.some(isPresent) || wanted !== ANY_FILE || text("_comp_no_ignore") !== "") return ignored;
  return elements("fignore").filter(isPresent).map((ending) => `?*${quote(ending, "pattern")}`);
}

/** `prefix` is the option `-P`, unless the word has that already. */
export function readRequest(given: Flags, prefix: Words): PathRequest {
  const roots = rootsOf(given);
  const wanted = wantedPatterns(given);
  const flags = withDescription(given, wanted);
  const specifications = flags.has("M") || isSet(Option.CaseGlob)
    ? flags.values("M")
    : ["m:{a-zA-Z}={A-Za-z}"];
  const order = new Styles().text("file-sort");
  const sorting = order === undefined ? "" : sortQualifier(order);
  return {
    roots,
    patterns: splitPatterns(wanted).map((pattern) => pattern + sorting),
    ignored: ignoredBy(flags, wanted),
    matching: specifications.flatMap((specification) => ["-M", specification]),
    suffix: flags.words("", "SqrR"),
    options: (sorting === "" ? [] : ["-o", "nosort"]).concat(prefix, flags.words("JVXxo", "12n")),
    specification: specifications.join(" "),
    keepsOrder: flags.has("Vo"),
  };
}
