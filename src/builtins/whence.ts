/** `whence` and its other names, and the work of `command -v`. */
import { builtins } from "../exec/builtin-table.ts";
import { aliases, reservedWords, suffixAliases } from "../state/aliases.ts";
import { findCommand, hashDirectories, hashedCommands, inDirectory, searchPath } from "../state/commands.ts";
import { currentDirectory } from "../state/directories.ts";
import { functions, functionSource, type ShellFunction } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import type { Alias } from "../syntax/vocabulary.ts";
import { isProgram, readLink, realPath } from "../sys/files.ts";
import { quote } from "../text/quote.ts";
import { makeVisible } from "../text/visible.ts";
import { aliasCommand } from "./alias.ts";
import { type Builtin, Call } from "./builtin.ts";
import { printFunction, tabWidthOption } from "./functions/definition.ts";
import { matchingNames } from "./table-entries.ts";

/** One meaning of a name, worded for no option, `-v`, `-c` and `-w`. */
interface Meaning {
  readonly plain: string;
  readonly verbose: string;
  readonly csh: string;
  readonly word: string;
}

function aliasMeaning(call: Call, name: string, alias: Alias, suffix: boolean): Meaning {
  const shown = makeVisible(name), text = makeVisible(alias.text);
  const kind = suffix ? "suffix " : alias.global ? "global " : "";
  return {
    plain: call.name === "command" && !suffix ? aliasCommand(name, alias, false) : alias.text,
    verbose: `${shown} is ${kind === "" ? "an " : `a ${kind}`}alias for ${text}`,
    csh: `${shown}: ${alias.global ? "globally " : kind}aliased to ${text}`,
    word: `${name}: ${kind}alias`,
  };
}

function functionMeaning(call: Call, fn: ShellFunction): Meaning {
  const name = makeVisible(fn.name);
  const source = functionSource(fn);
  const origin = source ? ` from ${quote(source, "readable")}` : "";
  const definition = call.hasAny("cf") ? printFunction(fn, tabWidthOption(call)).slice(0, -1) : undefined;
  return {
    plain: definition ?? fn.name,
    verbose: definition ?? `${name} is ${fn.body ? "a" : "an autoload"} shell function${origin}`,
    csh: definition ?? "",
    word: call.has("f") ? definition! : `${name}: function`,
  };
}

function programMeaning(call: Call, name: string, path: string): Meaning {
  const links = call.hasAny("sS") ? linkSteps(path, call.has("S")).map((step) => ` -> ${step}`).join("") : "";
  return {
    plain: path + links,
    verbose: `${name} is ${quote(path, "readable")}${links}`,
    csh: path + links,
    word: `${name}: command`,
  };
}

/** Where the symbolic links in a path lead: at last, or after each of them. */
function linkSteps(path: string, everyStep: boolean): string[] {
  const absolute = path[0] === "/" ? path : `${currentDirectory()}/${path}`;
  const steps: string[] = [];
  if (everyStep) {
    for (let step: string | undefined = absolute; (step = followFirstLink(step));) steps.push(step);
  }
  const last = realPath(absolute) ?? path;
  return steps.length === 0 && last === path ? [] : [...steps.slice(0, -1), last];
}

