/** What the parser must ask the shell, since commands can change it. */
import type { Dialect } from "./tree.ts";

export interface Alias {
  readonly text: string;
  readonly global: boolean;
}

/** Reserved words whose arguments may be assignments. */
export const DECLARATION_WORDS: readonly string[] = [
  "declare",
  "export",
  "float",
  "integer",
  "local",
  "private",
  "readonly",
  "typeset",
];

export const RESERVED_WORDS: readonly string[] = [
  ..."! [[ { } case coproc do done elif else end esac fi for foreach function if nocorrect repeat select then time until while"
    .split(" "),
  // Its module reserves `private`.
  ...DECLARATION_WORDS.filter((word) => word !== "private"),
];

export interface Vocabulary {
  dialect(): Dialect;
  /** The character that starts a comment. */
  commentCharacter(): string;
  isReserved(word: string): boolean;
  /** With `onlyGlobal`, any other alias will be ignored, and need not be looked for. */
  alias(name: string, onlyGlobal?: boolean): Alias | undefined;
  suffixAlias(suffix: string): Alias | undefined;
}
