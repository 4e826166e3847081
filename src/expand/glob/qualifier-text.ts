/** Finds the qualifiers at the end of a pattern, and reads their operands. */
import { activeOperators, Operator } from "../../pattern/disabled.ts";
import { operatorOf } from "../../pattern/parser.ts";
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { characterSize } from "../../text/characters.ts";
import { digitsEnd, nameEnd } from "../../text/identifier.ts";
import { EMPTY_QUOTES, marked, unmark } from "../../text/marks.ts";
import { CLOSERS } from "../syntax/delimiters.ts";

const OPEN = marked("(");
const CLOSE = marked(")");

interface FinalList {
  /** The offset of its opening parenthesis. */
  readonly start: number;
  readonly text: string;
}

/** The qualifiers that a word ends in: a `(#q...)`, or with `mayBeBare`, parentheses that hold no group. */
export function finalQualifiers(word: string, mayBeBare: boolean): FinalList | undefined {
  if (!word.endsWith(CLOSE)) return undefined;
  const operators = activeOperators();
  let start = word.length - 2;
  for (let depth = 0; start >= 0 && (word[start] !== OPEN || depth-- > 0); start--) {
    if (word[start] === CLOSE) depth++;
    if (depth > 0 || operatorOf(word.charCodeAt(start)) & operators & (Operator.Bar | Operator.Tilde)) {
      mayBeBare = false;
    }
  }
  if (start < 0) return undefined;
  if (operatorOf(word.charCodeAt(start + 1)) & operators & Operator.Hash) {
    return word[start + 2] === "q" ? { start, text: word.slice(start + 3, -1) } : undefined;
  }
  return mayBeBare ? { start, text: word.slice(start + 1, -1) } : undefined;
}

/** The pattern of a marked word, and its lists of qualifiers from left to right. */
export function splitQualifiers(word: string): { pattern: string; lists: string[] } {
  let pattern = word.replaceAll(EMPTY_QUOTES, "");
  const lists: string[] = [];
  for (let list; (list = finalQualifiers(pattern, lists.length === 0 && isSet(Option.BareGlobQual)));) {
    lists.unshift(list.text);
    pattern = pattern.slice(0, list.start);
  }
  return { pattern, lists };
}

/** Quoted and unquoted. */
const MARKED_CLOSERS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(CLOSERS).flatMap(([open, close]) => [[open, close], [marked(open), marked(close)]]),
);

/** A position in one marked list of qualifiers. */
export class QualifierReader {
  private position = 0;
  private readonly plain: string;

  constructor(private readonly text: string) {
    this.plain = unmark(text);
  }

  /** The next character, or "" at the end. */
  peek(): string {
    return this.plain.charAt(this.position);
  }

  take(): string {
    return this.plain.charAt(this.position++);
  }

  /** Takes the next character if it is one of `choices`, and otherwise gives "". */
  takeOneOf(choices: string): string {
    return this.peek() !== "" && choices.includes(this.peek()) ? this.take() : "";
  }

  takeMatch(syntax: RegExp): string {
    return this.takeUpTo(this.position + (syntax.exec(this.plain.slice(this.position))?.[0].length ?? 0));
  }

  takeRest(): string {
    return this.takeUpTo(this.plain.length);
  }

  takeNumber(): number {
    return Number(this.takeUpTo(digitsEnd(this.plain, this.position)) || fail("number expected"));
  }

  /** The text between a pair of delimiters, which must be quoted alike. */
  takeDelimited(): string | undefined {
    const start = this.position + characterSize(this.plain, this.position);
    const opener = this.text.slice(this.position, start);
    const end = opener === "" ? -1 : this.text.indexOf(MARKED_CLOSERS[opener] ?? opener, start);
    if (end < 0) return undefined;
    this.position = end + opener.length;
    return this.plain.slice(start, end);
  }

  /** What follows `e` or `P`, or after `+`, a command's name. */
  takeString(letter: string): string {
    if (letter !== "+") return this.takeDelimited() ?? fail("missing end of string");
    return this.takeUpTo(nameEnd(this.plain, this.position, isSet(Option.PosixIdentifiers))) ||
      fail("missing identifier after `+'");
  }

  /** The one or two expressions of a subscript whose `[` has been taken. */
  takeSubscript(): string[] {
    const expressions = [""];
    for (let depth = 0, character; (character = this.take()) !== "]" || depth > 0;) {
      if (character === "") fail("invalid subscript");
      if ("[(".includes(character)) depth++;
      else if ("])".includes(character)) depth--;
      if (character === "," && depth === 0) expressions.push("");
      else expressions[expressions.length - 1] += character;
    }
    return expressions.length > 2 || expressions.includes("") ? fail("invalid subscript") : expressions;
  }

  private takeUpTo(end: number): string {
    return this.plain.slice(this.position, this.position = end);
  }
}
