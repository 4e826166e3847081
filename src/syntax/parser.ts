/** Lists, sublists and pipelines. The commands themselves are in the files beside this one. */
import { parseComplexCommand } from "./complex-commands.ts";
import { type Input, ParseError } from "./input.ts";
import { type CommandStart, parseRedirections, parseSimpleCommand } from "./simple-commands.ts";
import { TokenStream } from "./token-stream.ts";
import type { Position } from "./token.ts";
import {
  type Command,
  compact,
  type List,
  NOTHING,
  type Pipeline,
  type Redirection,
  type Sublist,
} from "./tree.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** Far above real use, and well within the stack. */
const MAXIMUM_NESTING = 1000;

export class Parser extends TokenStream {
  /** The last `parseLine` met a syntax error. */
  failed = false;

  constructor(input: Input, vocabulary: Vocabulary) {
    super(input, vocabulary, () => skipCommands(input, vocabulary));
  }

  /**
   * The commands up to the end of a line, or `undefined` at the end of the input. Nothing is read
   * beyond that line, since running them may change how the next one parses.
   */
  parseLine(): List | undefined {
    this.failed = true;
    const list = this.parseToEndOfLine();
    this.failed = false;
    return list;
  }

  /** After a syntax error, goes on from the next line. */
  recover(): void {
    this.input.skipLine();
    this.lexer.startsLine = true;
    this.lexer.scanner.continuations.length = 0;
  }

  private parseToEndOfLine(): List | undefined {
    const list: Sublist[] = [];
    this.lineOffset = 0;
    this.advance("command");
    if (this.atEnd()) return undefined;
    while (!this.at("\n") && !this.atEnd()) {
      if (this.accept(";", "command")) continue;
      const sublist = this.parseSublist() ?? this.unexpected();
      const mode = this.takeBackgroundMode();
      if (mode === "foreground" && !this.atSeparator() && !this.atEnd()) this.unexpected();
      list.push(mode === "foreground" ? sublist : { ...sublist, mode });
    }
    return list;
  }

  /** All that is left of the input. */
  parseAll(): List {
    this.advance("command");
    const list = this.parseList();
    if (!this.atEnd()) this.unexpected();
    return list;
  }

  /** Stops at the first token that can neither start nor separate commands. */
  parseList(): List {
    if (this.input.constructs.length > MAXIMUM_NESTING) this.fail("commands nested too deeply");
    const list: Sublist[] = [];
    for (;;) {
      this.skipSeparators("command");
      const sublist = this.parseSublist();
      if (sublist === undefined) return compact(list);
      const mode = this.takeBackgroundMode();
      list.push(mode === "foreground" ? sublist : { ...sublist, mode });
      if (mode === "foreground" && !this.atSeparator()) return compact(list);
    }
  }

  parseSublist(): Sublist | undefined {
    const first = this.parsePipeline();
    if (first === undefined) return undefined;
    if (this.symbol !== "&&" && this.symbol !== "||") {
      return { pipelines: [first], operators: NOTHING, mode: "foreground" };
    }
    const pipelines = [first];
    const operators: ("&&" | "||")[] = [];
    const open = this.input.constructs.length;
    while (this.at("&&") || this.at("||")) {
      const operator = this.at("&&") ? "&&" : "||";
      this.input.constructs.push(operator === "&&" ? "cmdand" : "cmdor");
      this.advance("command");
      this.skipSeparators("command");
      const pipeline = this.parsePipeline();
      // zsh lets a list end in `&&` or `||`.
      if (pipeline === undefined) break;
      operators.push(operator);
      pipelines.push(pipeline);
    }
    this.input.constructs.length = open;
    return { pipelines: compact(pipelines), operators: compact(operators), mode: "foreground" };
  }

  parsePipeline(): Pipeline | undefined {
    const { symbol } = this, prefix = symbol === "!" || symbol === "coproc" ? symbol : "";
    if (prefix !== "") this.advance("command");
    const line = this.line;
    let command = this.parseCommand();
    if (command === undefined) return prefix === "" ? undefined : { prefix, commands: [], line };
    if (this.symbol !== "|" && this.symbol !== "|&") return { prefix, commands: [command], line };
    const commands: Command[] = [];
    const open = this.input.constructs.length;
    while (this.at("|") || this.at("|&")) {
      const withErrors = this.at("|&");
      const mergeErrors: Redirection = { operator: ">&", fd: 2, target: this.toWord("1") };
      commands.push(
        withErrors ? { ...command, redirections: [...command.redirections, mergeErrors] } : command,
      );
      this.input.constructs.push(withErrors ? "errpipe" : "pipe");
      this.advance("command");
      this.skipSeparators("command");
      command = this.parseCommand() ?? this.unexpected();
    }
    this.input.constructs.length = open;
    return { prefix, commands: commands.concat(command), line };
  }

  /** `afterGroup` is the position that follows `}` or `)`: the arguments of an anonymous function may. */
  parseCommand(afterGroup: Position = "command"): Command | undefined {
    const start: CommandStart = { line: this.line, redirections: [] };
    parseRedirections(this, start.redirections);
    return parseComplexCommand(this, start, afterGroup) ?? parseSimpleCommand(this, start);
  }

  atEnd(): boolean {
    return this.token.kind === "end";
  }

  private takeBackgroundMode(): Sublist["mode"] {
    if (this.symbol !== "&" && this.symbol !== "&|") return "foreground";
    return this.advance("command").text === "&" ? "background" : "disowned";
  }
}

/** Moves `input` past the commands of a substitution, and the `)` that ends them. */
export function skipCommands(input: Input, vocabulary: Vocabulary): void {
  const parser = new Parser(input, vocabulary);
  parser.advance("command");
  parser.parseList();
  if (parser.at(")")) return;
  if (parser.atEnd()) throw new ParseError([], input.line);
  parser.unexpected();
}
