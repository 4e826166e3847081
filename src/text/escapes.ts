/** Backslash escapes, in the several dialects of `$'...'`, `print`, `echo`, `printf` and `bindkey`. */
import { TextBuilder } from "./builder.ts";
import { characterCode, characterSize, encodeUtf8 } from "./characters.ts";
import { charset } from "./locale.ts";
import { textSettings } from "./settings.ts";

export interface EscapeStyle {
  /** `\NNN` is octal; otherwise only `\0NNN` is. */
  readonly bareOctal?: boolean;
  /** `\M-x`, `\C-x` and `\E` count, and an unknown escape loses its backslash. */
  readonly emacs?: boolean;
  /** `^X` is a control character. */
  readonly carets?: boolean;
  /** `\c` ends the text. */
  readonly stops?: boolean;
  /** Under POSIX_STRINGS, a NUL ends the text. */
  readonly endsAtNul?: boolean;
  /** A character that the locale lacks is left out, and is no error. */
  readonly isLenient?: boolean;
}

export const DOLLAR_QUOTE: EscapeStyle = { bareOctal: true, emacs: true, endsAtNul: true };
export const PRINT: EscapeStyle = { bareOctal: true, emacs: true, stops: true };
export const ECHO: EscapeStyle = { stops: true };
export const PRINTF_FORMAT: EscapeStyle = { bareOctal: true, stops: true };
export const BINDKEY: EscapeStyle = { bareOctal: true, emacs: true, carets: true };

/** The style that the letters of the `(g)` flag choose. */
export function gFlagStyle(letters: string): EscapeStyle {
  return { bareOctal: letters.includes("o"), emacs: letters.includes("e"), carets: letters.includes("c") };
}

/** The locale has no such character. */
export class EscapeError extends Error {
  override readonly message = "character not in range";
}

const LETTERS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const BACKSLASH = 0x5c;

/** Reads a text one character or escape at a time. */
export class EscapeReader {
  /** The last code came from `\u` or `\U`, so it is a character rather than a byte. */
  unicode = false;
  /** A `\c` ended the text. */
  stopped = false;

  constructor(private readonly text: string, private readonly style: EscapeStyle, public offset = 0) {}

  /** The next code, or -1 at the end. */
  nextCode(): number {
    this.unicode = false;
    if (this.offset >= this.text.length) return -1;
    const code = this.text.charCodeAt(this.offset++);
    if (this.offset === this.text.length) return code;
    if (code === BACKSLASH) return this.escape();
    if (code !== 0x5e || !this.style.carets) return code;
    return toControl(this.text[this.offset] === "^" ? this.text.charCodeAt(this.offset++) : this.nextCode());
  }

  /** The bytes of the next code, or "" at the end. */
  nextBytes(): string {
    const code = this.nextCode();
    if (code < 0) return "";
    if (!this.unicode || code < 0x80) return String.fromCharCode(code);
    if (charset.utf8 && code <= 0x7fffffff && !(code >= 0xd800 && code <= 0xdfff)) return encodeUtf8(code);
    if (!this.style.isLenient) throw new EscapeError();
    return this.offset < this.text.length ? this.nextBytes() : "";
  }

  readToEnd(): string {
    const decoded = new TextBuilder();
    while (this.offset < this.text.length) {
      const next = this.style.carets ? this.offset : this.text.indexOf("\\", this.offset);
      if (next < 0) return decoded.finish(this.text.slice(this.offset));
      decoded.add(this.text.slice(this.offset, next));
      this.offset = next;
      decoded.add(this.nextBytes());
    }
    return decoded.finish();
  }

  private escape(): number {
    const letter = this.text[this.offset++];
    if (letter in LETTERS) return LETTERS[letter];
    if (letter === "\\") return BACKSLASH;
    if (letter === "x") return this.number(16, 2) & 0xff;
    if (letter === "u" || letter === "U") {
      this.unicode = true;
      return this.number(16, letter === "u" ? 4 : 8);
    }
    if (letter === "c" && this.style.stops) {
      this.stopped = true;
      this.offset = this.text.length;
      return -1;
    }
    if (letter === "0" && !this.style.bareOctal) {
      // zsh takes `\0x41` as hexadecimal.
      return this.text[this.offset] === "x" ? this.escape() : this.number(8, 3) & 0xff;
    }
    if (letter >= "0" && letter <= "7") {
      this.offset--;
      return this.style.bareOctal ? this.number(8, 3) & 0xff : BACKSLASH;
    }
    if (this.style.emacs) return this.emacsEscape(letter);
    this.offset--;
    return BACKSLASH;
  }

  private emacsEscape(letter: string): number {
    if (letter === "E") return LETTERS.e;
    if (letter !== "M" && letter !== "C") return letter.charCodeAt(0);
    if (this.text[this.offset] === "-") this.offset++;
    const code = this.nextCode();
    return this.unicode ? code : letter === "M" ? code | 0x80 : toControl(code);
  }

  private number(base: number, maximumDigits: number): number {
    let value = 0;
    for (const end = this.offset + maximumDigits; this.offset < end; this.offset++) {
      const digit = parseInt(this.text.charAt(this.offset), base);
      if (Number.isNaN(digit)) break;
      value = value * base + digit;
    }
    return value;
  }
}

function toControl(code: number): number {
  return code < 0 ? code : code === 0x3f ? 0x7f : code & 0x9f;
}

export function decodeEscapes(text: string, style: EscapeStyle): string {
  if (!style.carets && !text.includes("\\")) return text;
  const decoded = new EscapeReader(text, style).readToEnd();
  const nul = style.endsAtNul ? decoded.indexOf("\0") : -1;
  return nul >= 0 && textSettings.isSet("PosixStrings") ? decoded.slice(0, nul) : decoded;
}

/** One character or key sequence, as in `$(( ##\M-a ))`. The code is -1 if the text ends first. */
export function decodeCharacter(text: string, offset: number): { code: number; end: number } {
  const size = characterSize(text, offset);
  if (size > 1) return { code: characterCode(text, offset, size), end: offset + size };
  const reader = new EscapeReader(text, BINDKEY, offset);
  return { code: reader.nextCode(), end: reader.offset };
}
