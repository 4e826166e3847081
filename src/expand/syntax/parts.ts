/** What a word is made of. `quoted` parts stand within double quotes. */
import type { Modifier } from "../modifiers.ts";
import type { Flags } from "./flags.ts";

export type WordPart =
  /** A marked string. Only in the word of `${name:-word}`, which may be split, is quoted text kept apart. */
  | { readonly kind: "text"; readonly text: string; readonly quoted?: boolean }
  /** `$'...'`, whose escapes depend on the locale of the moment. */
  | { readonly kind: "escapes"; readonly text: string }
  /** A `leading` one shares its quotes with later parameters only, and the last decides whether they keep an empty word. */
  | {
    readonly kind: "parameter";
    readonly quoted: boolean;
    readonly leading?: boolean;
    readonly expansion: ParameterExpansion;
  }
  | { readonly kind: "command"; readonly quoted: boolean; readonly code: string }
  | { readonly kind: "arithmetic"; readonly expression: string }
  | { readonly kind: "process"; readonly operator: "<" | ">" | "="; readonly code: string }
  /** zsh finds a malformed substitution only when it comes to expand it. */
  | { readonly kind: "error"; readonly message: string };

export type Parts = readonly WordPart[];

export interface ParameterExpansion {
  readonly flags: Flags;
  /** `^`, `=` and `~`, which override an option; `false` when doubled. */
  readonly rcExpand?: boolean;
  readonly split?: boolean;
  readonly globSubst?: boolean;
  /** `${#name}` and `${+name}`. */
  readonly length: boolean;
  readonly testsSet: boolean;
  /** A name, which is empty in `${:-word}`, or a nested substitution. */
  readonly subject: string | WordPart;
  /** As written, without their brackets. */
  readonly subscripts: readonly string[];
  readonly operation?: Operation;
}

/** With `orEmpty`, from the colon, an empty value counts as unset. */
export type Operation =
  | { readonly kind: "default" | "alternative"; readonly orEmpty: boolean; readonly word: Parts }
  | { readonly kind: "assign"; readonly orEmpty: boolean; readonly always: boolean; readonly word: Parts }
  | { readonly kind: "require"; readonly orEmpty: boolean; readonly message: string }
  | { readonly kind: "remove"; readonly operator: "#" | "##" | "%" | "%%"; readonly pattern: Parts }
  | { readonly kind: "filter"; readonly pattern: Parts }
  | Replacement
  | { readonly kind: "difference" | "intersection" | "zip" | "zip-longest"; readonly array: string }
  | {
    readonly kind: "slice";
    readonly offset: string;
    readonly length?: string;
    readonly modifiers: Modifier[];
  }
  | { readonly kind: "modifiers"; readonly modifiers: Modifier[] };

export interface Replacement {
  readonly kind: "replace";
  readonly all: boolean;
  readonly atStart: boolean;
  readonly atEnd: boolean;
  readonly pattern: Parts;
  readonly replacement: Parts;
}

/** It has none in parentheses, nor `^`, `=` or `~`. */
export function hasNoFlags({ flags, split, globSubst, rcExpand }: ParameterExpansion): boolean {
  return flags.isEmpty && split === undefined && globSubst === undefined && rcExpand === undefined;
}

/** Neither a position nor a sign such as `@`. */
export function isOrdinaryName(name: string): boolean {
  return /^[a-zA-Z_]/.test(name);
}

/** The word in `${name:-word}` or its kin. */
export function operandOf({ operation }: ParameterExpansion): Parts {
  return operation !== undefined && "word" in operation ? operation.word : [];
}

/** Thrown within the parsers, and turned into an error part. */
export class BadSubstitution {
  constructor(readonly message = "bad substitution") {}
}
