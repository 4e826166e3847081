/** Where the constructs within a word end. */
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

/**
 * The offset of the first of `characters` from `start` that is neither escaped, nor within a
 * substitution, nor (if `brackets`) within brackets or parentheses; or -1.
 */
export function findOutermost(
  text: string,
  start: number,
  characters: string,
  dialect: Dialect,
  brackets = true,
): number {
  for (let offset = start, square = 0, round = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (square === 0 && (round <= 0 || character === "]") && characters.includes(character)) return offset;
    if (character === "\\") offset++;
    else if (character === "`") {
      offset = scanFrom(text, offset + 1, dialect, (scanner) => scanner.skipBackquotes()) - 1;
    } else if (character === "$" && (text[offset + 1] === "{" || text[offset + 1] === "(")) {
      offset = scanFrom(text, offset + 1, dialect, (scanner) => scanner.skipSubstitution(true)) - 1;
    } else if (!brackets) continue;
    else if (character === "[") square++;
    else if (character === "]" && square > 0) square--;
    else if (character === "(") round++;
    else if (character === ")") round--;
  }
  return -1;
}
