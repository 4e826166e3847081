/** Names of parameters. */
import { characterSize, isMultibyteIn } from "./characters.ts";

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isAsciiLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a);
}

export function isAsciiNameCharacter(code: number): boolean {
  return isAsciiLetter(code) || code === 0x5f || isDigit(code);
}

/** Where the run of name characters at `start` ends. `asciiOnly` is the POSIX_IDENTIFIERS option. */
export function nameEnd(text: string, start: number, asciiOnly: boolean): number {
  let offset = start;
  while (offset < text.length) {
    const code = text.charCodeAt(offset);
    if (isAsciiNameCharacter(code)) offset++;
    else if (code > 0x7f && !asciiOnly && isMultibyteIn("alnum", text, offset)) {
      offset += characterSize(text, offset);
    } else break;
  }
  return offset;
}

export function digitsEnd(text: string, start: number): number {
  let offset = start;
  while (isDigit(text.charCodeAt(offset))) offset++;
  return offset;
}

/** Where the variable's name, or the number of a positional parameter, at `start` ends. */
export function identifierEnd(text: string, start: number, asciiOnly: boolean): number {
  return isDigit(text.charCodeAt(start)) ? digitsEnd(text, start) : nameEnd(text, start, asciiOnly);
}

export function isIdentifier(text: string, asciiOnly: boolean): boolean {
  const end = identifierEnd(text, 0, asciiOnly);
  return end > 0 && end === text.length;
}
