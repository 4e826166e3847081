/** The parser's view of the lexer: one token of look-ahead, and the errors that name it. */
import { type Input, ParseError } from "./input.ts";
import { errorNear, Lexer } from "./lexer.ts";
import type { Position, Token } from "./token.ts";
import type { Dialect, Word } from "./tree.ts";
import type { Vocabulary } from "./vocabulary.ts";

export class TokenStream {
  token: Token = { kind: "operator", text: "\n", start: 0, line: 1 };
  /** The token's text if it is an operator or a reserved word, and otherwise empty. */
  symbol = "\n";
  /** Subtracted from each line, so that a function's body counts from its definition. */
  lineOffset = 0;
  readonly lexer: Lexer;
  private lastText = "";

  constructor(readonly input: Input, vocabulary: Vocabulary, skipCommands: () => void) {
    this.lexer = new Lexer(input, vocabulary, skipCommands);
  }

  get line(): number {
    return this.token.line - this.lineOffset;
  }

  has(dialect: Dialect): boolean {
    return (this.lexer.dialect & dialect) !== 0;
  }

  /** Moves on to a token in `position`, and returns the one passed. */
  advance(position: Position): Token {
    const passed = this.token;
    try {
      this.token = this.lexer.next(position);
    } catch (thrown) {
      if (!(thrown instanceof ParseError) || !this.namesToken(thrown)) throw thrown;
      this.input.skip(/[^\n]*/y);
      throw errorNear(
        this.input.since(this.lexer.tokenStart).replaceAll("\\\n", ""),
        thrown.line,
        thrown.messages,
      );
    }
    const { kind, text } = this.token;
    this.symbol = kind === "operator" || kind === "reserved" ? text : "";
    if (kind !== "end") this.lastText = text;
    return passed;
  }

  /** An error inside a substitution also names the word around it; an unclosed quote speaks for itself. */
  private namesToken({ messages }: ParseError): boolean {
    return messages.length === 0 || (messages.length === 1 && messages[0].startsWith("parse error"));
  }

  /** The same, for a name that must not be taken for an alias. */
  advanceLiterally(position: Position): Token {
    this.lexer.expandsAliases = false;
    try {
      return this.advance(position);
    } finally {
      this.lexer.expandsAliases = true;
    }
  }

  /** Whether the token is this operator or reserved word. */
  at(text: string): boolean {
    return this.symbol === text;
  }

  /** Whether the token is an ordinary word, or this one. */
  atWord(text?: string): boolean {
    return this.token.kind === "word" && (text === undefined || this.token.text === text);
  }

  atRedirection(): boolean {
    return this.token.kind === "redirection";
  }

  atSeparator(): boolean {
    return this.symbol === "\n" || this.symbol === ";";
  }

  accept(text: string, position: Position): boolean {
    if (this.symbol !== text) return false;
    this.advance(position);
    return true;
  }

  expect(text: string, position: Position): void {
    if (!this.accept(text, position)) this.unexpected();
  }

  skipSeparators(position: Position): void {
    while (this.atSeparator()) this.advance(position);
  }

  toWord(text: string): Word {
    return { text, dialect: this.lexer.scanner.dialect };
  }

  takeWord(position: Position): Word {
    if (this.token.kind !== "word") this.unexpected();
    const word = this.toWord(this.token.text);
    this.advance(position);
    return word;
  }

  /** Words up to the next token of another kind. With `acrossLines`, separators count as blanks. */
  takeWords(acrossLines: boolean): Word[] {
    const words: Word[] = [];
    for (;;) {
      if (acrossLines) this.skipSeparators("argument");
      if (!this.atWord()) return words;
      words.push(this.takeWord("argument"));
    }
  }

  /** Names the construct in the continuation prompt while `parse` runs. */
  within<T>(construct: string, parse: () => T): T {
    this.input.constructs.push(construct);
    const result = parse();
    this.input.constructs.pop();
    return result;
  }

  unexpected(...earlier: string[]): never {
    throw errorNear(this.lastText, this.input.line, earlier);
  }

  fail(message: string): never {
    throw new ParseError([message], this.input.line);
  }
}
