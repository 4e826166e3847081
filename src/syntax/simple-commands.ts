/** Simple commands, with their assignments and redirections. */
import { isIdentifier } from "../text/identifier.ts";
import { unquote } from "../text/quote.ts";
import { parseShortFunction } from "./function-definitions.ts";
import type { Parser } from "./parser.ts";
import { type Position, REDIRECTION_SPELLINGS } from "./token.ts";
import { type Assignment, type Command, compact, Dialect, type Redirection, type Word } from "./tree.ts";
import { DECLARATION_WORDS } from "./vocabulary.ts";

/** Where a command starts, and its redirections, which are still being gathered. */
export interface CommandStart {
  readonly line: number;
  readonly redirections: Redirection[];
}

export function parseSimpleCommand(parser: Parser, start: CommandStart): Command | undefined {
  const assignments: Assignment[] = [];
  let empty = start.redirections.length === 0;
  for (;; empty = false) {
    if (atAssignment(parser)) assignments.push(parseAssignment(parser, "command"));
    else if (parser.atRedirection()) {
      start.redirections.push(parseRedirection(parser, "command"));
    } else if (!parser.accept("nocorrect", "command")) break;
  }

  if (assignments.length > 0 && (parser.at("&") || parser.at("&|"))) parser.unexpected();
  const declares = parser.token.kind === "reserved" && DECLARATION_WORDS.includes(parser.token.text);
  const position = declares ? "declaration" : "argument";
  const firstStart = parser.token.start;
  const words: Word[] = declares ? [parser.toWord(parser.advance(position).text)] : [];
  const operands: (Assignment | Word)[] = [];
  for (;;) {
    const { kind, text } = parser.token;
    if (
      kind === "redirection" || (kind === "word" && text[0] === "{" && isDescriptorVariable(parser, text))
    ) {
      start.redirections.push(parseRedirection(parser, position));
    } else if (kind === "word") (operands.length > 0 ? operands : words).push(parser.takeWord(position));
    else if (declares && atAssignment(parser)) operands.push(parseAssignment(parser, position));
    else break;
  }

  if (parser.at("()")) {
    if (assignments.length > 0 || operands.length > 0) parser.unexpected();
    return parseShortFunction(parser, start, words, firstStart);
  }
  const { line } = start, redirections = compact(start.redirections);
  if (operands.length > 0) {
    return {
      kind: "declaration",
      line,
      redirections,
      assignments: compact(assignments),
      words: compact(words),
      operands: compact(operands),
    };
  }
  return empty && words.length === 0 && redirections.length === 0
    ? undefined
    : { kind: "simple", line, redirections, assignments: compact(assignments), words: compact(words) };
}

function atAssignment({ token }: Parser): boolean {
  return token.kind === "assignment" || token.kind === "array-assignment";
}

function parseAssignment(parser: Parser, following: Position): Assignment {
  const { kind, text, equals = 0 } = parser.token;
  const append = following === "command" && text[equals - 1] === "+";
  const target = parser.toWord(text.slice(0, append ? equals - 1 : equals));
  if (kind === "assignment") {
    const value = parser.toWord(text.slice(equals + 1));
    parser.advance(following);
    return { kind: "assignment", target, append, value };
  }
  const value = parser.within("array", () => {
    parser.advance("argument");
    return parser.takeWords(true);
  });
  parser.expect(")", following);
  return { kind: "assignment", target, append, value };
}

/** Whether `text`, which starts with a brace, is the `{name}` of `{name}>file`. */
function isDescriptorVariable(parser: Parser, text: string): boolean {
  return text.endsWith("}") && !parser.has(Dialect.IgnoreBraces) &&
    isIdentifier(text.slice(1, -1), parser.has(Dialect.PosixIdentifiers)) &&
    /^[<>]$/.test(parser.input.peek()) && parser.input.peek(1) !== "(";
}

export function parseRedirections(parser: Parser, into: Redirection[]): void {
  while (parser.token.kind === "redirection") into.push(parseRedirection(parser, "command"));
}

export function parseRedirection(parser: Parser, following: Position): Redirection {
  const variable = parser.atWord() ? parser.advance("argument").text.slice(1, -1) : undefined;
  const [, digit, spelling] = /^(\d?)(.*)$/.exec(parser.token.text)!;
  const operator = REDIRECTION_SPELLINGS[spelling] ?? parser.unexpected();
  const fd = digit === "" ? (operator[0] === "<" ? 0 : 1) : Number(digit);
  parser.advance("argument");
  if (operator !== "<<" && operator !== "<<-") {
    return { operator, fd, variable, target: parser.takeWord(following) };
  }

  if (!parser.atWord()) parser.unexpected();
  const written = parser.token.text;
  const delimiter = unquote(written) ?? written;
  const document = {
    text: "",
    delimiter: operator === "<<-" ? delimiter.replace(/^\t+/, "") : delimiter,
    literal: /["'\\]/.test(written),
  };
  parser.lexer.expectDocument(document, operator === "<<-");
  return { operator, fd, variable, target: parser.takeWord(following), document };
}
