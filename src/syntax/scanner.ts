/**
 * Finds where quotes and substitutions end. Each method starts just after the opening characters, and
 * stops just after the closing ones. What lies between is taken apart later, by `expand/`.
 */
import { END, type Input, ParseError } from "./input.ts";
import { Dialect } from "./tree.ts";

const QUOTED_TEXT = /[^"`$\\}\n()[\]]+/y;
const SINGLE_QUOTED_TEXT = /[^'\n]+/y;

export class Scanner {
  /** The positions of the line continuations passed, which are no part of a word. */
  readonly continuations: number[] = [];

  /** `skipCommands` parses a list and the `)` after it. */
  constructor(
    private readonly input: Input,
    public dialect: Dialect,
    private readonly skipCommands: () => void,
  ) {}

  /** After a backslash. */
  private skipEscaped(): void {
    if (this.input.next() === "\n") this.continuations.push(this.input.position - 2);
  }

  private skipContinuations(): void {
    while (this.input.accept("\\\n")) this.continuations.push(this.input.position - 2);
  }

  private skipSingleQuotes(): void {
    this.within("quote", () => {
      for (let last = "";;) {
        if (this.input.skip(SINGLE_QUOTED_TEXT)) last = this.input.since(this.input.position - 1);
        const character = this.input.next();
        if (character === "'" && !(this.dialect & Dialect.RcQuotes && this.input.accept("'"))) return;
        if (this.endsQuotes(character) && (character === END || last !== "\\")) this.unmatched("'");
        last = character;
      }
    });
  }

  private skipDollarQuotes(): void {
    this.within("quote", () => this.skipEscapedUpTo("'", false));
  }

  skipBackquotes(): void {
    this.within("bquote", () => this.skipEscapedUpTo("`", true));
  }

  private skipDoubleQuotes(): void {
    this.within("dquote", () => {
      for (let character; (character = this.nextQuoted()) !== '"';) {
        if (this.endsQuotes(character)) this.unmatched('"');
      }
    });
  }

  /** After a `$`: skips the substitution that it opens, if that needs closing. */
  skipSubstitution(quoted: boolean): void {
    const input = this.input;
    this.skipContinuations();
    if (input.accept("{")) {
      this.within("braceparam", () => quoted ? this.skipQuotedBraces() : this.skipBraces());
    } else if (input.accept("[")) {
      this.within("mathsubst", () => this.skipExpression("]") || this.unexpectedEnd());
    } else if (!input.accept("(")) {
      if (!quoted && input.accept("'")) this.skipDollarQuotes();
    } else if (!this.skipArithmetic("mathsubst")) this.skipCommandSubstitution();
  }

  skipCommandSubstitution(): void {
    this.input.depth++;
    this.within("cmdsubst", this.skipCommands);
    this.input.depth--;
  }

  /** After a `(`: skips `(expression))`, or else stays put, since it may be a subshell within another. */
  skipArithmetic(construct: string): boolean {
    const input = this.input;
    const start = input.position, continuations = this.continuations.length;
    this.skipContinuations();
    if (!input.accept("(")) return false;
    if (this.within(construct, () => this.skipExpression(")")) && input.accept(")")) return true;
    if (input.peek() === END && input.since(input.position - 1) !== ")") this.unexpectedEnd();
    input.position = start;
    this.continuations.length = continuations;
    return false;
  }

  /** Skips text that is read as if quoted, and the first `closer` outside parentheses and brackets. */
  skipExpression(closer: ")" | "]" | ";"): boolean {
    for (let parentheses = 0, brackets = 0;;) {
      const character = closer === ";" && this.input.peek() !== "$" ? this.input.next() : this.nextQuoted();
      if (character === END) return false;
      if (character === closer && brackets === 0 && (parentheses === 0 || closer === "]")) return true;
      if (character === "(") parentheses++;
      else if (character === "[") brackets++;
      else if (character === ")") parentheses--;
      else if (character === "]") brackets--;
      if (closer === ")" && (parentheses < 0 || brackets < 0)) return false;
    }
  }

  /** The next character that has no meaning of its own in double quotes, or a placeholder for what had. */
  private nextQuoted(): string {
    if (this.input.skip(QUOTED_TEXT)) return "text";
    const character = this.input.next();
    if (character === "\\") this.skipEscaped();
    else if (character === "`") this.skipBackquotes();
    else if (character === "$" && !this.input.accept("$")) this.skipSubstitution(true);
    return character;
  }

  private skipQuotedBraces(): void {
    for (let character; (character = this.nextQuoted()) !== "}";) {
      if (character === '"') this.skipDoubleQuotes();
      else if (character === END) {
        if (this.input.constructs.includes("dquote")) this.unmatched('"');
        this.unclosedBrace();
      }
    }
  }

  private skipBraces(): void {
    for (let depth = 1; depth > 0;) {
      const character = this.input.next();
      if (character === END) this.unclosedBrace();
      else if (character === "}") depth--;
      else if (character === "{" && !(this.dialect & Dialect.IgnoreBraces)) depth++;
      else this.skipQuoting(character);
    }
  }

  /** After an unquoted `character`: skips whatever it opens. */
  skipQuoting(character: string): void {
    if (character === "\\") this.skipEscaped();
    else if (character === "'") this.skipSingleQuotes();
    else if (character === '"') this.skipDoubleQuotes();
    else if (character === "`") this.skipBackquotes();
    else if (character === "$") this.skipSubstitution(false);
  }

  private skipEscapedUpTo(closer: string, endsWithLine: boolean): void {
    for (let character; (character = this.input.next()) !== closer;) {
      if (character === "\\") this.input.next();
      else if (character === END || (endsWithLine && this.endsQuotes(character))) this.unmatched(closer);
    }
  }

  private endsQuotes(character: string): boolean {
    return character === END || (character === "\n" && (this.dialect & Dialect.CshJunkieQuotes) !== 0);
  }

  private within<T>(construct: string, scan: () => T): T {
    this.input.constructs.push(construct);
    const result = scan();
    this.input.constructs.pop();
    return result;
  }

  private unmatched(quote: string): never {
    if (this.dialect & Dialect.CshJunkieQuotes && this.input.since(this.input.position - 1) === "\n") {
      this.input.position--;
    }
    throw new ParseError([`unmatched ${quote}`], this.input.line);
  }

  private unclosedBrace(): never {
    throw new ParseError(["closing brace expected"], this.input.line);
  }

  private unexpectedEnd(): never {
    throw new ParseError([], this.input.line);
  }
}
