/** Where the constructs within a word end. */
import { fail } from "../../state/diagnostics.ts";
import { vocabulary } from "../../state/parsing.ts";
import { Input, ParseError } from "../../syntax/input.ts";
import { skipCommands } from "../../syntax/parser.ts";
import { Scanner } from "../../syntax/scanner.ts";
import type { Dialect } from "../../syntax/tree.ts";
import { BadSubstitution } from "./parts.ts";

/** Runs the lexer's scanner on the text from `start`, and gives the offset at which it stops. */
export function scanFrom(
  text: string,
  start: number,
  dialect: Dialect,
  scan: (scanner: Scanner) => unknown,
  unfinished = "parse error in command substitution",
): number {
  const input = new Input(text);
  input.position = start;
  input.depth = 1;
  try {
    scan(new Scanner(input, dialect, () => skipCommands(input, { ...vocabulary, dialect: () => dialect })));
  } catch (thrown) {
    if (thrown instanceof ParseError) {
      throw new BadSubstitution(
        thrown.messages[0]?.replace("closing brace expected", "bad substitution") ?? unfinished,
      );
    }
    throw thrown;
  }
  return start + input.since(start).length;
}

/** The offset of the last character of the substitution at `offset`; or `offset`, if none starts there. */
export function skipSubstitutionAt(text: string, offset: number, dialect: Dialect, quoted: boolean): number {
  if (text[offset] === "`") {
    return scanFrom(text, offset + 1, dialect, (scanner) => scanner.skipBackquotes()) - 1;
  }
  if (text[offset] !== "$" || (text[offset + 1] !== "{" && text[offset + 1] !== "(")) return offset;
  return scanFrom(text, offset + 1, dialect, (scanner) => scanner.skipSubstitution(quoted)) - 1;
}

/**
 * The offset of the first of `characters` from `start` that is neither escaped, nor within a
 * substitution, nor within brackets or parentheses; or -1.
 */
export function findOutermost(
  text: string,
  start: number,
  characters: string,
  dialect: Dialect,
): number {
  for (let offset = start, square = 0, round = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (square === 0 && (round <= 0 || character === "]") && characters.includes(character)) return offset;
    if (character === "\\") offset++;
    else if (character === "`" || character === "$") offset = skipSubstitutionAt(text, offset, dialect, true);
    else if (character === "[") square++;
    else if (character === "]" && square > 0) square--;
    else if (character === "(") round++;
    else if (character === ")") round--;
  }
  return -1;
}

/** The same, for a subscript that is known only at run time, in which an unfinished substitution is fatal. */
export function findInSubscript(
  text: string,
  start: number,
  characters: string,
  dialect: Dialect,
): number {
  try {
    return findOutermost(text, start, characters, dialect);
  } catch (thrown) {
    if (thrown instanceof BadSubstitution) fail("invalid subscript");
    throw thrown;
  }
}
