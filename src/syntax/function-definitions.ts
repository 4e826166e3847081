/** The two ways to define a function, and anonymous functions. */
import { parseShortBody } from "./complex-commands.ts";
import type { Parser } from "./parser.ts";
import { type CommandStart, parseRedirection } from "./simple-commands.ts";
import { Dialect, type FunctionDefinition, type List, NO_LINE, type Word } from "./tree.ts";

/** `name () command`, at the `()`. `nameStart` is where the first name stood. */
export function parseShortFunction(
  parser: Parser,
  start: CommandStart,
  names: Word[],
  nameStart: number,
): FunctionDefinition {
  if (names.length > 1 && parser.has(Dialect.NoMultiFuncDef)) parser.unexpected();
  const alias = names.length > 0 ? parser.input.aliasAt(nameStart) : undefined;
  if (
    alias !== undefined && !parser.has(Dialect.AliasFuncDef) && !parser.input.isSpliced(parser.token.start)
  ) {
    parser.unexpected(`defining function based on alias \`${alias}'`);
  }
  return parseDefinition(parser, start, () => {
    parser.advance("command");
    const body = parseBody(parser, names, () => {
      const command = parser.parseCommand(names.length === 0 ? "argument" : "command") ?? parser.unexpected();
      return [{
        pipelines: [{ prefix: "", commands: [command], line: NO_LINE }],
        operators: [],
        mode: "foreground",
      }];
    });
    return { names, body, traced: false };
  });
}

/** `function name { list }`, at the reserved word. */
export function parseFunction(parser: Parser, start: CommandStart): FunctionDefinition {
  return parseDefinition(parser, start, () => {
    parser.advance("argument");
    const traced = parser.atWord("-T");
    if (traced) parser.advance("argument");
    if (parser.atWord("--")) parser.advance("argument");
    const names: Word[] = [];
    while (parser.atWord() && !parser.atWord("{")) names.push(parser.takeWord("argument"));
    parser.accept("()", "command");
    const body = parseBody(parser, names, () => parseShortBody(parser, !parser.has(Dialect.NoShortLoops)));
    return { names, body, traced };
  });
}

function parseDefinition(
  parser: Parser,
  start: CommandStart,
  parse: () => Pick<FunctionDefinition, "names" | "body" | "traced">,
): FunctionDefinition {
  const outerOffset = parser.lineOffset;
  parser.lineOffset = parser.token.line;
  const definition = parser.input.withCountedLines(() => parser.within("function", parse));
  parser.lineOffset = outerOffset;
  const anonymous = definition.names.length === 0;
  const words: Word[] = [];
  for (;;) {
    if (parser.atRedirection()) start.redirections.push(parseRedirection(parser, "argument"));
    else if (anonymous && parser.atWord()) words.push(parser.takeWord("argument"));
    else return { kind: "function", ...start, ...definition, arguments: words };
  }
}

function parseBody(parser: Parser, names: readonly Word[], parseUnbraced: () => List): List {
  parser.skipSeparators("command");
  if (!parser.at("{") && !parser.atWord("{")) return parseUnbraced();
  parser.advance("command");
  const body = parser.parseList();
  parser.expect("}", names.length === 0 ? "argument" : "command");
  return body;
}
