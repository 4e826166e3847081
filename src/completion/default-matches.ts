/** Completion without a completion function: commands, files, parameters and the like, by the context. */
import { line } from "../editor/line.ts";
import { builtins } from "../exec/builtin-table.ts";
import { globWords } from "../expand/glob/glob.ts";
import { expandAsWord } from "../expand/text.ts";
import { hasWildcards, patternFromText } from "../pattern/pattern.ts";
import { aliases, reservedWords } from "../state/aliases.ts";
import { hashDirectories, hashedCommands, searchPath } from "../state/commands.ts";
import { attemptQuietly } from "../state/diagnostics.ts";
import { nameAllHomeDirectories, namedDirectories } from "../state/directories.ts";
import { functions } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import { Attribute } from "../state/parameter.ts";
import { declaredParameters } from "../state/scope.ts";
import { searchLists } from "../state/specials/paths.ts";
import { getAssociation } from "../state/values.ts";
import { isDirectory } from "../sys/file-status.ts";
import { isProgram } from "../sys/files.ts";
import { marked, unmark } from "../text/marks.ts";
import { isPlainWord, quote } from "../text/quote.ts";
import { sortWords } from "../text/sort.ts";
import { addMatches, type AddRequest } from "./adding.ts";
import { collection } from "./collection.ts";
import { candidateNames } from "./file-names.ts";
import { quoteForLine, QUOTES } from "./quoting.ts";
import { compstate, ignorePrefix, ignoreSuffix, keepingSpecials, specials } from "./specials.ts";

type FileTest = (path: string) => boolean;

/** How matches are to be added, where `compctl` has a say. */
export type Manner = Partial<AddRequest>;

export const anyFile: FileTest = () => true;
export const isRunnable: FileTest = (path) => isDirectory(path) || isProgram(path);

