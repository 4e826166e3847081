/** The flags that change each word, or the order of the words. */
import { evaluateIndex } from "../../arith/evaluate.ts";
import { attemptQuietly, fail } from "../../state/diagnostics.ts";
import { currentDialect, isSet, Option } from "../../state/options.ts";
import { capitalize, lowerCase, upperCase } from "../../text/case.ts";
import { encodeUtf8 } from "../../text/characters.ts";
import { gFlagStyle } from "../../text/escapes.ts";
import { uniqueWords } from "../../text/lists.ts";
import { charset } from "../../text/locale.ts";
import { quote, unquote } from "../../text/quote.ts";
import { sortWords } from "../../text/sort.ts";
import { makeVisible } from "../../text/visible.ts";
import { cachedByText } from "../cached-by-text.ts";
import { decodeOrFail } from "../escapes.ts";
import type { Context, Stage, Words } from "../expansion.ts";
import { FieldBuilder } from "../fields.ts";
import { abbreviateDirectory } from "../filename.ts";
import { expandPrompt } from "../prompt/prompt.ts";
import { compileEmitter, type Emitter } from "../substitutions.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";
import { parseQuoted } from "../syntax/word-parser.ts";
import { expandAsQuoted } from "../text.ts";

const QUOTE_STYLES = ["backslash", "single", "double", "dollar"] as const;
const CASE_CHANGES: Readonly<Record<string, (word: string) => string>> = {
  L: lowerCase,
  U: upperCase,
  C: capitalize,
};

function eachWord(change: (word: string) => string): Stage {
  return (expansion) => expansion.transform(change);
}

function wholeArray(change: (words: Words) => Words): Stage {
  return (expansion) => {
    if (typeof expansion.value !== "string") expansion.value = change(expansion.plain() as Words);
  };
}

export function compileCharacterCodes({ flags }: ParameterExpansion): Stage | undefined {
  if (!flags.has("#")) return undefined;
  return eachWord((word) => {
    const code = flags.has("X") ? evaluateIndex(word) : attemptQuietly(() => evaluateIndex(word));
    if (code === undefined) return "";
    if (code > 0x7f && charset.multibyte && code <= 0x7fffffff) return encodeUtf8(code);
    if (code > 0x7f && flags.has("X") && isSet(Option.Multibyte)) fail("character not in range");
    return String.fromCharCode(code & 0xff);
  });
}

export function compileCase({ flags }: ParameterExpansion): Stage | undefined {
  const letter = flags.lastOf("LUC");
  if (letter === undefined) return undefined;
  const change = CASE_CHANGES[letter];
  return (expansion) => expansion.transform(change, true);
}

export function compileEscapes({ flags }: ParameterExpansion): Stage | undefined {
  if (flags.escapeOptions === undefined) return undefined;
  const style = gFlagStyle(flags.escapeOptions);
  return eachWord((word) => decodeOrFail(word, style));
}

export function compilePromptEscapes({ flags }: ParameterExpansion): Stage | undefined {
  const options = { percentOnly: flags.count("%") === 1 };
  return flags.has("%") ? eachWord((word) => expandPrompt(word, options)) : undefined;
}

export function compileQuoting({ flags, rcExpand }: ParameterExpansion): Stage | undefined {
  const level = flags.count("q") + flags.count("b") - flags.count("Q");
  if (level < 0) {
    return eachWord((word) =>
      unquote(word) ?? (flags.has("X") ? fail(`unmatched ${lastOpenQuote(word)}`) : word)
    );
  }
  if (level === 0) return undefined;
  const minimal = flags.minimalQuotes &&
    (flags.minimalQuotes === "-" ? "minimal" as const : "readable" as const);
  const style = flags.has("b") ? "pattern" : minimal || QUOTE_STYLES[flags.count("q") - 1];
  return (expansion) => {
    if (style !== "pattern") expansion.fillIfEmpty(rcExpand);
    expansion.transform((word) => quote(word, style));
  };
}

function lastOpenQuote(word: string): string {
  return /["'`]/.exec(word.replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`/gs, ""))?.[0] ?? '"';
}

export function compileDirectoryNames({ flags }: ParameterExpansion): Stage | undefined {
  if (!flags.has("D")) return undefined;
  return eachWord((path) => {
    const abbreviated = abbreviateDirectory(path);
    const [name] = abbreviated === path ? [""] : /^~(\[[^\]]*\]|[^/]*)/.exec(abbreviated) ?? [""];
    return name + (abbreviated === name ? "" : quote(abbreviated.slice(name.length), "backslash"));
  });
}

export function compileVisibility({ flags }: ParameterExpansion): Stage | undefined {
  return flags.has("V") ? eachWord(makeVisible) : undefined;
}

export function compileUniqueness({ flags }: ParameterExpansion, { single }: Context): Stage | undefined {
  return flags.has("u") && !single ? wholeArray(uniqueWords) : undefined;
}

export function compileOrdering({ flags }: ParameterExpansion, { single }: Context): Stage | undefined {
  if (single || !flags.hasAny("oOin-")) return undefined;
  if (flags.has("a")) return flags.has("O") ? wholeArray((words) => words.toReversed()) : undefined;
  const order = {
    ignoreCase: flags.has("i"),
    numeric: flags.hasAny("n-"),
    signed: flags.has("-"),
    descending: flags.has("O"),
  };
  return wholeArray((words) => sortWords(words, order));
}

const unquotedEmitters = cachedByText((text): Emitter[] =>
  parseQuoted(text, currentDialect(), { escapable: "", unquotedSubstitutions: true }).map((part) =>
    compileEmitter(part, true)
  )
);

const quotedEmitters = cachedByText((text): Emitter[] =>
  parseQuoted(text, currentDialect()).map((part) => compileEmitter(part, true))
);

/** `(e)`. What it substitutes can give several words: within quotes, only as `"$@"` does. */
export function compileReevaluation({ flags }: ParameterExpansion, context: Context): Stage | undefined {
  if (!flags.has("e")) return undefined;
  const wordForWord = eachWord(expandAsQuoted);
  if (context.single) return wordForWord;
  const isQuoted = context.quoted && !flags.has("@");
  const emittersOf = isQuoted ? quotedEmitters : unquotedEmitters;
  return (expansion) => {
    const value = expansion.plain(), wasScalar = typeof value === "string";
    if (isQuoted && !(wasScalar && value.includes("@"))) return wordForWord(expansion);
    const words: string[] = [];
    for (const word of expansion.words()) {
      const fields = new FieldBuilder(), count = words.length;
      for (const emit of emittersOf(word)) emit(fields);
      fields.finish(words);
      expansion.marked ||= fields.marked;
      if (words.length === count && !isQuoted) words.push("");
    }
    expansion.separate ||= isQuoted;
    expansion.value = wasScalar && words.length === 1 ? words[0] : words;
  };
}
