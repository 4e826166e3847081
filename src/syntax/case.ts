/** The `case` command. */
import type { Parser } from "./parser.ts";
import type { CommandStart } from "./simple-commands.ts";
import type { Case, CaseClause, Word } from "./tree.ts";

export function parseCase(parser: Parser, start: CommandStart): Case {
  const command = parser.within("case", (): Case => {
    parser.advance("argument");
    if (!parser.atWord()) parser.unexpected();
    const subject = parser.toWord(parser.advanceLiterally("command").text);
    while (parser.atSeparator()) parser.advanceLiterally("command");
    if (!parser.atWord("in") && !parser.at("{")) parser.unexpected();
    const closer = parser.advance("argument").text === "{" ? "}" : "esac";
    const clauses: CaseClause[] = [];
    for (;;) {
      parser.skipSeparators("argument");
      if (parser.token.text === closer) return { kind: "case", ...start, subject, clauses };
      const patterns = parsePatterns(parser);
      const body = parser.parseList();
      const terminator = ([";;", ";&", ";|"] as const).find((text) => parser.accept(text, "argument"));
      if (terminator === undefined && !parser.at(closer)) parser.unexpected();
      clauses.push({ patterns, body, terminator: terminator ?? ";;" });
    }
  });
  parser.advance("command");
  return command;
}

/**
 * Unless SH_GLOB is set, `(a|b)` arrives as one word. Only the token after it tells whether its
 * parentheses belong to the `case` or to a pattern such as `(a|b))`.
 */
function parsePatterns(parser: Parser): Word[] {
  parser.accept("(", "argument");
  const patterns: Word[] = [];
  for (;;) {
    const mayBeWhole = patterns.length === 0 && parser.token.text[0] === "(";
    if (patterns.length === 0 && parser.accept("||", "argument")) {
      patterns.push(parser.toWord(""), parser.toWord(""));
    }
    const empty = parser.at("|") || parser.at("||") || (patterns.length > 0 && parser.at(")"));
    const pattern = empty ? parser.toWord("") : parser.takeWord(mayBeWhole ? "command" : "argument");
    if (parser.accept(")", "command")) return [...patterns, pattern];
    if (parser.accept("|", "argument")) patterns.push(pattern);
    else if (parser.accept("||", "argument")) patterns.push(pattern, parser.toWord(""));
    else if (mayBeWhole) return [parser.toWord(withoutEnclosure(pattern.text) ?? parser.unexpected())];
    else parser.unexpected();
  }
}

const PATTERN_PIECE = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|\$\{[^}]*\}|[ \t]+|./gs;

/** Takes off the outer parentheses, and the blanks beside them and beside each outermost `|`. */
function withoutEnclosure(text: string): string | undefined {
  const pieces = text.match(PATTERN_PIECE)!;
  let inner = "";
  let depth = 0;
  for (const [index, piece] of pieces.entries()) {
    if (piece === "(" && depth++ === 0) continue;
    if (piece === ")" && --depth === 0) return index === pieces.length - 1 ? inner : undefined;
    const padding = depth === 1 && /^[ \t]/.test(piece) &&
      (/^[(|]$/.test(pieces[index - 1]) || /^[|)]$/.test(pieces[index + 1]));
    if (!padding) inner += piece;
  }
  return undefined;
}
