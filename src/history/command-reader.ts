/** Reading one command from the user: through history expansion and spelling correction, and into the list. */
import { absorbError } from "../exec/errors.ts";
import { pushBuffer, Withdrawal } from "../state/buffer-stack.ts";
import { Abort } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { interactiveVocabulary, reportingSyntaxErrors } from "../state/parsing.ts";
import { shellTerminal } from "../state/terminal.ts";
import { Input, ParseError } from "../syntax/input.ts";
import { Parser } from "../syntax/parser.ts";
import type { List, Sublist } from "../syntax/tree.ts";
import type { Alias } from "../syntax/vocabulary.ts";
import { write } from "../sys/descriptors.ts";
import { loadNow } from "../sys/on-demand.ts";
import { type EnteredLine, enterLine, shownText } from "./entering.ts";
import { Expansion } from "./expansion.ts";

/** Gives the next text that the user enters, which may be several lines, or `undefined` at the end. */
export type TextSource = (previousLines: string, constructs: readonly string[]) => string | undefined;

export interface EnteredCommand {
  /** Empty if there is nothing to run. */
  readonly commands: List;
  /** As the history list has it. */
  readonly text: string;
}

/** Where the shell speaks to the user, whatever has been redirected. */
export function tellUser(text: string): void {
  write(shellTerminal() < 0 ? 2 : shellTerminal(), text);
}

/** No trouble with the history may keep a command from running. */
function enterSafely(line: EnteredLine): string {
  try {
    return enterLine(line);
  } catch (thrown) {
    absorbError(thrown);
    return line.text.replace(/\n$/, "");
  }
}

export class CommandReader {
  /** The command so far, expanded and corrected. */
  private text = "";
  /** Lines that were entered together with an earlier one. */
  private waiting = "";
  private readonly expansion = new Expansion();
  private verdict: "run" | "abort" | "edit" = "run";
  private hasSpacedAlias = false;
  private hasEnded = false;

  constructor(private readonly source: TextSource, private readonly firstLine: number) {}

  /** `undefined` at the end of the input. Call `beginEvent` first. */
  read(): EnteredCommand | undefined {
    let commands: List;
    try {
      commands = this.parse();
    } catch (thrown) {
      if (thrown instanceof Withdrawal) this.text = "";
      if (thrown instanceof Abort) this.enter(undefined);
      throw thrown;
    }
    const text = this.enter(commands);
    if (this.hasEnded && this.text === "") return undefined;
    return { commands: this.verdict === "run" ? commands : [], text };
  }

  /** All the lines that were entered together make one command. */
  private parse(): List {
    const input = new Input("", this.firstLine, (constructs) => this.nextLine(constructs));
    const parser = new Parser(input, { ...interactiveVocabulary, alias: (name) => this.lookUpAlias(name) });
    const commands: Sublist[] = [];
    // A syntax error leaves the status of a command that failed.
    const status = execution.status || 1;
    do commands.push(...this.parseLine(parser, status)); while (
      input.hasBufferedText() || this.waiting !== ""
    );
    return commands;
  }

  /** Nothing is said of a syntax error in a command that is only to be shown or edited. */
  private parseLine(parser: Parser, status: number): List {
    return reportingSyntaxErrors(() => {
      try {
        return parser.parseLine() ?? [];
      } catch (thrown) {
        throw thrown instanceof ParseError && this.verdict !== "run" ? new Abort("error", status) : thrown;
      }
    }, status);
  }

  /** The lexer asks about every word, but only the first can be that of an ordinary alias for sure. */
  private lookUpAlias(name: string): Alias | undefined {
    const alias = interactiveVocabulary.alias(name);
    if (alias?.text[0] === " " && !alias.global) {
      this.hasSpacedAlias ||= this.text.split(/[;&|(\n]/).some((part) => part.trim().split(/\s/)[0] === name);
    }
    return alias;
  }

  private nextLine(constructs: readonly string[]): string | undefined {
    this.waiting ||= this.source(this.text, constructs) ?? "";
    this.hasEnded = this.waiting === "";
    if (this.hasEnded) return undefined;
    const typed = this.waiting.slice(0, this.waiting.indexOf("\n") + 1 || undefined);
    const isDocument = constructs.at(-1)?.startsWith("heredoc") ?? false;
    const line = isDocument ? typed : this.interpret(typed);
    if (isDocument) this.text += typed;
    this.waiting = this.waiting.slice(typed.length);
    return line;
  }

  /** Expands and corrects a line, and adds it to the command. */
  private interpret(typed: string): string {
    const { expansion } = this;
    const { expanded, recorded } = isSet(Option.BangHist)
      ? expansion.expand(typed)
      : { expanded: typed, recorded: typed };
    if (expansion.hasExpanded && isSet(Option.HistVerify)) this.verdict = "edit";
    else if (expansion.printsOnly) this.verdict = "abort";
    let line = expanded;
    if (this.verdict === "run" && (isSet(Option.Correct) || isSet(Option.CorrectAll))) {
      const { correctLine } = loadNow(import.meta, () => import("../exec/spelling/command-line.ts"));
      ({ line, verdict: this.verdict } = correctLine(this.text, line));
    }
    this.text += line === expanded ? recorded : line;
    return line;
  }

  private enter(commands: List | undefined): string {
    // A line is kept as it was typed if a reference in it fails, unless that is all there is.
    const hasOnlyFailure = this.text === "" && !/\S/.test(this.expansion.text);
    const text = hasOnlyFailure && isSet(Option.BangHist) ? "" : this.text + this.waiting;
    const isRecalled = this.verdict === "edit";
    const stored = enterSafely({ text, commands, hasSpacedAlias: this.hasSpacedAlias, isRecalled });
    if (isRecalled) pushBuffer(text.replace(/\n$/, ""));
    else if (this.expansion.hasExpanded && this.waiting === "") tellUser(`${shownText(text)}\n`);
    return stored;
  }
}
