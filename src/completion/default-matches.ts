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
import { getArray, getAssociation } from "../state/values.ts";
import { isDirectory } from "../sys/file-status.ts";
import { isProgram, readDirectory } from "../sys/files.ts";
import { marked, unmark } from "../text/marks.ts";
import { quote } from "../text/quote.ts";
import { addMatches } from "./adding.ts";
import { collection } from "./collection.ts";
import { quoteForLine, QUOTES } from "./quoting.ts";
import { compstate, ignorePrefix, ignoreSuffix, specials } from "./specials.ts";

type FileTest = (path: string) => boolean;

const anyFile: FileTest = () => true;
const isRunnable: FileTest = (path) => isDirectory(path) || isProgram(path);

/** What typed text stands for, as a marked string. Completing never runs a command in it. */
function expandTyped(text: string): string | undefined {
  const [level] = specials.quotes;
  const source = level === "\\" ? text : QUOTES[level].opener + text + QUOTES[level].closer;
  if (level !== "'" && /(?:^|[^\\])(?:\\\\)*(?:`|[$<>=]\(|\$\[|\$\{\()/.test(text)) return undefined;
  return attemptQuietly(() => expandAsWord(source));
}

/** Under GLOB_COMPLETE, with a pattern among the directories. */
function addPathsByPattern(test: FileTest): void {
  const [before, after] = [expandTyped(specials.IPREFIX + specials.PREFIX), expandTyped(specials.SUFFIX)];
  const paths = attemptQuietly(() => globWords([before + marked("*") + after])) ?? [];
  specials.PREFIX = specials.IPREFIX + specials.PREFIX;
  addMatches({ files: true, matching: false }, paths.filter(test));
}

/** Names that end as `fignore` says are offered only where there are no others. */
function addFiles(test: FileTest): void {
  const saved = { ...specials };
  const typedDirectory = specials.PREFIX.slice(0, specials.PREFIX.lastIndexOf("/") + 1);
  const expanded = expandTyped(typedDirectory);
  if (expanded === undefined) return;
  if (hasWildcards(expanded) && compstate.get("pattern_match")) return addPathsByPattern(test);
  const directory = unmark(expanded);
  const rest = /\/.*/s.exec(specials.SUFFIX)?.[0] ?? "";
  ignorePrefix(typedDirectory.length);
  ignoreSuffix(rest.length);
  const showsHidden = specials.PREFIX.startsWith(".") || isSet(Option.GlobDots);
  const names = (readDirectory(directory || ".") ?? []).map(({ name }) => name)
    .filter((name) =>
      (showsHidden || name[0] !== ".") && (rest === "" ? test : isDirectory)(directory + name)
    );
  const ignored = (getArray("fignore") ?? []).flatMap((ending) =>
    patternFromText(`?*${quote(ending, "pattern")}`) ?? []
  );
  // A name is quoted here so that a tilde at its start is too.
  const words = names.map((name) => name[0] === "~" ? quoteForLine(name) : name);
  for (const quotes of [true, false]) {
    const request = { files: true, directory, quotes, suffix: rest === "" ? undefined : "" };
    const some = words.filter((_, index) => (names[index][0] !== "~") === quotes);
    if (!addMatches({ ...request, ignored }, some) && collection().count === 0) addMatches(request, some);
  }
  Object.assign(specials, saved);
}

function externalCommands(): string[] {
  if (isSet(Option.HashListAll)) hashDirectories();
  return hashedCommands().names();
}

function addCommands(): void {
  if (specials.PREFIX.includes("/")) return addFiles(isRunnable);
  const names = [aliases, reservedWords, functions, builtins].flatMap((table) => table.names());
  const isReserved = (name: string): boolean => reservedWords.get(name) !== undefined;
  addMatches({}, [...names.filter((name) => !isReserved(name)), ...externalCommands()]);
  addMatches({ quotes: false }, names.filter(isReserved));
  if (searchPath().some((directory) => directory === "" || directory === ".")) addFiles(isRunnable);
  else if (isSet(Option.AutoCd)) addFiles(isDirectory);
}

function addParameters(): void {
  const names = declaredParameters().filter((parameter) => !parameter.has(Attribute.Unset)).map(({ name }) =>
    name
  );
  addMatches({ parameters: true, quotes: false }, names);
}

function addInExpression(): void {
  const keys = getAssociation(compstate.get("parameter") ?? "")?.keys();
  if (keys !== undefined) {
    return void addMatches({ suffix: line.text[collection().word.end] === "]" ? "" : "]" }, keys);
  }
  ignorePrefix(specials.PREFIX.search(/[\w\x80-\xff]*$/));
  ignoreSuffix(/[^\w\x80-\xff].*/s.exec(specials.SUFFIX)?.[0].length ?? 0);
  addParameters();
}

function addInCondition(): void {
  const previous = specials.words[specials.CURRENT - 2];
  if (previous === "-o") return void addMatches({}, getAssociation("options")?.keys() ?? []);
  addFiles(anyFile);
  if (!/^-(?:.|nt|ot|ef)$/.test(previous)) addParameters();
}

/** `~name` and `=command`. */
function addAfterSign(sign: string): void {
  ignorePrefix(1);
  if (sign === "=") return void addMatches({}, [...externalCommands(), ...aliases.names()]);
  nameAllHomeDirectories();
  addMatches(
    { suffix: "/", removal: isSet(Option.AutoRemoveSlash) ? {} : undefined },
    namedDirectories.names(),
  );
}

export function addDefaultMatches(): void {
  const context = compstate.get("context")!;
  if (context.endsWith("parameter")) return addParameters();
  if (context === "math" || context === "subscript") return addInExpression();
  if (context === "value") ignorePrefix(specials.PREFIX.lastIndexOf(":") + 1);
  else if (isSet(Option.MagicEqualSubst)) ignorePrefix(/^[^=]+=/.exec(specials.PREFIX)?.[0].length ?? 0);
  const sign = specials.quotes[0] === "\\" ? /^[~=](?=[^/]*$)/.exec(specials.PREFIX)?.[0] : undefined;
  if (sign !== undefined) addAfterSign(sign);
  else if (context === "condition") addInCondition();
  else if (context === "command" && specials.CURRENT === 1) addCommands();
  else addFiles(anyFile);
}
