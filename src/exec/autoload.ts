/** Finding and loading the definitions of autoloaded functions. */
import { attempt, warn } from "../state/diagnostics.ts";
import { currentDirectory } from "../state/directories.ts";
import { callStack, execution } from "../state/execution.ts";
import { type AutoloadOptions, functions, type ShellFunction } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import { aliasing, parseCode } from "../state/parsing.ts";
import { searchLists } from "../state/specials/paths.ts";
import { Dialect, type FunctionDefinition, type List } from "../syntax/tree.ts";
import { isEmbedded } from "../sys/embedded.ts";
import { hasType, stat } from "../sys/file-status.ts";
import { canAccess } from "../sys/files.ts";
import { searching } from "../sys/gate.ts";
import { Access, Mode } from "../sys/platform.ts";
import { unquote } from "../text/quote.ts";
import { redirected } from "./commands.ts";
import { type CompiledEntry, findCompiledFunction, parseCompiled } from "./compiled-file.ts";
import { inContext } from "./evaluate.ts";
import { flow, Unwinding } from "./flow.ts";
import { runBody } from "./function-calls.ts";
import { defineFunction } from "./functions.ts";
import { NO_PIPES } from "./redirection/frame.ts";
import { compileRedirections } from "./redirection/redirections.ts";
import { readScript } from "./script-text.ts";
import { trappedBy } from "./trap-table.ts";

interface FunctionFile {
  readonly path: string;
  /** What stands in for the file, which then need not exist. */
  readonly compiled?: CompiledEntry;
}

export function findFunctionFile(name: string, options: AutoloadOptions = {}): FunctionFile | undefined {
  return searching(() => searchFpath(name, options));
}

function searchFpath(name: string, options: AutoloadOptions): FunctionFile | undefined {
  const fpath = options.directory === undefined || options.fallsBackOnFpath ? searchLists.FPATH.elements : [];
  for (const directory of options.directory === undefined ? fpath : [options.directory, ...fpath]) {
    const path = directory === "" ? name : `${directory}/${name}`;
    const compiled = findCompiledFunction(directory, name);
    if (compiled !== undefined) return { path, compiled };
    if (hasType(stat(path), Mode.S_IFREG) && canAccess(path, Access.R_OK)) return { path };
  }
  return undefined;
}

/** The definition, if the file holds nothing but one of this function. */
function soleDefinition(list: List, name: string): FunctionDefinition | undefined {
  const [command, more] = list.flatMap(({ pipelines }) => pipelines.flatMap(({ commands }) => commands));
  if (more !== undefined || command?.kind !== "function" || command.names.length !== 1) return undefined;
  return unquote(command.names[0].text) === name ? command : undefined;
}

interface Loaded {
  readonly file: string;
  readonly list: List;
  /** Running the file is what defines the function. */
  readonly kshStyle: boolean;
}

/** The bundled functions are read as if they had been compiled, so no option or alias of the user's upsets them. */
function bundledEntry(name: string, source: string): CompiledEntry {
  return { name, source, style: "zsh", syntax: [], disabledWords: [], aliases: [] };
}

/** A syntax error has been reported, and is not fatal. */
function readDefinition({ name, autoload }: ShellFunction): Loaded | "malformed" | undefined {
  const found = findFunctionFile(name, autoload);
  if (found === undefined) return undefined;
  const file = found.path;
  const text = found.compiled?.source ?? readScript(file);
  if (text === undefined) return undefined;
  const compiled = isEmbedded(file) ? bundledEntry(name, text) : found.compiled;
  const style = compiled?.style ?? autoload?.style;
  const scriptName = execution.scriptName, suspended = aliasing.suspended;
  execution.scriptName = name;
  aliasing.suspended = autoload?.noAliases ?? false;
  try {
    const list = attempt(() => compiled ? parseCompiled(compiled) : parseCode(text));
    return list === undefined ? "malformed" : {
      file: file[0] === "/" ? file : `${currentDirectory()}/${file.replace(/^\.\//, "")}`,
      list,
      kshStyle: style === undefined ? isSet(Option.KshAutoload) : style === "ksh",
    };
  } finally {
    execution.scriptName = scriptName;
    aliasing.suspended = suspended;
  }
}

function store(definition: ShellFunction): ShellFunction {
  if (trappedBy(definition.name) === undefined || functions.get(definition.name) !== undefined) {
    defineFunction(definition);
  }
  return definition;
}

function define(stub: ShellFunction, { file, list }: Loaded): ShellFunction {
  const sole = soleDefinition(list, stub.name);
  const redirections = sole?.redirections.length ? sole.redirections : undefined;
  return store({ ...stub, file, body: sole?.body ?? list, line: sole?.line ?? 0, redirections });
}

/** As `autoload +X` does. A file in ksh's style gives a body that defines the function and then calls it. */
export function loadFunction(stub: ShellFunction): ShellFunction | undefined {
  const loaded = readDefinition(stub);
  if (loaded === undefined) return void warn(`${stub.name}: function definition file not found`);
  if (loaded === "malformed") return undefined;
  if (!loaded.kshStyle) return define(stub, loaded);
  const words = [stub.name, '"$@"'].map((text) => ({ text, dialect: Dialect.Zsh }));
  const call = { kind: "simple", line: 0, redirections: [], assignments: [], words } as const;
  const body: List = [...loaded.list, {
    pipelines: [{ prefix: "", commands: [call], line: 0 }],
    operators: [],
    mode: "foreground",
  }];
  return store({ ...stub, file: loaded.file, body, line: 0 });
}

/** Warns in the name of the caller, since the function has no lines of its own yet. */
function failToLoad(name: string, problem: string): number {
  const frame = callStack[callStack.length - 1];
  const inner = execution.scriptName;
  execution.scriptName = frame.caller;
  execution.line = frame.callerLine;
  warn(`${name}: ${problem}`);
  execution.scriptName = inner;
  return 1;
}

/** The first call of an autoloaded function, from within its own scope. */
export function runAutoloaded(stub: ShellFunction): number {
  const loaded = readDefinition(stub);
  if (loaded === undefined) return failToLoad(stub.name, "function definition file not found");
  if (loaded === "malformed") return 1;
  const enter = (file: string, fileLine: number): void =>
    void callStack.push({ ...callStack.pop()!, file, fileLine });
  enter(loaded.file, 0);
  if (loaded.kshStyle) {
    inContext("evalautofunc", () => runBody(loaded.list));
    if (flow.unwinding === Unwinding.Return) flow.unwinding = Unwinding.None;
  }
  const definition = loaded.kshStyle ? functions.get(stub.name) : define(stub, loaded);
  if (definition?.body === undefined) return failToLoad(stub.name, "function not defined by file");
  enter(definition.file ?? loaded.file, definition.line);
  const { body, redirections } = definition;
  const run = (): number => inContext("loadautofunc", () => runBody(body));
  return redirections ? redirected(compileRedirections(redirections, NO_PIPES), run) : run();
}
