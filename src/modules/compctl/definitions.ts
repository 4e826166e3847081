/** What `compctl` has defined. */
import type { Condition } from "./conditions.ts";

/** The flags that take no argument, in the order of listings. `-a` is stored as `-R` and `-G`. */
export const SIMPLE_FLAGS = "fcqovbAIFpEjrzBRGudeNOZUnQmw/12";

/** Those that take one, in the order of listings, each with what errors call its argument. */
export const ARGUMENT_FLAGS = {
  t: "retry specification",
  M: "matching specification",
  V: "group name",
  J: "group name",
  k: "variable name",
  K: "function name",
  Y: "string",
  X: "string",
  y: "function/variable",
  P: "string",
  S: "string",
  g: "glob pattern",
  s: "command string",
  l: "command name",
  h: "command name",
  W: "path",
} as const;

export type ArgumentFlag = keyof typeof ARGUMENT_FLAGS;

/** One set of the manual's Option Flags, and any `-x` that follows it. */
export interface Options {
  readonly simple: Set<string>;
  readonly values: Partial<Record<ArgumentFlag, string>>;
  /** `-H`. */
  history?: { readonly lines: number; readonly pattern: string };
  readonly extended: { readonly condition: Condition; readonly definition: Definition }[];
}

export interface Definition {
  /** What `+` separates. */
  readonly alternatives: readonly Options[];
  /** A final `+`. */
  readonly endsWithDefault: boolean;
}

/** The flags for the command word, the default, and what comes first. */
export const SPECIAL_NAMES = { C: "COMMAND", D: "DEFAULT", T: "FIRST" } as const;
export type Special = keyof typeof SPECIAL_NAMES;

function plainDefinition(flags: string, values: Options["values"] = {}): Definition {
  return { alternatives: [{ simple: new Set(flags), values, extended: [] }], endsWithDefault: false };
}

function initialDefinitions() {
  return {
    commands: new Map<string, Definition>(),
    /** Oldest first. */
    patterns: new Map<string, Definition>(),
    specials: {
      C: plainDefinition("c", { t: "n" }),
      D: plainDefinition("f", { t: "n" }),
      T: plainDefinition(""),
    },
    /** From `compctl -M`. */
    matchSpecifications: [] as readonly string[],
  };
}

export const definitions = initialDefinitions();

export function resetDefinitions(): void {
  Object.assign(definitions, initialDefinitions());
}
