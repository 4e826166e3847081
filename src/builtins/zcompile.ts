/** `zcompile`. */
import { findFunctionFile } from "../exec/autoload.ts";
import {
  compile,
  COMPILED_SUFFIX,
  type CompiledEntry,
  type CompiledFile,
  encodeCompiled,
  findEntry,
  readCompiled,
} from "../exec/compiled-file.ts";
import { readScript } from "../exec/script-text.ts";
import { patternFromText } from "../pattern/pattern.ts";
import { attempt } from "../state/diagnostics.ts";
import { functions, type ShellFunction } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import { getScalar } from "../state/values.ts";
import { printList } from "../syntax/printer.ts";
import { close, write } from "../sys/descriptors.ts";
import { hasType, stat } from "../sys/file-status.ts";
import { canAccess, open, rename, unlink } from "../sys/files.ts";
import { Access, Mode, Open } from "../sys/platform.ts";
import { processId } from "../sys/process.ts";
import type { Builtin, Call } from "./builtin.ts";

const STYLES: ReadonlyMap<string, CompiledEntry["style"]> = new Map([["-k", "ksh"], ["-z", "zsh"]]);

function withSuffix(path: string): string {
  return path.endsWith(COMPILED_SUFFIX) ? path : path + COMPILED_SUFFIX;
}

/** Reads the compiled file that an operand names, with or without its suffix, or says why it cannot. */
export function openCompiled(call: Call, operand: string): CompiledFile | undefined {
  const path = withSuffix(operand);
  if (!canAccess(path, Access.R_OK)) return void call.error(`can't open zwc file: ${path}`);
  return readCompiled(path) ?? void call.error(`invalid zwc file: ${path}`);
}

function examine(call: Call, operand: string, names: readonly string[]): number {
  const file = openCompiled(call, operand);
  if (file === undefined) return 1;
  if (names.length > 0) return names.every((name) => findEntry(file, name)) ? 0 : 1;
  call.writeLine(`zwc file (${file.use}) for zsh-${getScalar("ZSH_VERSION")}`);
  for (const { name } of file.entries) call.writeLine(name);
  return 0;
}

function compileFiles(call: Call, words: readonly string[]): CompiledEntry[] {
  let style = call.has("k") ? STYLES.get("-k") : call.has("z") ? STYLES.get("-z") : undefined;
  const entries: CompiledEntry[] = [];
  for (const word of words) {
    style = STYLES.get(word) ?? style;
    if (STYLES.has(word)) continue;
    const source = (hasType(stat(word), Mode.S_IFREG) ? readScript(word) : undefined) ??
      call.refuse(`can't open file: ${word}`);
    const entry = attempt(() => compile(word, source, !call.has("U"))) ??
      call.refuse(`can't read file: ${word}`);
    entries.push({ ...entry, style });
  }
  return entries;
}

function compileFunction(call: Call, { name, body, autoload }: ShellFunction): CompiledEntry {
  if (body !== undefined) {
    if (!call.has("c")) call.refuse(`function is already loaded: ${name}`);
    return compile(name, printList(body), false);
  }
  if (!call.has("a")) call.refuse(`function is not loaded: ${name}`);
  const found = findFunctionFile(name, autoload);
  if (found?.compiled) return { ...found.compiled, name };
  const source = found && readScript(found.path);
  const entry = source === undefined ? undefined : attempt(() => compile(name, source, !autoload?.noAliases));
  return entry ?? call.refuse(`can't load function: ${name}`);
}

function compileFunctions(call: Call, words: readonly string[]): CompiledEntry[] {
  const matching = (word: string): string[] => {
    const pattern = patternFromText(word) ?? call.refuse(`bad pattern: ${word}`);
    return functions.names().filter((name) => pattern.matches(name));
  };
  const names = new Set(
    words.length === 0 ? functions.names() : call.has("m") ? words.flatMap(matching) : words,
  );
  if (names.size === 0) call.refuse("no functions");
  return [...names].map((name) => ({
    ...compileFunction(call, functions.get(name) ?? call.refuse(`unknown function: ${name}`)),
    style: "zsh",
  }));
}

/** Other shells may be reading the file, so it appears whole or not at all. */
function replaceFile(path: string, content: string): boolean {
  const draft = `${path}.${processId()}`;
  const fd = open(draft, Open.O_WRONLY | Open.O_CREAT | Open.O_EXCL | Open.O_CLOEXEC, 0o444);
  if (fd < 0) return false;
  const written = write(fd, content);
  if (close(fd) && written && rename(draft, path)) return true;
  unlink(draft);
  return false;
}

function zcompile(call: Call): number {
  const ofFunctions = call.hasAny("ca");
  const conflicting = (call.has("k") && call.has("z")) || (call.has("R") && call.has("M")) ||
    (call.has("c") && call.hasAny("Ukz")) || (call.has("m") && !ofFunctions);
  if (conflicting) return call.error("illegal combination of options");
  if (ofFunctions && isSet(Option.KshAutoload)) call.error("functions will use zsh style autoloading");
  if (call.operands.length === 0) return call.error("too few arguments");
  const [first, ...rest] = call.operands;
  if (call.has("t")) return examine(call, first, rest);
  const entries = ofFunctions
    ? compileFunctions(call, rest)
    : compileFiles(call, rest.length > 0 ? rest : [first]);
  const path = ofFunctions || rest.length > 0 ? withSuffix(first) : first + COMPILED_SUFFIX;
  const content = encodeCompiled({ use: call.has("M") ? "mapped" : "read", entries });
  return replaceFile(path, content) ? 0 : call.error(`can't write zwc file: ${path}`);
}

export const zcompileBuiltins: Record<string, Builtin> = {
  zcompile: { options: "tUMRcmzka", run: zcompile },
};
