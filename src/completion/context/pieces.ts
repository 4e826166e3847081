/** The characters of a word that may be unfinished, with its quotes taken away. */
import { isSet, Option } from "../../state/options.ts";
import { characterSize } from "../../text/characters.ts";
import { decodeEscapes, DOLLAR_QUOTE, EscapeError } from "../../text/escapes.ts";

export interface Piece {
  /** One character. */
  readonly text: string;
  /** Otherwise the shell may act on it. All of a substitution counts as unquoted, and keeps its own quotes. */
  readonly quoted: boolean;
  /** Where its source starts. */
  readonly offset: number;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "{": "}", "[": "]", "`": "`" };
const DOLLAR_ESCAPE =
  /(?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+|\\(?:u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[CM]-?.|.)/sy;

/** The offset of what closes the bracket or backquote at `start`, or the text's length. */
export function closingOffset(text: string, start: number): number {
  const [opener, closer] = [text[start], CLOSERS[text[start]]];
  for (let offset = start + 1, depth = 1, quote = ""; offset < text.length; offset++) {
    const character = text[offset];
    if (character === "\\" && quote !== "'") offset++;
    else if (quote !== "") quote = character === quote ? "" : quote;
    else if (character === closer && --depth === 0) return offset;
    else if (character === opener) depth++;
    else if (opener === "(" && (character === "'" || character === '"')) quote = character;
  }
  return text.length;
}

function decodeDollarEscape(escape: string): string {
  try {
    return decodeEscapes(escape, DOLLAR_QUOTE);
  } catch (thrown) {
    if (thrown instanceof EscapeError) return escape;
    throw thrown;
  }
}

class PieceReader {
  readonly pieces: Piece[] = [];
  quote: "" | "'" | '"' | "$'" = "";
  private offset = 0;

  constructor(private readonly source: string) {
    while (this.offset < source.length) {
      if (this.quote === "'") this.readSingleQuoted();
      else if (this.quote === "$'") this.readDollarQuoted();
      else this.readActive();
    }
  }

  private accept(text: string): boolean {
    if (!this.source.startsWith(text, this.offset)) return false;
    this.offset += text.length;
    return true;
  }

  private take(quoted: boolean, offset = this.offset): void {
    const text = this.source.slice(this.offset, this.offset += characterSize(this.source, this.offset));
    if (text !== "") this.pieces.push({ text, quoted, offset });
  }

  private readSingleQuoted(): void {
    if (!this.accept("'") || (isSet(Option.RcQuotes) && this.source[this.offset] === "'")) this.take(true);
    else this.quote = "";
  }

  private readDollarQuoted(): void {
    const offset = DOLLAR_ESCAPE.lastIndex = this.offset;
    const escape = DOLLAR_ESCAPE.exec(this.source)?.[0];
    if (escape !== undefined && this.accept(escape)) {
      this.pieces.push({ text: decodeDollarEscape(escape), quoted: true, offset });
    } else if (this.accept("'")) this.quote = "";
    else this.take(true);
  }

  private readActive(): void {
    const { source, offset } = this;
    const [character, next] = [source[offset], source.charAt(offset + 1)];
    const inQuotes = this.quote === '"';
    if (this.accept("\\\n")) return;
    if (this.accept('"')) this.quote = inQuotes ? "" : '"';
    else if (!inQuotes && this.accept("'")) this.quote = "'";
    else if (!inQuotes && this.accept("$'")) this.quote = "$'";
    else if ((!inQuotes || '$`"\\!'.includes(next)) && this.accept("\\")) this.take(true, offset);
    else if (character === "`") this.takeSubstitution(offset);
    else if (character === "$" && /[({[]/.test(next)) this.takeSubstitution(offset + 1);
    else this.take(inQuotes && character !== "$");
  }

  private takeSubstitution(opener: number): void {
    const end = Math.min(closingOffset(this.source, opener) + 1, this.source.length);
    while (this.offset < end) this.take(false);
  }
}

/** `closer` would close the quotes that the word ends within. */
export function readPieces(source: string): { pieces: readonly Piece[]; closer: string } {
  const { pieces, quote } = new PieceReader(source);
  return { pieces, closer: quote.slice(-1) };
}

export const isActive = (piece: Piece | undefined, character: string): boolean =>
  piece !== undefined && !piece.quoted && piece.text === character;