function followFirstLink(path: string): string | undefined {
  const parts = path.split("/");
  for (let count = 2; count <= parts.length; count++) {
    const target = readLink(parts.slice(0, count).join("/"));
    if (target === undefined) continue;
    const folder = target[0] === "/" ? [] : [realPath(`${parts.slice(0, count - 1).join("/")}/`) ?? ""];
    return [...folder, target, ...parts.slice(count)].join("/").replace(/^\/\//, "/");
  }
  return undefined;
}

interface Source {
  names(): readonly string[];
  meaning(call: Call, name: string): Meaning | undefined;
}

const BUILTINS: Source = {
  names: () => builtins.names(),
  meaning: (_call, name) =>
    builtins.get(name) && {
      plain: name,
      verbose: `${name} is a shell builtin`,
      csh: `${name}: shell built-in command`,
      word: `${name}: builtin`,
    },
};

/** The shell's own meanings, in the order in which it tries them. */
const SOURCES: readonly Source[] = [
  {
    names: () => aliases.names(),
    meaning(call, name) {
      const alias = aliases.get(name);
      return alias && aliasMeaning(call, name, alias, false);
    },
  },
  {
    names: () => [],
    meaning(call, name) {
      const suffix = name.slice(name.lastIndexOf(".") + 1);
      const alias = name.lastIndexOf(".") > 0 ? suffixAliases.get(suffix) : undefined;
      return alias && aliasMeaning(call, suffix, alias, true);
    },
  },
  {
    names: () => reservedWords.names(),
    meaning: (_call, name) =>
      reservedWords.get(name) && {
        plain: name,
        verbose: `${name} is a reserved word`,
        csh: `${name}: shell reserved word`,
        word: `${name}: reserved`,
      },
  },
  {
    names: () => functions.names(),
    meaning(call, name) {
      const fn = functions.get(name);
      return fn && functionMeaning(call, fn);
    },
  },
  BUILTINS,
];

function hashedMeaning(call: Call, name: string): Meaning | undefined {
  const entry = hashedCommands().get(name);
  if (entry === undefined) return undefined;
  const { path } = entry;
  if (entry.place !== undefined) return programMeaning(call, name, path);
  return { plain: path, verbose: `${name} is hashed to ${path}`, csh: path, word: `${name}: hashed` };
}

function* meanings(
  call: Call,
  name: string,
  programsOnly: boolean,
  defaultPath: boolean,
): Generator<Meaning> {
  if (!programsOnly) {
    for (const source of SOURCES) {
      const meaning = source.meaning(call, name);
      if (meaning !== undefined) yield meaning;
    }
    const hashed = hashedCommands().get(name);
    if (hashed !== undefined && hashed.place === undefined) yield hashedMeaning(call, name)!;
  }
  const builtin = defaultPath ? BUILTINS.meaning(call, name) : undefined;
  if (builtin !== undefined) yield builtin;
  const paths = call.has("a") && name[0] !== "/"
    ? searchPath().map((directory) => inDirectory(directory, name)).filter(isProgram)
    : [findCommand(name, { defaultPath }) ?? []].flat();
  for (const path of paths) {
    const mustBeAbsolute = call.name === "command" && isSet(Option.PosixBuiltins) && path[0] !== "/";
    yield programMeaning(call, name, mustBeAbsolute ? `${currentDirectory()}/${path}` : path);
  }
}

function print(call: Call, meaning: Meaning): void {
  if (call.has("w")) call.writeLine(meaning.word);
  else if (call.has("c")) call.writeLine(meaning.csh);
  else call.writeLine(call.has("v") ? meaning.verbose : meaning.plain);
}

function describeNames(
  call: Call,
  names: readonly string[],
  programsOnly: boolean,
  defaultPath = false,
): number {
  let status = 0;
  let found = false;
  for (const name of names) {
    // With -a, zsh reports a missing name only until it has found one.
    const searchesAll = call.has("a") && name[0] !== "/";
    found &&= searchesAll;
    for (const meaning of meanings(call, name, programsOnly, defaultPath)) {
      print(call, meaning);
      found = true;
      if (!call.has("a")) break;
    }
    if (found) continue;
    if (call.hasAny("cvw")) call.writeLine(call.has("w") ? `${name}: none` : `${name} not found`);
    if (!searchesAll || call.hasAny("cvw")) status = 1;
  }
  return found ? status : 1;
}

function describePatterns(call: Call): number {
  hashDirectories();
  const programs: Source = { names: () => hashedCommands().names(), meaning: hashedMeaning };
  const everywhere: string[] = [];
  let found = false, failed = false;
  for (const pattern of call.operands) {
    for (const source of call.has("p") ? [programs] : [...SOURCES, programs]) {
      const names = matchingNames(call, pattern, source.names());
      failed ||= names === undefined;
      if (names === undefined) break;
      found ||= names.length > 0;
      if (source === programs && call.has("a")) everywhere.push(...names);
      else for (const name of names) print(call, source.meaning(call, name)!);
    }
  }
  describeNames(call, everywhere, true);
  return found && !failed ? 0 : 1;
}

function whence(call: Call): number {
  // A bad width is refused even where no function is printed.
  tabWidthOption(call);
  return call.has("m") ? describePatterns(call) : describeNames(call, call.operands, call.has("p"));
}

/** `command -v`, or with `verbose`, `command -V`. */
export function describeCommands(
  names: readonly string[],
  how: { verbose: boolean; defaultPath: boolean },
): number {
  const call = new Call("command", []);
  if (how.verbose) call.setOption("v", "-");
  return describeNames(call, names, how.defaultPath, how.defaultPath);
}

export const whenceBuiltins: Record<string, Builtin> = {
  type: { options: "ampfsSw", impliedOptions: "v", undoable: true, run: whence },
  whence: { options: "acmpvfsSwx:", undoable: true, run: whence },
  where: { options: "pmsSwx:", impliedOptions: "ca", undoable: true, run: whence },
  which: { options: "ampsSwx:", impliedOptions: "c", undoable: true, run: whence },
};
