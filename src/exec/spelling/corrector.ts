/** Finding the command, parameter or file that a misspelt word was meant to be. */
import { expandFilename } from "../../expand/filename.ts";
import { expandAsWord } from "../../expand/text.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { aliases, reservedWords } from "../../state/aliases.ts";
import { findCommand, hashDirectories, hashedCommands } from "../../state/commands.ts";
import { attemptQuietly } from "../../state/diagnostics.ts";
import { findNamedDirectory } from "../../state/directories.ts";
import { functions } from "../../state/functions.ts";
import { isSet, Option } from "../../state/options.ts";
import { declaredParameters } from "../../state/scope.ts";
import { searchLists } from "../../state/specials/paths.ts";
import { getScalar } from "../../state/values.ts";
import { isDirectory, stat } from "../../sys/file-status.ts";
import { readDirectory } from "../../sys/files.ts";
import { unmark } from "../../text/marks.ts";
import { quote } from "../../text/quote.ts";
import { builtins } from "../builtin-table.ts";
import { spellingDistance } from "./distance.ts";

interface Guess {
  readonly name: string;
  readonly distance: number;
}

/** Of names that are equally near, the last wins. `ignoring` names the parameter whose pattern rules some out. */
function nearest(
  typed: string,
  names: readonly string[],
  ignoring: string,
  accepts = (_name: string): boolean => true,
): Guess | undefined {
  const ignored = getScalar(ignoring);
  const pattern = ignored === undefined ? undefined : patternFromText(ignored);
  let best: Guess | undefined;
  for (const name of names) {
    const distance = spellingDistance(name, typed);
    if (distance === Infinity || distance > (best?.distance ?? Infinity)) continue;
    if (!pattern?.matches(name) && accepts(name)) best = { name, distance };
  }
  return best;
}

/** `directory` is empty, or ends in a slash. */
function nearestEntry(directory: string, typed: string, wantsDirectory: boolean): Guess | undefined {
  const exists = (name: string): boolean => wantsDirectory ? isDirectory(directory + name) : true;
  if (stat(directory + typed) !== undefined && exists(typed)) return { name: typed, distance: 0 };
  const names = readDirectory(directory || ".")?.map(({ name }) => name) ?? [];
  return nearest(typed, [".", "..", ...names], "CORRECT_IGNORE_FILE", exists);
}

/** Corrects each component as far as it can. What remains may be a file that is yet to be made. */
function correctPath(base: string, path: string): string {
  const components = path.split("/");
  for (const [index, typed] of components.entries()) {
    if (typed === "") continue;
    const directory = base + components.slice(0, index).map((component) => `${component}/`).join("");
    const guess = nearestEntry(directory, typed, index + 1 < components.length);
    if (guess === undefined || guess.distance >= Math.max((typed.length >> 2) + 1, 3)) break;
    components[index] = guess.name;
  }
  return components.join("/");
}

function programNames(): string[] {
  if (isSet(Option.HashListAll)) hashDirectories();
  return hashedCommands().names().sort();
}

function correctCommand(word: string): string {
  const tables = [reservedWords, aliases, functions, builtins];
  if (tables.some((table) => table.get(word) !== undefined) || findCommand(word) !== undefined) return word;
  const changesDirectory = isSet(Option.AutoCd);
  if (
    stat(word) !== undefined || (changesDirectory && isSet(Option.CdableVars) && findNamedDirectory(word))
  ) return word;
  let best = nearest(
    word,
    [...tables.flatMap((table) => table.names().sort()), ...programNames()],
    "CORRECT_IGNORE",
  );
  for (const directory of changesDirectory ? searchLists.CDPATH.elements : []) {
    const guess = nearestEntry(`${directory || "."}/`, word, true);
    if (guess !== undefined && guess.distance < (best?.distance ?? Infinity)) best = guess;
  }
  return best?.name ?? correctPath("", word);
}

/** `$name`, `=command`, or a path that starts with a parameter or a tilde, which stays as it is. */
function correctExpansion(word: string): string | undefined {
  const slash = word.indexOf("/") + 1;
  if (slash > 0) {
    if (word[0] === "=") return undefined;
    const base = attemptQuietly(() => unmark(expandFilename(expandAsWord(word.slice(0, slash)), "word")));
    return base && word.slice(0, slash) + correctPath(base, word.slice(slash));
  }
  const name = word.slice(1);
  if (word[0] === "~" || (word[0] === "$" ? !/^\w/.test(name) : findCommand(name) !== undefined)) {
    return undefined;
  }
  const names = word[0] === "$"
    ? declaredParameters().map((parameter) => parameter.name).sort()
    : [...aliases.names().sort(), ...programNames()];
  const guess = /^\d+$/.test(name) ? undefined : nearest(name, names, "CORRECT_IGNORE");
  return guess && word[0] + guess.name;
}

/** Anything that the shell would take for more than text. */
const SPECIAL = /[\0- "'\\`$*?[\](){}<>|&;^#~!]/;

/** The word as it was probably meant, or `undefined` if it is right, or like nothing, or not plain text. */
export function correctWord(word: string, isCommand: boolean): string | undefined {
  const hasPrefix = /^[~=$]/.test(word);
  if (word.length < 2 || word === "in" || word[0] === (isCommand ? "%" : "-")) return undefined;
  if (SPECIAL.test(word.slice(Number(hasPrefix)))) return undefined;
  const corrected = hasPrefix
    ? correctExpansion(word)
    : isCommand && !word.includes("/")
    ? correctCommand(word)
    : correctPath("", word);
  if (corrected === undefined || corrected.length < 2 || corrected === word) return undefined;
  // A file's name must not become code.
  return corrected.slice(0, Number(hasPrefix)) + quote(corrected.slice(Number(hasPrefix)), "backslash");
}
