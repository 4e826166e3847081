/** Turns a tree back into text, laid out as zsh lays it out for `functions` and `jobs`. */
import { quote } from "../text/quote.ts";
import type {
  Assignment,
  Case,
  Command,
  Condition,
  FunctionDefinition,
  If,
  List,
  Pipeline,
  Redirection,
  Word,
  WordLoop,
} from "./tree.ts";

export interface Layout {
  /** The depth of every line but the first, which the caller indents. */
  readonly indent?: number;
  /** So many spaces stand for each tab. */
  readonly tabWidth?: number;
}

/** The room that zsh has for a job's text. One that fills it loses its last character. */
const ONE_LINE_LIMIT = 78;

const joinWords = (words: readonly Word[]): string => words.map((word) => word.text).join(" ");

/** zsh leaves a space after each assignment, even the last. */
function assignmentText(item: Assignment | Word): string {
  if (!("kind" in item)) return `${item.text} `;
  const value = "text" in item.value ? item.value.text : `(${joinWords(item.value)})`;
  return `${item.target.text}${item.append ? "+=" : "="}${value} `;
}

/** `&&` and `||` get parentheses within each other, and within `!`. */
function conditionText(condition: Condition, within?: Condition["kind"]): string {
  switch (condition.kind) {
    case "&&":
    case "||": {
      const { kind, left, right } = condition;
      const text = `${conditionText(left, kind)} ${kind} ${conditionText(right, kind)}`;
      return within === undefined || within === kind ? text : `( ${text} )`;
    }
    case "not":
      return `! ${conditionText(condition.operand, "not")}`;
    case "unary":
      return `${condition.operator} ${condition.operand.text}`;
    case "binary":
      return `${condition.left.text} ${condition.operator} ${condition.right.text}`;
    case "module": {
      const { operator, operands } = condition;
      if (condition.infix) return joinWords([operands[0], operator, operands[1]]);
      return `${operator.text} ${joinWords(operands)}`;
    }
  }
}

class Printer {
  private text = "";
  /** The bodies of here-documents, which wait for the end of the line. */
  private documents = "";

  /** Without a `tab`, everything goes on one line. */
  constructor(private readonly tab: string | undefined, private depth = 0) {}

  finish(): string {
    return this.text + this.documents;
  }

  list(list: List): void {
    list.forEach(({ pipelines, operators, mode }, index) => {
      if (index > 0) this.newLine(list[index - 1].mode === "foreground" ? "; " : " ");
      pipelines.forEach((pipeline, place) => {
        if (place > 0) this.add(` ${operators[place - 1]} `);
        this.pipeline(pipeline);
      });
      if (mode !== "foreground") this.add(mode === "disowned" ? " &|" : " &");
    });
  }

  command(command: Command): void {
    this.commandProper(command);
    this.redirections(command.redirections);
  }

