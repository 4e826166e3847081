/** The manual's Complex Commands, with their alternate forms. */
import { isIdentifier } from "../text/identifier.ts";
import { parseCase } from "./case.ts";
import { parseCondition } from "./conditions.ts";
import { parseFunction } from "./function-definitions.ts";
import type { Parser } from "./parser.ts";
import { type CommandStart, parseRedirections } from "./simple-commands.ts";
import type { Position } from "./token.ts";
import { type Command, Dialect, type If, type List, type Word } from "./tree.ts";

type ComplexParser = (parser: Parser, start: CommandStart, afterGroup: Position) => Command;

const PARSERS = new Map<string, ComplexParser>([
  ["(", parseSubshell],
  ["{", parseGroup],
  ["[[", parseConditional],
  ["case", parseCase],
  ["for", parseFor],
  ["foreach", parseFor],
  ["function", parseFunction],
  ["if", parseIf],
  ["repeat", parseRepeat],
  ["select", parseFor],
  ["time", parseTime],
  ["until", parseConditionalLoop],
  ["while", parseConditionalLoop],
]);

/** Gives `undefined`, having read nothing, where no complex command starts. */
export function parseComplexCommand(
  parser: Parser,
  start: CommandStart,
  afterGroup: Position,
): Command | undefined {
  const parse = parser.token.kind === "arithmetic" ? parseArithmetic : PARSERS.get(parser.symbol);
  const command = parse?.(parser, start, afterGroup);
  // The command shares this array.
  if (command !== undefined) parseRedirections(parser, start.redirections);
  return command;
}

/** The list after the current token. */
function parseListAfter(parser: Parser, construct: string): List {
  parser.input.constructs.push(construct);
  parser.advance("command");
  const list = parser.parseList();
  parser.input.constructs.pop();
  return list;
}

/** The list between the current token and `closer`. */
function parseEnclosed(
  parser: Parser,
  construct: string,
  closer: string,
  following: Position = "command",
): List {
  const list = parseListAfter(parser, construct);
  parser.expect(closer, following);
  return list;
}

function parseSubshell(parser: Parser, start: CommandStart, afterGroup: Position): Command {
  return { kind: "subshell", ...start, body: parseEnclosed(parser, "subsh", ")", afterGroup) };
}

function parseGroup(parser: Parser, start: CommandStart, afterGroup: Position): Command {
  const body = parseEnclosed(parser, "cursh", "}", afterGroup);
  if (!parser.atWord("always")) return { kind: "group", ...start, body };
  const always = parser.within("cursh", () => {
    parser.advance("command");
    parser.skipSeparators("command");
    if (!parser.at("{")) parser.unexpected();
    return parseEnclosed(parser, "always", "}");
  });
  return { kind: "try", ...start, body, always };
}

function parseArithmetic(parser: Parser, start: CommandStart): Command {
  return { kind: "arithmetic", ...start, expression: parser.advance("command").text.slice(2, -2) };
}

function parseConditional(parser: Parser, start: CommandStart): Command {
  const condition = parser.within("cond", () => {
    parser.advance("condition");
    return parseCondition(parser);
  });
  parser.expect("]]", "command");
  return { kind: "conditional", ...start, condition };
}

function parseTime(parser: Parser, start: CommandStart): Command {
  parser.advance("command");
  return { kind: "time", ...start, pipeline: parser.parsePipeline() };
}

/** The single sublist that SHORT_LOOPS allows for a body. */
export function parseShortBody(parser: Parser, allowed: boolean): List {
  if (!allowed) parser.unexpected();
  const sublist = parser.parseSublist();
  return sublist === undefined ? [] : [sublist];
}

