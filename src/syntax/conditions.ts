/** The expressions between `[[` and `]]`. */
import type { Parser } from "./parser.ts";
import type { Position } from "./token.ts";
import type { Condition, Word } from "./tree.ts";

const UNARY = /^-[abcdefghknoprstuvwxzLONGS]$/;
const BINARY = /^(==?|!=|=~|-(nt|ot|ef|eq|ne|lt|gt|le|ge))$/;

export function parseCondition(parser: Parser): Condition {
  return parseChain(parser, "||", () => parseChain(parser, "&&", () => parsePrimary(parser)));
}

function parseChain(parser: Parser, kind: "&&" | "||", parseOperand: () => Condition): Condition {
  const left = parseOperand();
  skipNewlines(parser, "condition");
  return parser.accept(kind, "condition")
    ? { kind, left, right: parseChain(parser, kind, parseOperand) }
    : left;
}

function skipNewlines(parser: Parser, position: Position): void {
  while (parser.at("\n")) parser.advance(position);
}

function takeOperand(parser: Parser, following: Position): Word {
  const word = parser.takeWord(following);
  skipNewlines(parser, following);
  return word;
}

function parsePrimary(parser: Parser): Condition {
  skipNewlines(parser, "condition");
  if (parser.accept("!", "condition")) return { kind: "not", operand: parsePrimary(parser) };
  if (parser.accept("(", "condition")) {
    const condition = parseCondition(parser);
    parser.expect(")", "condition");
    return condition;
  }
  const first = takeOperand(parser, "condition");
  const { kind, text: operator } = parser.token;
  if (kind === "redirection" && (operator === "<" || operator === ">")) {
    parser.advance("condition-operand");
    skipNewlines(parser, "condition-operand");
    return { kind: "binary", operator, left: first, right: takeOperand(parser, "condition") };
  }
  if (!parser.atWord()) {
    if (UNARY.test(first.text)) return { kind: "module", operator: first, infix: false, operands: [] };
    return { kind: "unary", operator: "-n", operand: first };
  }
  const operands = [takeOperand(parser, "condition-operand")];
  while (parser.atWord()) operands.push(takeOperand(parser, "condition"));
  return classify(parser, first, operands);
}

function classify(parser: Parser, first: Word, rest: Word[]): Condition {
  const [second, third] = rest;
  if (rest.length === 1 && UNARY.test(first.text)) {
    return { kind: "unary", operator: first.text, operand: second };
  }
  if (rest.length === 2) {
    if (BINARY.test(second.text)) return { kind: "binary", operator: second.text, left: first, right: third };
    if (second.text[0] === "-") {
      return { kind: "module", operator: second, infix: true, operands: [first, third] };
    }
  }
  if (/^-./.test(first.text)) return { kind: "module", operator: first, infix: false, operands: rest };
  const culprit = rest.length === 2 ? second : first;
  return parser.fail(`${rest.length === 1 ? "parse error: " : ""}condition expected: ${culprit.text}`);
}
