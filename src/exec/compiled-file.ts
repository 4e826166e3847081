/** The `.zwc` files that `zcompile` writes, as docs/formats.md describes them, and the search for one. */
import { reservedWords } from "../state/aliases.ts";
import { reportingSyntaxErrors, vocabulary } from "../state/parsing.ts";
import { Input } from "../syntax/input.ts";
import { Parser } from "../syntax/parser.ts";
import { Dialect, type List } from "../syntax/tree.ts";
import { RESERVED_WORDS, type Vocabulary } from "../syntax/vocabulary.ts";
import { close, read } from "../sys/descriptors.ts";
import { compareTimes, type FileStatus, isSameFile, stat } from "../sys/file-status.ts";
import { open, readFile } from "../sys/files.ts";
import { probing } from "../sys/gate.ts";
import { Open } from "../sys/platform.ts";
import { lastComponent } from "../text/path.ts";

export const COMPILED_SUFFIX = ".zwc";
const SIGNATURE = "# dzsh compiled file, format 1\n#";

/** Source text, with all that decided how it was read. */
export interface CompiledEntry {
  readonly name: string;
  readonly source: string;
  readonly style?: "zsh" | "ksh";
  readonly syntax: readonly string[];
  readonly disabledWords: readonly string[];
  readonly aliases: readonly CompiledAlias[];
}

interface CompiledAlias {
  readonly kind: "regular" | "global" | "suffix";
  readonly name: string;
  readonly text: string;
}

export interface CompiledFile {
  readonly use: "read" | "mapped";
  readonly entries: readonly CompiledEntry[];
}

/** The format's names for the options that change how text is read. They must never change. */
const SYNTAX_NAMES: Readonly<Record<string, Dialect>> = {
  alias_func_def: Dialect.AliasFuncDef,
  csh_junkie_loops: Dialect.CshJunkieLoops,
  csh_junkie_quotes: Dialect.CshJunkieQuotes,
  ignore_braces: Dialect.IgnoreBraces,
  ignore_close_braces: Dialect.IgnoreCloseBraces,
  ksh_arrays: Dialect.KshArrays,
  ksh_glob: Dialect.KshGlob,
  no_multi_func_def: Dialect.NoMultiFuncDef,
  no_short_loops: Dialect.NoShortLoops,
  posix_aliases: Dialect.PosixAliases,
  posix_builtins: Dialect.PosixBuiltins,
  posix_identifiers: Dialect.PosixIdentifiers,
  rc_quotes: Dialect.RcQuotes,
  sh_glob: Dialect.ShGlob,
  short_repeat: Dialect.ShortRepeat,
};

function parse(source: string, words: Vocabulary): List {
  return reportingSyntaxErrors(() => new Parser(new Input(source, 1), words).parseAll());
}

/** Checks the syntax, which is fatal if bad, and notes the aliases that the text uses. */
export function compile(name: string, source: string, withAliases: boolean): CompiledEntry {
  const used = new Map<string, CompiledAlias>();
  const noting = (suffix: boolean) => (word: string) => {
    const alias = withAliases ? vocabulary[suffix ? "suffixAlias" : "alias"](word) : undefined;
    const kind = suffix ? "suffix" : alias?.global ? "global" : "regular";
    if (alias !== undefined) used.set(`${kind} ${word}`, { kind, name: word, text: alias.text });
    return alias;
  };
  parse(source, { ...vocabulary, alias: noting(false), suffixAlias: noting(true) });
  return {
    name,
    syntax: Object.keys(SYNTAX_NAMES).filter((option) => vocabulary.dialect() & SYNTAX_NAMES[option]),
    disabledWords: reservedWords.names("disabled"),
    aliases: [...used.values()],
    source,
  };
}

export const parseCompiled = (entry: CompiledEntry): List => parse(entry.source, vocabularyOf(entry));