/** What typed text stands for, as a marked string. Completing never runs a command in it. */
export function expandTyped(text: string): string | undefined {
  if (isPlainWord(text)) return text;
  const [level] = specials.quotes;
  const source = level === "\\" ? text : QUOTES[level].opener + text + QUOTES[level].closer;
  if (level !== "'" && /(?:^|[^\\])(?:\\\\)*(?:`|[$<>=]\(|\$\[|\$\{\()/.test(text)) return undefined;
  return attemptQuietly(() => expandAsWord(source));
}

/** Under GLOB_COMPLETE, with a pattern among the directories. */
function addPathsByPattern(test: FileTest, manner: Manner): void {
  const [before, after] = [expandTyped(specials.IPREFIX + specials.PREFIX), expandTyped(specials.SUFFIX)];
  const paths = attemptQuietly(() => globWords([before + marked("*") + after])) ?? [];
  specials.PREFIX = specials.IPREFIX + specials.PREFIX;
  addMatches({ ...manner, files: true, matching: false }, paths.filter(test));
}

/** The order in which they are added counts only for matchers, and in a group that is not sorted. */
function namesIn(directory: string, test: FileTest, manner: Manner): readonly string[] {
  const { matching = true, matchers = [], prefix, ordering } = manner;
  const isLiteral = matching && !prefix && !compstate.get("pattern_match");
  const candidates = candidateNames(directory, isLiteral ? specials.PREFIX : "", matchers);
  const names = test === anyFile ? candidates : candidates.filter((name) => test(directory + name));
  return matchers.length > 0 || ordering?.sorted === false ? sortWords(names) : names;
}

/** Names that end as `fignore` says are offered only where there are no others. */
function addFilesOfWord(test: FileTest, manner: Manner, root: string): void {
  const typedDirectory = specials.PREFIX.slice(0, specials.PREFIX.lastIndexOf("/") + 1);
  const expanded = expandTyped(typedDirectory);
  if (expanded === undefined) return;
  if (hasWildcards(expanded) && compstate.get("pattern_match")) return addPathsByPattern(test, manner);
  const directory = root + unmark(expanded);
  const rest = /\/.*/s.exec(specials.SUFFIX)?.[0] ?? "";
  ignorePrefix(typedDirectory.length);
  ignoreSuffix(rest.length);
  const names = namesIn(directory, rest === "" ? test : isDirectory, manner);
  const ignored = searchLists.FIGNORE.elements.flatMap((ending) =>
    patternFromText(`?*${quote(ending, "pattern")}`) ?? []
  );
  // A name is quoted here so that a tilde at its start is too.
  const tildes = names.filter((name) => name[0] === "~").map((name) => quoteForLine(name));
  const others = tildes.length === 0 ? names : names.filter((name) => name[0] !== "~");
  const add = (some: readonly string[], quotes: boolean): void => {
    const request = { ...manner, files: true, directory, quotes, suffix: rest === "" ? manner.suffix : "" };
    if (!addMatches({ ...request, ignored }, some) && collection().count === 0) addMatches(request, some);
  };
  add(others, true);
  if (tildes.length > 0) add(tildes, false);
}

/** `root` comes before the word, unseen. */
export function addFiles(test: FileTest, manner: Manner, root = ""): void {
  keepingSpecials(() => addFilesOfWord(test, manner, root));
}

export function externalCommands(): string[] {
  if (isSet(Option.HashListAll)) hashDirectories();
  return hashedCommands().names();
}

export function addCommands(manner: Manner): void {
  if (specials.PREFIX.includes("/")) return addFiles(isRunnable, manner);
  const names = [aliases, reservedWords, functions, builtins].flatMap((table) => table.names());
  const isReserved = (name: string): boolean => reservedWords.get(name) !== undefined;
  addMatches(manner, [...names.filter((name) => !isReserved(name)), ...externalCommands()]);
  addMatches({ ...manner, quotes: false }, names.filter(isReserved));
  if (searchPath().some((directory) => directory === "" || directory === ".")) addFiles(isRunnable, manner);
  else if (isSet(Option.AutoCd)) addFiles(isDirectory, manner);
}

function addParameters(manner: Manner): void {
  const names = declaredParameters().filter((parameter) => !parameter.has(Attribute.Unset)).map(({ name }) =>
    name
  );
  addMatches({ ...manner, parameters: true, quotes: false }, names);
}

function addInExpression(manner: Manner): void {
  const keys = getAssociation(compstate.get("parameter") ?? "")?.keys();
  if (keys !== undefined) {
    return void addMatches({ ...manner, suffix: line.text[collection().word.end] === "]" ? "" : "]" }, keys);
  }
  ignorePrefix(specials.PREFIX.search(/[\w\x80-\xff]*$/));
  ignoreSuffix(/[^\w\x80-\xff].*/s.exec(specials.SUFFIX)?.[0].length ?? 0);
  addParameters(manner);
}

function addInCondition(manner: Manner): void {
  const previous = specials.words[specials.CURRENT - 2];
  if (previous === "-o") return void addMatches(manner, getAssociation("options")?.keys() ?? []);
  addFiles(anyFile, manner);
  if (!/^-(?:.|nt|ot|ef)$/.test(previous)) addParameters(manner);
}

/** `~name` and `=command`. */
export function addAfterSign(sign: string, manner: Manner): void {
  ignorePrefix(1);
  if (sign === "=") return void addMatches(manner, [...externalCommands(), ...aliases.names()]);
  nameAllHomeDirectories();
  addMatches(
    { ...manner, suffix: "/", removal: isSet(Option.AutoRemoveSlash) ? {} : undefined },
    namedDirectories.names(),
  );
}

export function typedSign(): string | undefined {
  return specials.quotes[0] === "\\" ? /^[~=](?=[^/]*$)/.exec(specials.PREFIX)?.[0] : undefined;
}

/** A file name may start after a colon in a value, and under MAGIC_EQUAL_SUBST after `name=`. */
export function ignoreAssignedName(): void {
  if (compstate.get("context") === "value") ignorePrefix(specials.PREFIX.lastIndexOf(":") + 1);
  else if (isSet(Option.MagicEqualSubst)) ignorePrefix(/^[^=]+=/.exec(specials.PREFIX)?.[0].length ?? 0);
}

export function addDefaultMatches(manner: Manner = {}): void {
  const context = compstate.get("context")!;
  if (context.endsWith("parameter")) return addParameters(manner);
  if (context === "math" || context === "subscript") return addInExpression(manner);
  ignoreAssignedName();
  const sign = typedSign();
  if (sign !== undefined) addAfterSign(sign, manner);
  else if (context === "condition") addInCondition(manner);
  else if (context === "command" && specials.CURRENT === 1) addCommands(manner);
  else addFiles(anyFile, manner);
}
