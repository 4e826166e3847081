/** What a command's first words mean: its precommand modifiers, and then a function, builtin or program. */
import { fail, warn } from "../state/diagnostics.ts";
import { functions, type ShellFunction } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import { unmark } from "../text/marks.ts";
import { type BuiltinCommand, builtins } from "./builtin-table.ts";

export const PRECOMMAND_MODIFIERS: readonly string[] = ["-", "builtin", "command", "exec", "noglob"];

export class Modifiers {
  noGlob = false;
  /** `builtin` and `command`, which pass over functions. */
  only: "builtin" | "command" | undefined = undefined;
  /** `command -p`. */
  defaultPath = false;
  exec = false;
  /** `exec -c`. */
  clearsEnvironment = false;
  /** `-`, or `exec -l`. */
  login = false;
  /** `exec -a`. */
  argumentZero: string | undefined = undefined;
}

export const NO_MODIFIERS: Readonly<Modifiers> = new Modifiers();

/** Takes the modifiers and their options off the front of `words`, which may be marked. */
export function takeModifiers(words: string[]): Readonly<Modifiers> {
  let modifiers: Modifiers | undefined;
  while (words.length > 0) {
    const name = unmark(words[0]);
    if (!PRECOMMAND_MODIFIERS.includes(name) || builtins.get(name) === undefined) break;
    if (
      modifiers?.only === undefined
        ? functions.get(name) !== undefined
        : modifiers.only === "command" && !isSet(Option.PosixBuiltins)
    ) break;
    const optionCount = name === "command" ? countCommandOptions(words) : 0;
    // With `-v` or `-V`, `command` is a builtin like any other.
    if (optionCount < 0) break;
    modifiers ??= new Modifiers();
    modifiers.defaultPath ||= words.splice(0, 1 + optionCount).slice(1).some((word) => word.includes("p"));
    if (name === "-") modifiers.login = true;
    else if (name === "noglob") modifiers.noGlob = true;
    else if (name === "exec") takeExecOptions(words, modifiers);
    else modifiers.only = name === "builtin" ? "builtin" : "command";
  }
  return modifiers ?? NO_MODIFIERS;
}

function countCommandOptions(words: readonly string[]): number {
  for (let count = 0;; count++) {
    const word = unmark(words[count + 1] ?? "");
    if (word === "--") return count + 1;
    if (!/^-[pvV]+$/.test(word)) return count;
    if (/v/i.test(word)) return -1;
  }
}

function takeExecOptions(words: string[], modifiers: Modifiers): void {
  modifiers.exec = true;
  while (words.length > 0 && /^-./.test(unmark(words[0]))) {
    const word = unmark(words.shift()!);
    if (words.length === 0) fail("exec requires a command to execute");
    if (word === "--") return;
    const [, letters, a, attached] = /^-([^a]*)(a?)(.*)$/s.exec(word)!;
    const unknown = /[^cl]/.exec(letters);
    if (unknown) fail(`unknown exec flag -${unknown[0]}`);
    modifiers.clearsEnvironment ||= letters.includes("c");
    modifiers.login ||= letters.includes("l");
    if (a === "") continue;
    modifiers.argumentZero = attached || unmark(words.shift()!);
    if (words.length === 0) {
      fail(attached ? "exec requires a command to execute" : "exec flag -a requires a parameter");
    }
  }
}

export type Resolution =
  | { readonly kind: "function"; readonly definition: ShellFunction }
  | { readonly kind: "builtin"; readonly builtin: BuiltinCommand }
  | { readonly kind: "program" }
  /** Its message has been printed. */
  | { readonly kind: "missing" };

export function resolveCommand(name: string, { only, exec }: Readonly<Modifiers>): Resolution {
  const posix = isSet(Option.PosixBuiltins);
  if (exec && posix && only === undefined) return { kind: "program" };
  const definition = only === undefined ? functions.get(name) : undefined;
  if (definition !== undefined) return { kind: "function", definition };
  if (only === "command" && !posix) return { kind: "program" };
  builtins.get(name)?.load?.();
  const builtin = builtins.get(name);
  if (builtin !== undefined) return { kind: "builtin", builtin };
  if (only !== "builtin") return { kind: "program" };
  warn(`no such builtin: ${name}`);
  return { kind: "missing" };
}

/** What `builtin name` runs. Where there is more to it, or an error to report, it counts as a program. */
export function resolveAfterBuiltin(name: string): Resolution {
  const builtin = resolveCommand("builtin", NO_MODIFIERS).kind === "builtin" ? builtins.get(name) : undefined;
  return builtin === undefined || builtin.load !== undefined
    ? { kind: "program" }
    : { kind: "builtin", builtin };
}