  redirections(redirections: readonly Redirection[]): void {
    for (const { operator, fd, variable, target, document } of redirections) {
      const defaultFd = operator[0] === "<" ? 0 : 1;
      this.add(variable !== undefined ? ` {${variable}}` : fd === defaultFd ? " " : ` ${fd}`);
      if (document === undefined) this.add(operator, operator.endsWith("&") ? "" : " ", target.text);
      else if (this.tab === undefined) {
        const expands = !document.literal && /[$`\\]/.test(document.text);
        const body = document.text.replace(/\n$/, "");
        this.add("<<<", expands ? `"${body.replaceAll('"', '\\"')}"` : quote(body, "single"));
      } else {
        this.add("<<", target.text);
        this.documents += `\n${document.text}${document.delimiter}`;
      }
    }
  }

  private add(...pieces: string[]): void {
    for (const piece of pieces) {
      if (this.tab !== undefined) this.text += piece;
      else if (this.text.length + piece.length <= ONE_LINE_LIMIT) this.text += piece.replaceAll("\n", " ");
    }
  }

  private words(words: readonly Word[]): void {
    words.forEach((word, index) => this.add(index > 0 ? " " : "", word.text));
  }

  /** `separator` takes the place of the line break on one line. */
  private newLine(separator = "; "): void {
    if (this.tab === undefined) return this.add(separator);
    this.text += `${this.documents}\n${this.tab.repeat(this.depth)}`;
    this.documents = "";
  }

  /** Continues the line with a list, whose later lines are indented. */
  private hanging(list: List): void {
    this.depth++;
    this.list(list);
    this.depth--;
  }

  /** `opener`, and then a list on indented lines of its own. */
  private block(opener: string, body: List, separator = "; "): void {
    this.add(opener);
    this.depth++;
    this.newLine(separator);
    this.list(body);
    this.depth--;
    this.newLine();
  }

  private loopBody(body: List): void {
    this.newLine();
    this.block("do", body);
    this.add("done");
  }

  private pipeline({ prefix, commands }: Pipeline): void {
    this.add(prefix, prefix !== "" && commands.length > 0 ? " " : "");
    commands.forEach((command, index) => {
      if (index > 0) this.add(" | ");
      this.command(command);
    });
  }

  private commandProper(command: Command): void {
    switch (command.kind) {
      case "simple":
        this.add(...command.assignments.map(assignmentText));
        return this.words(command.words);
      case "declaration":
        this.add(...command.assignments.map(assignmentText));
        this.words(command.words);
        return this.add(" ", ...command.operands.map(assignmentText));
      case "subshell":
        this.block("(", command.body, " ");
        return this.add(")");
      case "group":
        this.block("{", command.body, " ");
        return this.add("}");
      case "try":
        this.block("{", command.body);
        this.block("} always {", command.always);
        return this.add("}");
      case "if":
        return this.ifCommand(command);
      case "for":
      case "select":
        return this.wordLoop(command);
      case "arithmetic-for":
        this.add("for ((", command.start, "; ", command.test, "; ", command.step);
        this.block(")) do", command.body);
        return this.add("done");
      case "while":
      case "until":
        this.add(`${command.kind} `);
        this.hanging(command.test);
        return this.loopBody(command.body);
      case "repeat":
        this.add("repeat ", command.count.text);
        return this.loopBody(command.body);
      case "case":
        return this.caseCommand(command);
      case "function":
        return this.functionDefinition(command);
      case "time":
        return this.timed(command.pipeline);
      case "arithmetic":
        return this.add("((", command.expression, "))");
      case "conditional":
        return this.add("[[ ", conditionText(command.condition), " ]]");
    }
  }

  private ifCommand({ branches, otherwise }: If): void {
    branches.forEach(({ test, body }, index) => {
      this.add(index === 0 ? "if " : "elif ");
      this.hanging(test);
      this.newLine();
      this.block("then", body);
    });
    if (otherwise !== undefined) this.block("else", otherwise);
    this.add("fi");
  }

  private wordLoop({ kind, names, words, body }: WordLoop): void {
    this.add(`${kind} `, names.join(" "));
    if (words !== undefined) {
      this.add(" in ");
      this.words(words);
    }
    if (kind === "for") return this.loopBody(body);
    // zsh does not indent the first line of a `select`.
    this.newLine();
    this.add("do");
    this.newLine();
    this.hanging(body);
    this.newLine();
    this.add("done");
  }

  private caseCommand({ subject, clauses }: Case): void {
    this.add("case ", subject.text, " in");
    this.depth++;
    for (const { patterns, body, terminator } of clauses) {
      this.newLine(" ");
      this.add("(", patterns.map((pattern) => pattern.text).join(" | "), ") ");
      this.hanging(body);
      this.add(` ${terminator}`);
    }
    this.depth--;
    this.newLine(" ");
    this.add("esac");
  }

  private functionDefinition(definition: FunctionDefinition): void {
    for (const name of definition.names) this.add(name.text, " ");
    if (this.tab === undefined) return this.add("() { ... }");
    this.block("() {", definition.body);
    this.add("}", ...definition.arguments.map((word) => ` ${word.text}`));
  }

  private timed(pipeline: Pipeline | undefined): void {
    if (pipeline === undefined) return this.add("time");
    this.add("time ");
    this.depth++;
    this.pipeline(pipeline);
    this.depth--;
  }
}

/** As `functions` prints a body: with no indentation before the first line, and no newline after the last. */
export function printList(list: List, { indent = 0, tabWidth }: Layout = {}): string {
  const printer = new Printer(tabWidth === undefined ? "\t" : " ".repeat(Math.max(tabWidth, 0)), indent);
  printer.list(list);
  return printer.finish();
}

/** Each has a space before it. */
export function printRedirections(redirections: readonly Redirection[]): string {
  const printer = new Printer("\t");
  printer.redirections(redirections);
  return printer.finish();
}

/** As `jobs` shows it, cut short if it is long. */
export function printOneLine(node: List | Command): string {
  const printer = new Printer(undefined);
  if ("kind" in node) printer.command(node);
  else printer.list(node);
  return printer.finish().slice(0, ONE_LINE_LIMIT - 1);
}