/** An entry is read as it was when it was compiled, whatever the options and aliases are now. */
export function vocabularyOf(entry: CompiledEntry): Vocabulary {
  const dialect = entry.syntax.reduce((bits, option) => bits | SYNTAX_NAMES[option], Dialect.Zsh);
  const reserved = new Set(RESERVED_WORDS.filter((word) => !entry.disabledWords.includes(word)));
  const finder = (suffix: boolean) => (word: string) => {
    const alias = entry.aliases.find(({ kind, name }) => name === word && (kind === "suffix") === suffix);
    return alias && { text: alias.text, global: alias.kind === "global" };
  };
  return {
    dialect: () => dialect,
    commentCharacter: () => "#",
    isReserved: (word) => reserved.has(word),
    alias: finder(false),
    suffixAlias: finder(true),
  };
}

export function encodeCompiled(file: CompiledFile): string {
  return `${SIGNATURE}${JSON.stringify(file)}\n`;
}

function isEntry(entry: Partial<CompiledEntry> | null): boolean {
  return typeof entry?.name === "string" && typeof entry.source === "string" && Array.isArray(entry.syntax) &&
    Array.isArray(entry.disabledWords) && Array.isArray(entry.aliases) &&
    entry.aliases.every((alias) => typeof alias?.name === "string" && typeof alias.text === "string");
}

function decode(content: string): CompiledFile | undefined {
  try {
    const file = JSON.parse(content.slice(SIGNATURE.length));
    return Array.isArray(file?.entries) && file.entries.every(isEntry) ? file : undefined;
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}

/** Spares reading the whole of one of zsh's own files. */
function hasSignature(path: string): boolean {
  const fd = open(path, Open.O_RDONLY | Open.O_CLOEXEC | Open.O_NONBLOCK);
  if (fd < 0) return false;
  const start = read(fd, SIGNATURE.length);
  close(fd);
  return start === SIGNATURE;
}

/** A digest is consulted for each function in it, so it is decoded once. */
const decoded = new Map<string, { status: FileStatus; file: CompiledFile | undefined }>();

/** Gives `undefined` for a file that is missing, damaged or in another format. */
export function readCompiled(path: string, status = stat(path)): CompiledFile | undefined {
  if (status === undefined) return undefined;
  const known = decoded.get(path);
  if (known && isSameFile(known.status, status) && compareTimes(known.status.changed, status.changed) === 0) {
    return known.file;
  }
  const file = hasSignature(path) ? decode(readFile(path) ?? "") : undefined;
  decoded.set(path, { status, file });
  return file;
}

export function findEntry(file: CompiledFile | undefined, name: string): CompiledEntry | undefined {
  return file?.entries.find((entry) => lastComponent(entry.name) === name);
}

/** The entry for `name` in a compiled file, unless one of `rivals` has changed since that was written. */
function freshEntry(path: string, name: string, rivals: readonly string[]): CompiledEntry | undefined {
  const status = probing(() => stat(path));
  if (status === undefined) return undefined;
  const isNewer = (rival: string): boolean =>
    (probing(() => stat(rival))?.modified.seconds ?? 0) > status.modified.seconds;
  return rivals.some(isNewer) ? undefined : findEntry(readCompiled(path, status), name);
}

/** Whether text is that of a file that zsh compiled, in either byte order. */
export const isWordCode = (text: string): boolean =>
  text.startsWith("\x07\x06\x05\x04") || text.startsWith("\x04\x05\x06\x07");

/** What `source path` should run in place of the file's own text. */
export function findCompiledScript(path: string): CompiledEntry | undefined {
  if (!path.endsWith(COMPILED_SUFFIX)) return freshEntry(path + COMPILED_SUFFIX, lastComponent(path), [path]);
  return freshEntry(path, lastComponent(path).slice(0, -COMPILED_SUFFIX.length), []);
}

/** Searches one element of `fpath`: itself as a digest, the directory's digest, then the function's own file. */
export function findCompiledFunction(directory: string, name: string): CompiledEntry | undefined {
  if (directory.endsWith(COMPILED_SUFFIX)) return freshEntry(directory, name, []);
  const path = directory === "" ? name : `${directory}/${name}`;
  return freshEntry(directory + COMPILED_SUFFIX, name, [path, path + COMPILED_SUFFIX]) ??
    freshEntry(path + COMPILED_SUFFIX, name, [path]);
}