function parseIf(parser: Parser, start: CommandStart): Command {
  const branches: If["branches"][number][] = [];
  const finish = (otherwise?: List): Command => ({ kind: "if", ...start, branches, otherwise });
  let braced = false;
  do {
    const keyword = parser.token.text;
    const test = parseListAfter(parser, keyword);
    if (parser.atEnd()) parser.unexpected();
    const construct = keyword === "if" ? "then" : "elif-then";
    braced = parser.at("{");
    if (braced) {
      branches.push({ test, body: parseEnclosed(parser, construct, "}") });
      if (!parser.at("elif") && !parser.at("else") && !parser.at("fi")) return finish();
    } else if (parser.at("then")) branches.push({ test, body: parseListAfter(parser, construct) });
    else {
      branches.push({
        test,
        body: parser.within(construct, () => parseShortBody(parser, !parser.has(Dialect.NoShortLoops))),
      });
      return finish();
    }
  } while (parser.at("elif"));

  let otherwise: List | undefined;
  if (parser.at("else")) {
    parser.within("else", () => (parser.advance("command"), parser.skipSeparators("command")));
    if (braced && parser.at("{")) return finish(parseEnclosed(parser, "else", "}"));
    otherwise = parser.within("else", () => parser.parseList());
  }
  // zsh has already read past the misfit when it complains of one after `then`.
  if (otherwise === undefined && !parser.at("fi") && !parser.atEnd()) {
    parser.advance("argument");
    parser.unexpected();
  }
  parser.expect("fi", "argument");
  return finish(otherwise);
}

/** `do list done`, `{ list }`, csh's `list end`, or one sublist. */
function parseLoopBody(
  parser: Parser,
  construct: string,
  shortAllowed = !parser.has(Dialect.NoShortLoops),
): List {
  parser.within(construct, () => parser.skipSeparators("command"));
  if (parser.at("do")) return parseEnclosed(parser, construct, "done", "argument");
  if (parser.at("{")) return parseEnclosed(parser, construct, "}");
  if (construct !== "foreach" && !parser.has(Dialect.CshJunkieLoops)) {
    return parser.within(construct, () => parseShortBody(parser, shortAllowed));
  }
  const body = parser.within(construct, () => parser.parseList());
  parser.expect("end", "command");
  return body;
}

function parseConditionalLoop(parser: Parser, start: CommandStart): Command {
  const kind = parser.at("while") ? "while" : "until";
  const test = parseListAfter(parser, kind);
  return { kind, ...start, test, body: parseLoopBody(parser, kind) };
}

function parseRepeat(parser: Parser, start: CommandStart): Command {
  parser.advance("argument");
  const count = parser.takeWord("command");
  const shortAllowed = !parser.has(Dialect.NoShortLoops) || parser.has(Dialect.ShortRepeat);
  return { kind: "repeat", ...start, count, body: parseLoopBody(parser, "repeat", shortAllowed) };
}

function parseFor(parser: Parser, start: CommandStart): Command {
  const keyword = parser.token.text;
  parser.advance(keyword === "for" ? "loop-header" : "argument");
  if (parser.at("((")) {
    const [first, test, step] = parser.within(
      keyword,
      () =>
        ([";", ";", ")"] as const).map((closer) =>
          parser.lexer.loopExpression(closer) ?? parser.unexpected()
        ),
    );
    parser.advance("command");
    return {
      kind: "arithmetic-for",
      ...start,
      start: first,
      test,
      step,
      body: parseLoopBody(parser, keyword),
    };
  }
  const kind = keyword === "select" ? "select" : "for";
  const names: string[] = [];
  do {
    if (!parser.atWord() || !isIdentifier(parser.token.text, parser.has(Dialect.PosixIdentifiers))) {
      parser.unexpected();
    }
    names.push(parser.advanceLiterally("command").text);
  } while (kind === "for" && parser.atWord() && !parser.atWord("in"));
  const words = parser.within(keyword, () => parseLoopWords(parser));
  return { kind, ...start, names, words, body: parseLoopBody(parser, keyword) };
}

function parseLoopWords(parser: Parser): Word[] | undefined {
  if (parser.accept("()", "command")) return [];
  if (parser.accept("(", "argument")) {
    const words = parser.takeWords(true);
    parser.expect(")", "command");
    return words;
  }
  while (parser.at("\n")) parser.advance("command");
  if (!parser.atWord("in")) return undefined;
  parser.advance("argument");
  const words = parser.takeWords(false);
  if (!parser.atSeparator()) parser.unexpected();
  return words;
}
