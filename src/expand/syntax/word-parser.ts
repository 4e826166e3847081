/** Takes a word apart into text and substitutions, and removes its quotes. */
import { Dialect } from "../../syntax/tree.ts";
import { claimMemory, NODE_BYTES, PIECE_BYTES } from "../../sys/memory-budget.ts";
import { EMPTY_QUOTES, marked } from "../../text/marks.ts";
import { scanFrom } from "./extents.ts";
import { parseBracedParameter, parseUnbracedParameter } from "./parameter-parser.ts";
import { BadSubstitution, type Parts, type WordPart } from "./parts.ts";

/** How to read text in which only substitutions and a few backslashes are special. */
export interface QuotedStyle {
  /** The characters, besides `$`, `\` and a backquote, that a backslash quotes. */
  readonly escapable: string;
  /** Double quotes are removed, as in `"${name:-"word"}"`. */
  readonly removesQuotes?: boolean;
  /** The substitutions behave as unquoted ones, as under the `(e)` flag. */
  readonly unquotedSubstitutions?: boolean;
}

const DOCUMENT: QuotedStyle = { escapable: "" };

const MARKED_IN_WORD = /[*?[\]()|^#~={},!-]|<\d*-\d*>/g;
const UNQUOTED_TEXT = /(?:<\d*-\d*>|[^\\'"`$<>=]|[<>=](?!\())+/y;
const OPEN_TILDE_PREFIX = /(^|[:=])~[\w.+-]*$/;
const PLAIN_WORD = /^[\w./:@%+]+$/;
const QUOTED_TEXT = /[^\\"`$]+/y;

/** `operand` is set for the word in `${name:-word}` and its kin, where processes are not substituted. */
export function parseWord(text: string, dialect: Dialect, operand = false): Parts {
  if (PLAIN_WORD.test(text)) return [{ kind: "text", text }];
  return new WordParser(text, dialect).parse((parser) => parser.readUnquoted(operand));
}

/** Text that is read as within double quotes; by default, as a here-document is. */
export function parseQuoted(text: string, dialect: Dialect, style: QuotedStyle = DOCUMENT): Parts {
  return new WordParser(text, dialect).parse((parser) => parser.readQuoted(style, false));
}

export class WordParser {
  private readonly parts: WordPart[] = [];
  private inOperand = false;

  constructor(private readonly text: string, private readonly dialect: Dialect, public position = 0) {}

  parse(read: (parser: this) => void): Parts {
    try {
      read(this);
    } catch (thrown) {
      if (!(thrown instanceof BadSubstitution)) throw thrown;
      this.parts.push({ kind: "error", message: thrown.message });
    }
    claimMemory(this.parts.length * NODE_BYTES);
    return this.parts;
  }

  readUnquoted(operand: boolean): void {
    this.inOperand = operand;
    while (this.position < this.text.length) {
      const plain = this.take(UNQUOTED_TEXT);
      if (plain !== undefined) {
        this.add({
          kind: "text",
          text: plain.replace(MARKED_IN_WORD, (syntax) => this.mark(syntax, operand)),
        });
        // SH_FILE_EXPANSION must see that a part of the name is quoted.
        if (plain.includes("~") && OPEN_TILDE_PREFIX.test(plain) && /["'\\]/.test(this.text[this.position])) {
          this.add({ kind: "text", text: EMPTY_QUOTES });
        }
        continue;
      }
      const character = this.text[this.position++];
      if (character === "\\") this.addText(this.text[this.position++] ?? "");
      else if (character === "'") this.readSingleQuotes();
      else if (character === '"') this.readDoubleQuotes();
      else if (character === "`") this.readBackquotes(false, false);
      else if (character === "$") this.add(this.readSubstitution(false));
      else if (character === "=" && this.position > 1) this.addText(marked("="));
      else if (character !== "=" && operand) this.addText(character);
      else this.readProcess(character as "<" | ">" | "=");
    }
  }

  readQuoted(style: QuotedStyle, endsAtQuote: boolean): void {
    const quoted = !style.unquotedSubstitutions;
    while (this.position < this.text.length) {
      const character = this.take(QUOTED_TEXT) ?? this.text[this.position++];
      if (character === '"' && endsAtQuote) return;
      if (character === "\\") this.readQuotedBackslash(style);
      else if (character === "`") this.readBackquotes(quoted, style.escapable.includes('"'));
      else if (character === "$") this.add(this.readSubstitution(quoted, true));
      else if (character !== '"' || !style.removesQuotes) this.addText(character);
    }
  }

  /** After a `$`. One that starts no substitution is text. */
  readSubstitution(quoted: boolean, withinQuotes = quoted): WordPart {
    const { text, dialect, position: start } = this;
    const opener = text[start];
    if (opener !== "{" && opener !== "(" && opener !== "[" && (opener !== "'" || withinQuotes)) {
      const unbraced = parseUnbracedParameter(text, start, dialect, withinQuotes);
      if (unbraced === undefined) return { kind: "text", text: "$" };
      this.position = unbraced.end;
      return { kind: "parameter", quoted, expansion: unbraced.expansion };
    }
    if (text.startsWith("((", start)) {
      this.position = scanFrom(text, start + 1, dialect, (scanner) => scanner.skipArithmetic("mathsubst"));
      if (this.position > start + 1) {
        return { kind: "arithmetic", expression: text.slice(start + 2, this.position - 2) };
      }
    }
    this.position = scanFrom(text, start, dialect, (scanner) => scanner.skipSubstitution(withinQuotes));
    const body = text.slice(start + 1, this.position - 1);
    if (opener === "'") return { kind: "escapes", text: body };
    if (opener === "[") return { kind: "arithmetic", expression: body };
    if (opener === "(") return { kind: "command", quoted, code: body };
    // Under `(e)` the text is read as if quoted, where a bare brace opens nothing. An unquoted reading would pair it.
    const readsAsQuoted = quoted || (withinQuotes && /(?<![$\\])\{/.test(body));
    return { kind: "parameter", quoted, expansion: parseBracedParameter(body, dialect, readsAsQuoted) };
  }

  private mark(syntax: string, operand: boolean): string {
    if (this.dialect & Dialect.IgnoreBraces && "{},".includes(syntax)) return syntax;
    if (this.dialect & Dialect.ShGlob && operand && "(|)<".includes(syntax[0])) return syntax;
    return syntax.length === 1 ? marked(syntax) : syntax.replace(/\D/g, marked);
  }

  private readSingleQuotes(): void {
    const written = this.take(this.dialect & Dialect.RcQuotes ? /(?:[^']|'')*/y : /[^']*/y)!;
    const quoted = written.replaceAll("''", "'");
    this.position++;
    this.addText(
      (this.dialect & Dialect.CshJunkieQuotes ? quoted.replaceAll("\\\n", "\n") : quoted) || EMPTY_QUOTES,
    );
  }

  private readDoubleQuotes(): void {
    const inner = new WordParser(this.text, this.dialect, this.position);
    inner.readQuoted({ escapable: this.dialect & Dialect.BangHist ? '"!' : '"' }, true);
    this.position = inner.position;
    if (inner.parts.length === 0) this.addText(EMPTY_QUOTES);
    // `"$@"` and `"$empty$@"` may give no word at all, but anything else in quotes gives at least one.
    const onlyParameters = inner.parts.every(({ kind }) => kind === "parameter");
    for (const part of inner.parts) {
      if (part.kind === "text") this.addText(part.text);
      else if (part.kind !== "parameter" || !onlyParameters || part === inner.parts.at(-1)) this.add(part);
      else this.add({ ...part, leading: true });
    }
  }

  private readQuotedBackslash({ escapable }: QuotedStyle): void {
    const following = this.text[this.position];
    if (following === undefined || !`$\\\`\n${escapable}`.includes(following)) return this.addText("\\");
    this.position++;
    if (following !== "\n" || this.dialect & Dialect.CshJunkieQuotes) this.addText(following);
  }

  private readBackquotes(quoted: boolean, inDoubleQuotes: boolean): void {
    const start = this.position;
    this.position = scanFrom(this.text, start, this.dialect, (scanner) => scanner.skipBackquotes());
    const code = this.text.slice(start, this.position - 1).replace(
      inDoubleQuotes ? /\\([$\\`"])|\\\n/g : /\\([$\\`])|\\\n/g,
      "$1",
    );
    this.add({ kind: "command", quoted, code });
  }

  private readProcess(operator: "<" | ">" | "="): void {
    const start = this.position + 1;
    this.position = scanFrom(
      this.text,
      start,
      this.dialect,
      (scanner) => scanner.skipCommandSubstitution(),
      `unterminated \`${operator}(...)'`,
    );
    this.add({ kind: "process", operator, code: this.text.slice(start, this.position - 1) });
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.test(this.text)
      ? this.text.slice(this.position, this.position = pattern.lastIndex)
      : undefined;
  }

  private addText(text: string): void {
    this.add({ kind: "text", text, quoted: this.inOperand });
  }

  private add(part: WordPart): void {
    claimMemory(PIECE_BYTES);
    const last = this.parts.at(-1);
    if (part.kind === "text" && last?.kind === "text" && !part.quoted === !last.quoted) {
      this.parts[this.parts.length - 1] = { kind: "text", text: last.text + part.text, quoted: part.quoted };
    } else this.parts.push(part);
  }
}
