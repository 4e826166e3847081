/** Parses arithmetic by precedence climbing. Syntax errors are fatal. */
import { fail } from "../state/diagnostics.ts";
import { currentEmulation, isSet, Option } from "../state/options.ts";
import { claimMemory, NODE_BYTES } from "../sys/memory-budget.ts";
import { decodeCharacter } from "../text/escapes.ts";
import { isAsciiNameCharacter, isDigit, nameEnd } from "../text/identifier.ts";
import { Float } from "../text/number.ts";
import { checkBase, readConstant } from "./constants.ts";
import { FIRST_SLOT } from "./slots.ts";
import { type BinaryOperator, type Expression, type Link, type OutputFormat, type Variable } from "./tree.ts";

function precedences(loosestFirst: string): ReadonlyMap<string, number> {
  return new Map(
    loosestFirst.split(", ").flatMap((level, index) => level.split(" ").map((operator) => [operator, index])),
  );
}

const ZSH_PRECEDENCES = precedences("|| ^^, &&, == !=, < <= > >=, + -, * / %, **, |, ^, &, << >>");
const C_PRECEDENCES = precedences("||, ^^, &&, |, ^, &, == !=, < <= > >=, << >>, + -, * / %, **");

const OPERATOR = /\+\+|--|[=!]=|(?:\*\*|<<|>>|&&|\|\||\^\^|[-+*/%&|^<>])=?|[=!~?:,()]/y;
const ASSIGNMENT = /^(?:\*\*|<<|>>|&&|\|\||\^\^|[-+*/%&|^])?=$/;
const OUTPUT_FORMAT = /\[(##?)(\d*)(?:(_)(\d*))?\]/y;
const MAXIMUM_NESTING = 256;
/** They would overflow if they were read before their sign. */
const LOWEST_INTEGER_DIGITS = "9223372036854775808";

/** Further operators in a row make a chain, since each would add to the depth of the tree. */
const MOST_JOINED = 64;

export class ArithmeticParser {
  format: OutputFormat | undefined;
  /** The base of the last constant that named one. */
  inputBase = 0;
  private position = 0;
  private peeked = "";
  private peekedAt = -1;
  private depth = 0;
  private readonly precedences = isSet(Option.CPrecedences) ? C_PRECEDENCES : ZSH_PRECEDENCES;

  constructor(private readonly text: string) {}

  /** The expressions between the outermost commas: none if the text is blank. */
  parseList(): Expression[] {
    const expressions: Expression[] = [];
    if (this.peek() !== "" || this.position < this.text.length) {
      do expressions.push(this.parseAssignment()); while (this.accept(","));
    }
    const leftover = this.peek();
    if (leftover === ")") this.fail("unexpected ')'");
    if (leftover === ":") this.fail("':' without '?'");
    if (this.position < this.text.length) this.failAtOperand();
    return expressions;
  }

  /** The text without what follows its first expression, if that starts with a character foreign to arithmetic. */
  withoutTrailer(): string {
    this.parseAssignment();
    const hasTrailer = this.peek() === "" && this.position < this.text.length && !this.startsOperand();
    return hasTrailer ? this.text.slice(0, this.position) : this.text;
  }

  private parseSequence(): Expression {
    let first = this.parseAssignment();
    while (this.accept(",")) first = { kind: "sequence", first, second: this.parseAssignment() };
    return first;
  }

  private parseAssignment(): Expression {
    const target = this.parseChoice();
    const operator = this.peek();
    if (!operator.endsWith("=") || !ASSIGNMENT.test(operator)) return target;
    this.position += operator.length;
    const value = this.nested(() => this.parseAssignment());
    return {
      kind: "assignment",
      operator: operator.slice(0, -1) as BinaryOperator || undefined,
      target: this.assignable(target),
      value,
      inputBase: this.inputBase,
    };
  }

  private parseChoice(): Expression {
    const test = this.parseBinary(0);
    if (!this.accept("?")) return test;
    const ifTrue = this.nested(() => this.parseAssignment());
    if (!this.accept(":")) this.fail("':' expected");
    return { kind: "choice", test, ifTrue, ifFalse: this.nested(() => this.parseChoice()) };
  }

  private parseBinary(loosest: number): Expression {
    let left = this.parseUnary(), links: Link[] | undefined;
    for (let count = 0;; count++) {
      const operator = this.peek() as BinaryOperator;
      const precedence = this.precedences.get(operator) ?? -1;
      if (precedence < loosest) return links === undefined ? left : { kind: "chain", first: left, links };
      this.position += operator.length;
      const right = this.nested(() => this.parseBinary(operator === "**" ? precedence : precedence + 1));
      if (count < MOST_JOINED) left = { kind: "binary", operator, left, right };
      else (links ??= []).push({ operator, right });
    }
  }

  private parseUnary(): Expression {
    claimMemory(NODE_BYTES);
    const operator = this.peek();
    if (operator === "+" || operator === "-" || operator === "!" || operator === "~") {
      this.position++;
      if (operator === "-" && this.text.startsWith(LOWEST_INTEGER_DIGITS, this.position)) {
        this.position += LOWEST_INTEGER_DIGITS.length;
        return { kind: "constant", value: -(2n ** 63n) };
      }
      return { kind: "unary", operator, operand: this.nested(() => this.parseUnary()) };
    }
    if (this.accept("++") || this.accept("--")) {
      const target = this.assignable(this.nested(() => this.parseUnary()));
      return { kind: "step", by: operator === "++" ? 1 : -1, yields: "new", target };
    }
    const operand = this.parsePrimary();
    const suffix = this.peek();
    if (!this.accept("++") && !this.accept("--")) return operand;
    if (operand.kind !== "variable" && this.peek() === "" && this.position < this.text.length) {
      this.failAtOperand();
    }
    return { kind: "step", by: suffix === "++" ? 1 : -1, yields: "old", target: this.assignable(operand) };
  }

  private parsePrimary(): Expression {
    if (this.accept("(")) {
      const inner = this.nested(() => this.parseSequence());
      if (this.accept(")")) return inner;
      return this.peek() === "" && this.position < this.text.length
        ? this.failAtOperand()
        : this.fail("')' expected");
    }
    const { text, position } = this;
    const code = text.charCodeAt(position);
    if (code >= FIRST_SLOT) {
      this.position++;
      return { kind: "slot", index: code - FIRST_SLOT };
    }
    if (isDigit(code) || text[position] === "." || text[position] === "[") {
      const { value, end, base } = readConstant(text, position);
      this.position = end;
      this.inputBase = base ?? this.inputBase;
      return { kind: "constant", value };
    }
    if (text[position] === "#") return this.parseCharacter();
    if (text[position] === "?" || text[position] === "$") {
      return { kind: "variable", name: text[this.position++] };
    }
    if (this.nameEnd(position) > position) return this.parseName();
    if (position === text.length) this.fail("operand expected at end of string");
    if (this.peek() === "" && this.depth === 0) this.failAtOperand();
    return this.fail(`operand expected at \`${this.excerpt()}'`);
  }

  private parseCharacter(): Expression {
    const following = this.text[++this.position];
    if (following === "#" || following === "\\") {
      if (++this.position === this.text.length) this.fail("character missing after ##");
      const { code, end } = decodeCharacter(this.text, this.position);
      this.position = end;
      return { kind: "character", code };
    }
    if (this.nameEnd(this.position) === this.position) return { kind: "variable", name: "#" };
    return { kind: "first-character", of: this.parseVariable() };
  }

  private parseName(): Expression {
    const name = this.text.slice(this.position, this.nameEnd(this.position));
    if (name.length === 3 && /^(inf|nan)$/i.test(name) && currentEmulation() !== "sh") {
      this.position += name.length;
      return { kind: "constant", value: new Float(/^i/i.test(name) ? Infinity : NaN) };
    }
    const variable = this.parseVariable();
    if (variable.subscript !== undefined || this.text[this.position] !== "(") return variable;
    return { kind: "call", name, argument: this.takeEnclosed("(", ")") };
  }

  private parseVariable(): Variable {
    const name = this.text.slice(this.position, this.position = this.nameEnd(this.position));
    return {
      kind: "variable",
      name,
      subscript: this.text[this.position] === "[" ? this.takeEnclosed("[", "]") : undefined,
    };
  }

  private takeEnclosed(opener: string, closer: string): string {
    const start = ++this.position;
    for (let depth = 1; this.position < this.text.length;) {
      const character = this.text[this.position++];
      if (character === "\\") this.position++;
      else if (character === opener) depth++;
      else if (character === closer && --depth === 0) return this.text.slice(start, this.position - 1);
    }
    return opener === "[" ? fail("invalid subscript") : this.fail("')' expected");
  }

  /** Skips blanks, quotes and output formats, and gives the operator that comes next, or "". */
  private peek(): string {
    if (this.peekedAt === this.position) return this.peeked;
    for (; this.position < this.text.length; this.position++) {
      const character = this.text[this.position];
      if (character === "[" && !isDigit(this.text.charCodeAt(this.position + 1))) this.readOutputFormat();
      else if (!' \t\n"'.includes(character)) break;
    }
    const { text, position } = this;
    OPERATOR.lastIndex = this.peekedAt = position;
    const mayBeOperator = position < text.length && !isAsciiNameCharacter(text.charCodeAt(position));
    return this.peeked = mayBeOperator && OPERATOR.test(text) ? text.slice(position, OPERATOR.lastIndex) : "";
  }

  private readOutputFormat(): void {
    OUTPUT_FORMAT.lastIndex = this.position;
    const [, hashes, digits, underscore, group] = OUTPUT_FORMAT.exec(this.text) ?? [];
    if (hashes === undefined || (digits === "" && underscore === undefined)) {
      fail("bad output format specification");
    }
    const base = Number(digits);
    if (digits !== "") checkBase(base);
    this.format = {
      base: hashes === "##" && base ? -base : base,
      groupSize: underscore ? Number(group || 3) : 0,
    };
    this.position = OUTPUT_FORMAT.lastIndex - 1;
  }

  private accept(operator: string): boolean {
    if (this.peek() !== operator) return false;
    this.position += operator.length;
    return true;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > MAXIMUM_NESTING) fail("math recursion limit exceeded");
    const expression = parse();
    this.depth--;
    return expression;
  }

  private nameEnd(start: number): number {
    return nameEnd(this.text, start, isSet(Option.PosixIdentifiers));
  }

  private assignable(expression: Expression): Variable {
    return expression.kind === "variable" ? expression : this.fail("lvalue required");
  }

  private excerpt(): string {
    const rest = this.text.slice(this.position);
    return rest.length > 10 ? `${rest.slice(0, 10)}...` : rest;
  }

  private startsOperand(): boolean {
    return "(.[#$!~".includes(this.text[this.position]) || this.nameEnd(this.position) > this.position;
  }

  /** Where an operator was due. */
  private failAtOperand(): never {
    const character = this.text[this.position];
    if (character === "[" && !/^\[\d+\]\d/.test(this.text.slice(this.position))) fail("bad base syntax");
    return this.fail(
      this.startsOperand() ? `operator expected at \`${this.excerpt()}'` : `illegal character: ${character}`,
    );
  }

  private fail(message: string): never {
    return fail(`bad math expression: ${message}`);
  }
}
