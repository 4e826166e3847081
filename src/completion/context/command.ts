/** The words of the command that the cursor is in. Anything may be unfinished, so tokens serve, not a tree. */
import { isSet, Option } from "../../state/options.ts";
import { interactiveVocabulary } from "../../state/parsing.ts";
import { type PlacedToken, tokenize } from "../../syntax/tokenize.ts";
import { DECLARATION_WORDS } from "../../syntax/vocabulary.ts";
import { isPlainWord } from "../../text/quote.ts";

export interface Command {
  /** The token at the cursor. */
  readonly token: PlacedToken;
  readonly words: readonly string[];
  /** The index of the token's word. */
  readonly current: number;
  /** The others, each as `operator:target`. */
  readonly redirections: readonly string[];
  /** The operator that the token follows. */
  readonly redirection?: string;
  /** The array that it is an element of. */
  readonly array?: string;
  readonly inCondition: boolean;
}

/** The reserved words that count as a command's name. The rest just come before one. */
const NAMING_WORDS = ["for", "foreach", "select", "repeat", "case", "function", "[[", ...DECLARATION_WORDS];
const SEPARATOR = /^(?:[;\n&|]|&[&|]|\|[|&]|;[;&|])$/;

export const tokensOf = (text: string): PlacedToken[] =>
  tokenize(text, interactiveVocabulary, isSet(Option.InteractiveComments));

/** The tokens from an alias have no place in the line. The one that is `spared` stays as it was typed. */
function expandAliases(
  tokens: PlacedToken[],
  spared: PlacedToken,
  active: string[] = [],
  eligible = false,
): PlacedToken[] {
  if (!tokens.some(({ text }) => interactiveVocabulary.alias(text))) return tokens;
  return tokens.flatMap((token) => {
    const alias = token.kind === "word" && token !== spared && !active.includes(token.text)
      ? interactiveVocabulary.alias(token.text)
      : undefined;
    const expands = alias !== undefined && (alias.global || eligible || token.position === "command");
    eligible = expands && alias.text.endsWith(" ");
    return expands ? expandAliases(tokensOf(alias.text), spared, [...active, token.text]) : token;
  });
}

class CommandReader {
  private words: string[] = [];
  private redirections: string[] = [];
  private redirection: string | undefined;
  /** With the number of words before its first element. */
  private array: { readonly name: string; readonly start: number } | undefined;
  private inCondition = false;
  private isNamed = false;
  private found: Omit<Command, "words" | "redirections"> | undefined;

  constructor(private readonly wanted: PlacedToken) {}

  read(tokens: readonly PlacedToken[]): Command {
    for (const token of tokens) {
      if (this.endsCommand(token)) {
        if (this.found !== undefined) break;
        this.restart();
      }
      this.pass(token);
    }
    const start = this.found!.array === undefined ? 0 : this.array!.start;
    const words = this.words.slice(start);
    return { ...this.found!, current: this.found!.current - start, words, redirections: this.redirections };
  }

  private restart(): void {
    [this.words, this.redirections, this.redirection] = [[], [], undefined];
    this.inCondition = this.isNamed = false;
  }

  private endsCommand({ kind, text }: PlacedToken): boolean {
    if (this.array !== undefined) return text === ")" && this.found?.array !== undefined;
    if (this.inCondition) return text === "]]" || text === ";";
    const [name] = this.words;
    if (kind === "operator") {
      return SEPARATOR.test(text) || text === "()" || (text === ")" && name === "case");
    }
    if (name === "repeat") return this.words.length === 2;
    if (name === "case") return this.words.length === 3 && /^\(.*\)$/s.test(text);
    if (name === "function" || name === "always") return text === "{";
    return kind === "reserved" && (name !== "for" || text === "do" || text === "{");
  }

  private pass(token: PlacedToken): void {
    const { kind, text } = token;
    if (token === this.wanted) {
      const { redirection, inCondition } = this;
      this.addWord(token);
      this.found = {
        token,
        current: this.words.length - 1,
        redirection,
        array: this.array?.name,
        inCondition,
      };
      this.redirection = undefined;
    } else if (this.inCondition) {
      if (kind !== "operator" || text === "&&" || text === "||") this.words.push(text);
    } else if (kind === "redirection") this.redirection = text;
    else if (this.redirection !== undefined) {
      this.redirections.push(`${this.redirection}:${text}`);
      this.redirection = undefined;
    } else if (kind === "array-assignment") {
      this.array = { name: text.replace(/\+?=\($/, ""), start: this.words.length };
    } else if (kind === "operator") {
      if (text === ")") this.closeArray();
    } else if (kind !== "comment" && !this.isPunctuation(token)) this.addWord(token);
  }

  /** As an argument of a declaration, the whole assignment is one word. */
  private closeArray(): void {
    if (this.array === undefined) return;
    const { name, start } = this.array;
    const elements = this.words.splice(start);
    if (this.isNamed) this.words.push(`${name}=(${elements.join(" ")})`);
    this.array = undefined;
  }

  /** It ended the command before, and is no part of this one. */
  private isPunctuation({ kind, text }: PlacedToken): boolean {
    if (this.isNamed || this.array !== undefined) return false;
    return kind === "reserved" ? !NAMING_WORDS.includes(text) : /^(?:\{|\]\]|\(.*\))$/s.test(text);
  }

  /** The assignments before a command's name are not among its words. */
  private addWord({ kind, text }: PlacedToken): void {
    if (
      !this.isNamed && kind !== "assignment" && this.array === undefined && this.redirection === undefined
    ) {
      if (this.found === undefined) this.words = [];
      this.isNamed = true;
      this.inCondition = text === "[[";
    }
    this.words.push(text);
  }
}

/** Most lines are a name and plain arguments with one space before each, which need no lexer. */
function plainCommand(text: string, offset: number): Command | undefined {
  const words = text.split(" "), { alias, commentCharacter, isReserved } = interactiveVocabulary;
  const isPlain = (word: string): boolean => word !== "" && isPlainWord(word) && !alias(word);
  if (isReserved(words[0]) || !words.every(isPlain) || text.includes(commentCharacter())) return undefined;
  const current = text.slice(0, offset).split(" ").length - 1, start = text.lastIndexOf(" ", offset) + 1;
  const token: PlacedToken = {
    kind: "word",
    text: words[current],
    start,
    end: start + words[current].length,
    line: 1,
    position: current === 0 ? "command" : "argument",
    unfinished: false,
  };
  return { token, words, current, redirections: [], inCondition: false };
}

/** There must be a character of some token at `offset`. */
export function findCommand(text: string, offset: number): Command | undefined {
  const plain = plainCommand(text, offset);
  if (plain !== undefined) return plain;
  const tokens = tokensOf(text);
  const token = tokens.find(({ start, end }) => start <= offset && offset < end);
  if (token === undefined || token.kind === "comment") return undefined;
  return new CommandReader(token).read(isSet(Option.CompleteAliases) ? tokens : expandAliases(tokens, token));
}
