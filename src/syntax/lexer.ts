/** Cuts the input into tokens, expands aliases, and reads here-documents. */
import { claimMemory, NODE_BYTES } from "../sys/memory-budget.ts";
import { identifierEnd, isDigit } from "../text/identifier.ts";
import { END, type Input, ParseError } from "./input.ts";
import { Scanner } from "./scanner.ts";
import type { Position, Token, TokenKind } from "./token.ts";
import { Dialect, type HereDocument } from "./tree.ts";
import type { Vocabulary } from "./vocabulary.ts";

const BLANKS = /[ \t]+/y;
const REST_OF_LINE = /[^\n]*/y;
const ORDINARY_TEXT = /[^ \t\n;&|<>()[\]{}=$\\'"`]+/y;
/** Under POSIX_ALIASES, a word with quoting or a pattern character is no alias. */
const SPECIAL_IN_WORD = /["'\\$`[\]{}*?~^#]/;
const NUMERIC_RANGE = /<\d*-\d*>/y;
/** `<` and `>` before `(` start a process substitution, and `<` may start a numeric range. */
const REDIRECTION =
  /\d?(?:<<<|<(?=<\()|<<-?|<>|<&|<(?!\(|\d*-\d*>)|>(?=>\()|>>&?[|!]?|>&[|!]?|>[|!]|>(?!\()|&>>?[|!]?)/y;
const OPERATOR = /;[;&|]?|&[&|!]?|\|[|&]?|\)/y;

/** Most words have no nesting, and one expression finds their end. The bounds keep its stack small. */
function simpleWord(ordinary: string): RegExp {
  const parameter = String.raw`\$(?:(?![({['\\])|\{[^{}'"\x60$\\\n]*\})`;
  const quoted = String.raw`'[^'\n]*'|"(?:[^"\x60$\\\n]|${parameter}){0,300}"`;
  return new RegExp(String.raw`(?:${ordinary}|${parameter}|${quoted}){1,100}(?=[ \t\n;])`, "y");
}

const SIMPLE_WORD = simpleWord(String.raw`[^ \t\n;&|<>(){}$\\'"\x60=]`);
const SIMPLE_ARGUMENT = simpleWord(String.raw`[^ \t\n;&|<>(){}$\\'"\x60]`);

function plainToken(kind: TokenKind, text: string, start: number, line: number): Token {
  return { kind, text, start, line, equals: undefined };
}

export class Lexer {
  /** Off where the grammar wants a name, such as after `for`. */
  expandsAliases = true;
  /** Gives comments as tokens rather than passing over them. */
  keepsComments = false;
  /** Where the token last begun starts, even if it could not be finished. */
  tokenStart = 0;
  /** The next token is the first of its line. */
  startsLine = true;
  readonly scanner: Scanner;
  private commentCharacter = END;
  private readonly documents: { document: HereDocument; stripsTabs: boolean }[] = [];

  constructor(readonly input: Input, private readonly vocabulary: Vocabulary, skipCommands: () => void) {
    this.scanner = new Scanner(input, vocabulary.dialect(), skipCommands);
  }

  get dialect(): Dialect {
    return this.scanner.dialect;
  }

  /** The document's text is read after the next newline. */
  expectDocument(document: HereDocument, stripsTabs: boolean): void {
    this.documents.push({ document, stripsTabs });
  }

  next(position: Position): Token {
    claimMemory(NODE_BYTES);
    for (let eligible = position === "command";;) {
      const token = this.scan(position), { kind, text } = token;
      if (this.input.followsBlankAlias(token.start)) eligible = true;
      if (text === "\n" || kind === "end") {
        if (this.documents.length > 0) this.readDocuments();
        this.startsLine = true;
        return token;
      }
      if (this.expandsAliases && this.expandAlias(token, eligible && kind === "word", position)) continue;
      const mayBeReserved = kind === "word" && (position !== "argument" || text === "}");
      return mayBeReserved && this.isReserved(text, position)
        ? plainToken("reserved", text, token.start, token.line)
        : token;
    }
  }

  /** One of the expressions of `for ((`, with the `;` or `)` that ends it taken off. */
  loopExpression(closer: ";" | ")"): string | undefined {
    this.input.skip(BLANKS);
    const start = this.input.position;
    if (!this.scanner.skipExpression(closer)) return undefined;
    const text = this.textSince(start).slice(0, -1);
    return closer === ";" || this.input.accept(")") ? text : undefined;
  }

  private isReserved(word: string, position: Position): boolean {
    if (position === "command") return this.vocabulary.isReserved(word);
    if (word === "}") {
      return !(this.dialect & (Dialect.IgnoreBraces | Dialect.IgnoreCloseBraces)) &&
        this.vocabulary.isReserved(word);
    }
    if (word === "]]") return position === "condition" || position === "condition-operand";
    return word === "!" && position === "condition";
  }

  private expandAlias({ kind, text, start }: Token, eligible: boolean, position: Position): boolean {
    if (kind === "assignment" || kind === "array-assignment") return false;
    if (
      this.scanner.dialect & Dialect.PosixAliases &&
      (kind !== "word" || this.vocabulary.isReserved(text) || SPECIAL_IN_WORD.test(text))
    ) {
      return false;
    }
    const alias = this.vocabulary.alias(text, !eligible);
    if (alias !== undefined && (alias.global || eligible) && !this.input.isSpliced(start, text)) {
      this.input.splice(text, alias.text);
      return true;
    }
    const dot = position === "command" && kind === "word" ? text.lastIndexOf(".") : -1;
    const suffixAlias = dot > 0 ? this.vocabulary.suffixAlias(text.slice(dot + 1)) : undefined;
    if (suffixAlias === undefined || this.input.isSpliced(start, text.slice(dot))) return false;
    this.input.splice(text.slice(dot), `${suffixAlias.text} ${text}`);
    return true;
  }

  private scan(position: Position): Token {
    const input = this.input;
    const first = input.skipToToken(), start = this.tokenStart = input.position, line = input.line;
    if (this.startsLine) this.beginLine();
    if (first === END) return plainToken("end", "", start, line);
    if (first === this.commentCharacter) {
      input.skip(REST_OF_LINE);
      return this.keepsComments
        ? plainToken("comment", this.textSince(start), start, line)
        : this.scan(position);
    }
    if (first === "\n") {
      input.position++;
      return plainToken("operator", first, start, line);
    }
    if (input.skip(position === "argument" ? SIMPLE_ARGUMENT : SIMPLE_WORD)) {
      return plainToken("word", this.textSince(start), start, line);
    }
    const punctuation = this.scanPunctuation(first, position);
    if (punctuation !== undefined) {
      const text = this.textSince(start);
      return plainToken(punctuation, text === "&!" ? "&|" : text, start, line);
    }
    const { kind, equals } = this.scanWord(start, position);
    return { kind, text: this.textSince(start), start, line, equals };
  }

  /** Only between lines can a command run, and change how the next is read. */
  private beginLine(): void {
    const dialect = this.scanner.dialect = this.vocabulary.dialect();
    this.commentCharacter = dialect & Dialect.NoComments ? END : this.vocabulary.commentCharacter();
    this.startsLine = false;
  }

  /** Reads an operator, a redirection or an opening, if one starts with `first`. */
  private scanPunctuation(first: string, position: Position): TokenKind | undefined {
    const input = this.input;
    // Every operator and redirection starts with such a character, and few words do.
    if (first <= ">" || first === "|") {
      if (input.skip(REDIRECTION)) return "redirection";
      if (input.skip(OPERATOR)) return "operator";
    }
    if (first === "(") return this.scanOpening(position);
    const opensGroup = first === "{" && position === "command" && !(this.dialect & Dialect.IgnoreBraces);
    return opensGroup && input.accept("{") ? "word" : undefined;
  }

  /** Reads a `(` that is syntax. One that starts a pattern is left for `scanWord`. */
  private scanOpening(position: Position): TokenKind | undefined {
    const input = this.input;
    if (input.accept("()") || (position === "loop-header" && input.accept("(("))) return "operator";
    const shGlob = (this.dialect & Dialect.ShGlob) !== 0;
    if (!shGlob && position !== "command" && position !== "condition") return undefined;
    input.position++;
    const mayBeArithmetic = position === "command" ||
      (position !== "condition" && !(this.dialect & Dialect.KshGlob));
    return mayBeArithmetic && this.scanner.skipArithmetic("math") ? "arithmetic" : "operator";
  }

  private scanWord(start: number, position: Position): { kind: TokenKind; equals?: number } {
    const { input, scanner } = this;
    let parentheses = 0, braces = 0, brackets = 0;
    let equals: number | undefined;
    let valueStart = start;
    let strayBrace = -1;
    scanning:
    for (;;) {
      input.skip(ORDINARY_TEXT);
      const character = input.peek();
      switch (character) {
        case END:
        case ";":
        case "&":
          break scanning;
        case " ":
        case "\t":
        case "\n":
        case "|":
          if (parentheses === 0) break scanning;
          break;
        case ")":
          if (parentheses-- === 0) break scanning;
          break;
        case "(":
          if (this.endsWordAtParenthesis(position, braces + brackets > 0)) break scanning;
          parentheses++;
          break;
        case "<":
        case ">":
          if (input.accept(`${character}(`)) scanner.skipCommandSubstitution();
          else if (!input.skip(NUMERIC_RANGE)) break scanning;
          continue;
        case "=":
          if (input.position === valueStart && input.accept("=(")) {
            scanner.skipCommandSubstitution();
            continue;
          }
          if (equals !== undefined || braces + brackets > 0 || !this.isAssignmentTarget(start, position)) {
            break;
          }
          equals = this.textSince(start, false).length;
          if (input.accept("=(")) return { kind: "array-assignment", equals };
          valueStart = input.position + 1;
          break;
        case "[":
          brackets++;
          break;
        case "]":
          if (brackets > 0) brackets--;
          break;
        case "{":
          if (!(this.dialect & Dialect.IgnoreBraces)) braces++;
          break;
        case "}":
          if (braces > 0) braces--;
          else strayBrace = input.position;
      }
      input.position++;
      scanner.skipQuoting(character);
    }
    if (equals !== undefined) return { kind: "assignment", equals };
    // An unmatched `}` at the end closes a group, as in `{print hello}`.
    if (strayBrace === input.position - 1 && strayBrace > start && !(this.dialect & Dialect.IgnoreBraces)) {
      input.position--;
    }
    return { kind: "word" };
  }

  /** `name()` defines a function; under SH_GLOB, so does `name( )`, and only KSH_GLOB has groups. */
  private endsWordAtParenthesis(position: Position, nested: boolean): boolean {
    const following = this.input.peek(1);
    if (following === ")") return true;
    if (!(this.dialect & Dialect.ShGlob)) return false;
    return !(this.dialect & Dialect.KshGlob) ||
      (position === "command" && !nested && " \t\n".includes(following));
  }

  private isAssignmentTarget(start: number, position: Position): boolean {
    if (position !== "command" && position !== "declaration") return false;
    const text = this.textSince(start, false);
    const end = identifierEnd(text, 0, (this.dialect & Dialect.PosixIdentifiers) !== 0);
    // A positional parameter takes no subscript here.
    return end > 0 && (isDigit(text.charCodeAt(0)) ? /^\+?$/ : /^(\[.*\])?\+?$/s).test(text.slice(end));
  }

  private textSince(start: number, finished = true): string {
    const { input, scanner: { continuations } } = this;
    if (continuations.length === 0) return input.since(start);
    const end = input.position;
    let text = "";
    for (const continuation of continuations) {
      input.position = continuation;
      text += input.since(start);
      start = continuation + 2;
    }
    input.position = end;
    if (finished) continuations.length = 0;
    return text + input.since(start);
  }

  private readDocuments(): void {
    for (const { document, stripsTabs } of this.documents.splice(0)) {
      this.input.constructs.push(stripsTabs ? "heredocd" : "heredoc");
      while (this.input.peek() !== END) {
        const line = this.readDocumentLine(stripsTabs, document.literal);
        if (line === document.delimiter) break;
        document.text += `${line}\n`;
      }
      this.input.constructs.pop();
    }
  }

  private readDocumentLine(stripsTabs: boolean, literal: boolean): string {
    const input = this.input;
    if (stripsTabs) input.skip(/\t+/y);
    for (let line = "";; line = line.slice(0, -1)) {
      const start = input.position;
      input.skip(REST_OF_LINE);
      line += input.since(start);
      const continues = input.accept("\n") && !literal && /(?<!\\)(\\\\)*\\$/.test(line);
      input.release();
      if (!continues || input.peek() === END) return line;
    }
  }
}

/** zsh's message for a token that does not fit. It shows at most the first line and twenty bytes. */
export function errorNear(text: string, line: number, earlier: readonly string[] = []): ParseError {
  const shown = text === "\n" ? "\\n" : text.split("\n", 1)[0];
  const place = shown === "" ? "" : ` near \`${shown.slice(0, 20)}${shown.length > 20 ? "..." : ""}'`;
  return new ParseError([...earlier, `parse error${place}`], line);
}
