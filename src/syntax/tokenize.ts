/** Splits text into tokens without parsing it, so that any text will do: for `(z)`, history and the editor. */
import { Input, ParseError } from "./input.ts";
import { Lexer } from "./lexer.ts";
import { skipCommands } from "./parser.ts";
import type { Position, Token } from "./token.ts";
import { Dialect } from "./tree.ts";
import { DECLARATION_WORDS, type Vocabulary } from "./vocabulary.ts";

export interface PlacedToken extends Token {
  readonly end: number;
  /** The position in which it was read. */
  readonly position: Position;
  /** A quote or substitution in it is never closed, so it runs to the end of the text. */
  readonly unfinished: boolean;
}

/** Aliases are left alone. A `#` is ordinary unless `comments` is set. */
export function tokenize(text: string, vocabulary: Vocabulary, comments: boolean): PlacedToken[] {
  const dialect = vocabulary.dialect() & ~Dialect.NoComments | (comments ? 0 : Dialect.NoComments);
  const plain: Vocabulary = {
    commentCharacter: vocabulary.commentCharacter,
    isReserved: vocabulary.isReserved,
    dialect: () => dialect,
    alias: () => undefined,
    suffixAlias: () => undefined,
  };
  const input = new Input(text);
  const lexer = new Lexer(input, plain, () => skipCommands(input, plain));
  lexer.keepsComments = true;
  const tracker = new PositionTracker();
  const tokens: PlacedToken[] = [];
  const add = ({ kind, text, start, line, equals }: Token, end: number, unfinished = false): void =>
    void tokens.push({ kind, text, start, line, equals, end, position: tracker.position, unfinished });
  for (;;) {
    try {
      const token = lexer.next(tracker.position);
      if (token.kind === "end") return tokens;
      add(token, input.position);
      if (token.kind === "operator" && token.text === "((") addLoopExpressions(lexer, add);
      tracker.pass(token);
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      // Under CSH_JUNKIE_QUOTES an open quote ends with its line.
      const end = dialect & Dialect.CshJunkieQuotes && text[input.position] === "\n"
        ? input.position
        : text.length;
      add(
        { kind: "word", text: text.slice(lexer.tokenStart, end), start: lexer.tokenStart, line: thrown.line },
        end,
        true,
      );
      if (end === text.length) return tokens;
    }
  }
}

function addLoopExpressions(lexer: Lexer, add: (token: Token, end: number) => void): void {
  const input = lexer.input;
  for (const closer of [";", ";", ")"] as const) {
    const start = lexer.tokenStart = input.position;
    const expression = lexer.loopExpression(closer);
    if (expression === undefined) {
      input.position = start;
      return;
    }
    const line = input.line, end = input.position;
    if (closer === ";") {
      add({ kind: "word", text: `${expression};`, start: end - expression.length - 1, line }, end);
    } else {
      if (expression !== "") {
        add({ kind: "word", text: expression, start: end - expression.length - 2, line }, end - 2);
      }
      add({ kind: "operator", text: "))", start: end - 2, line }, end);
    }
  }
}

/** Guesses each token's position from the ones before it, as the parser would know it. */
class PositionTracker {
  position: Position = "command";
  /** The position to return to after a redirection's target, a loop's name or an array's elements. */
  private resume: Position | undefined;
  private inArray = false;

  pass({ kind, text }: Token): void {
    if (kind === "comment") return;
    if (this.position === "condition" || this.position === "condition-operand") {
      if (text === "]]") this.position = "command";
      else this.position = /^(==?|!=|=~|[<>])$/.test(text) ? "condition-operand" : "condition";
    } else if (this.inArray) {
      this.inArray = text !== ")";
      if (!this.inArray) this.resumeEarlier();
    } else if (this.resume !== undefined && kind === "word") this.resumeEarlier();
    else if (kind === "redirection" || kind === "array-assignment") {
      this.resume ??= this.position;
      this.inArray = kind === "array-assignment";
      this.position = "argument";
    } else {
      this.resume = undefined;
      if (kind === "reserved") this.passReserved(text);
      else if (kind === "operator") this.position = text === ")" ? "argument" : "command";
      else if (kind === "word" && this.position !== "declaration") this.position = "argument";
    }
  }

  private passReserved(word: string): void {
    if (["for", "foreach", "select", "repeat"].includes(word)) {
      this.resume = "command";
      this.position = word === "for" ? "loop-header" : "argument";
    } else if (word === "[[") this.position = "condition";
    else if (word === "case" || word === "function") this.position = "argument";
    else if (word !== "}") this.position = DECLARATION_WORDS.includes(word) ? "declaration" : "command";
  }

  private resumeEarlier(): void {
    this.position = this.resume ?? "command";
    this.resume = undefined;
  }
}
