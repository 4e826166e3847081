/** The parser, supplied with this shell's options, aliases and reserved words. */
import { Input, ParseError } from "../syntax/input.ts";
import { Parser } from "../syntax/parser.ts";
import { Dialect, type List } from "../syntax/tree.ts";
import type { Vocabulary } from "../syntax/vocabulary.ts";
import { aliases, reservedWords, suffixAliases } from "./aliases.ts";
import { Abort, warn } from "./diagnostics.ts";
import { execution } from "./execution.ts";
import { currentDialect, isSet, Option } from "./options.ts";
import { historySettings } from "./specials/history.ts";

export const aliasing = {
  /** Set while a function that was autoloaded with `-U` is being loaded. */
  suspended: false,
};

const expandsAliases = (): boolean => isSet(Option.Aliases) && !aliasing.suspended;

/** For scripts, `eval` and all else that the user does not type at the prompt. */
export const vocabulary: Vocabulary = {
  dialect: currentDialect,
  commentCharacter: () => historySettings.characters.charAt(2),
  isReserved: (word) => reservedWords.get(word) !== undefined,
  alias: (name, onlyGlobal) =>
    (!onlyGlobal || aliases.globalInitials.includes(name[0])) && expandsAliases()
      ? aliases.get(name)
      : undefined,
  suffixAlias: (suffix) => expandsAliases() ? suffixAliases.get(suffix) : undefined,
};

const vocabularyWithoutAliases: Vocabulary = {
  ...vocabulary,
  alias: () => undefined,
  suffixAlias: () => undefined,
};

export const interactiveVocabulary: Vocabulary = {
  ...vocabulary,
  dialect: () =>
    currentDialect() | (isSet(Option.InteractiveComments) ? 0 : Dialect.NoComments) |
    (isSet(Option.BangHist) ? Dialect.BangHist : 0),
};

/** While this is unchanged, the same text parses to the same tree. */
export function vocabularyVersion(): number {
  const tables = aliases.version + suffixAliases.version + reservedWords.version;
  const comment = historySettings.characters.charCodeAt(2) || 0;
  return ((tables * 2 + Number(expandsAliases())) * 2 ** 7 + comment) * 2 ** 20 + currentDialect();
}

/** Runs a step of parsing. A syntax error is printed, with its own line, and is fatal. */
export function reportingSyntaxErrors<T>(parse: () => T, status = 1): T {
  try {
    return parse();
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    const line = execution.line;
    execution.line = thrown.line;
    for (const message of thrown.messages) warn(message);
    execution.line = line;
    throw new Abort("error", status);
  }
}

export interface ParseOptions {
  readonly noAliases?: boolean;
  /** The number of the first line, and with `oneLine`, of them all. */
  readonly line?: number;
  readonly oneLine?: boolean;
}

export function parseCode(text: string, options: ParseOptions = {}): List {
  const input = new Input(text, options.line ?? 1);
  input.countsLines = !options.oneLine;
  const parser = new Parser(input, options.noAliases ? vocabularyWithoutAliases : vocabulary);
  return reportingSyntaxErrors(() => parser.parseAll());
}
