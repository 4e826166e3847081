/** Reads a marked string as a pattern: the manual's Glob Operators and Globbing Flags. */
import { claimMemory, NODE_BYTES, PIECE_BYTES } from "../sys/memory-budget.ts";
import { charset } from "../text/locale.ts";
import { EMPTY_QUOTES, KEPT_BACKSLASH, MARK, marked, unmark } from "../text/marks.ts";
import type { Integer } from "../text/number.ts";
import { anyCharacter, bracketSet, codeAt, DIGITS, sizeAt } from "./character-set.ts";
import { Operator } from "./disabled.ts";
import type { Flags, Node, Tree } from "./tree.ts";

/** Thrown for text that is no pattern. */
export class BadPattern {}

const MAXIMUM_CAPTURES = 9;
const MAXIMUM_ERRORS = 254;
const MAXIMUM_DEPTH = 1000;
const NOTHING: Node = { kind: "sequence", items: [] };

const SYMBOLS: Readonly<Record<string, Operator>> = {
  "|": Operator.Bar,
  "~": Operator.Tilde,
  "(": Operator.Group,
  "?": Operator.Question,
  "*": Operator.Star,
  "[": Operator.Bracket,
  "<": Operator.Range,
  "^": Operator.Caret,
  "#": Operator.Hash,
};

/** What may stand before the parenthesis of a ksh-like operator. */
export const KSH_PREFIXES: Readonly<Record<string, Operator>> = {
  [marked("?")]: Operator.KshOptional,
  [marked("*")]: Operator.KshAny,
  [marked("!")]: Operator.KshNot,
  "!": Operator.KshQuotedNot,
  "+": Operator.KshSome,
  "@": Operator.KshGroup,
};

const FLAG_LETTERS: Readonly<Record<string, Partial<Flags>>> = {
  i: { caseRule: "ignore" },
  l: { caseRule: "lower-matches-upper" },
  I: { caseRule: "exact" },
  b: { captures: true },
  B: { captures: false },
  m: { reportsMatch: true },
  M: { reportsMatch: false },
  U: { wide: false },
};

const NUMBER_RANGE = /<(\d*)-(\d*)>/y;
const COUNT = /c(\d*)(,(\d*))?\)/y;
const ERROR_LIMIT = /a(\d+)/y;

function defaultFlags(): Flags {
  return { caseRule: "exact", errors: 0, captures: false, reportsMatch: false, wide: charset.multibyte };
}

/** The operator that the marked character stands for, whether or not it is in force. */
export function operatorOf(code: number): number {
  return code > MARK ? SYMBOLS[String.fromCharCode(code - MARK)] ?? 0 : 0;
}

export class PatternParser {
  position = 0;
  flags = defaultFlags();
  captureCount = 0;
  /** A `/` ends the pattern, as it does a segment of a path. */
  stopsAtSlash = false;
  readonly source: string;
  /** `source` without its marks, offset for offset. */
  private readonly plain: string;
  private depth = 0;

  constructor(text: string, private readonly operators: number) {
    this.source = text.replaceAll(EMPTY_QUOTES, "");
    this.plain = unmark(this.source);
  }

  get atEnd(): boolean {
    return this.position >= this.source.length;
  }

  /** Whether the character `ahead` of the position is this one, unquoted. */
  sees(character: string, ahead = 0): boolean {
    return this.source.charCodeAt(this.position + ahead) === character.charCodeAt(0) + MARK;
  }

  seesOperator(operator: Operator, ahead = 0): boolean {
    return (operatorOf(this.source.charCodeAt(this.position + ahead)) & operator & this.operators) !== 0;
  }

  parseWhole(): Tree {
    const tree = this.parseAlternatives();
    if (!this.atEnd) throw new BadPattern();
    return tree;
  }

  /** `x|y`. Each alternative starts with the same flags. */
  parseAlternatives(): Tree {
    const initialFlags = this.flags;
    const branches = [this.parseExclusions()];
    while (this.seesOperator(Operator.Bar)) {
      this.position++;
      this.flags = initialFlags;
      branches.push(this.parseExclusions());
    }
    return { root: branches.length === 1 ? branches[0] : { kind: "choice", branches }, flags: this.flags };
  }

  /** Reads any globbing flags, and gives the assertions among them. */
  parseFlags(): Node[] {
    const assertions: Node[] = [];
    for (let size; (size = this.flagsOpening()) > 0;) {
      this.position += size;
      const letter = this.plain[this.position];
      if ((letter === "s" || letter === "e") && this.sees(")", 1)) {
        assertions.push({ kind: letter === "s" ? "start" : "end", flags: this.flags });
        this.position++;
      }
      while (!this.sees(")")) this.parseFlag();
      this.position++;
    }
    return assertions;
  }

  /** `x~y~z`. */
  private parseExclusions(): Node {
    const body = this.parseSequence();
    const { errors } = this.flags;
    const { stopsAtSlash } = this;
    const exclusions: Tree[] = [];
    while (this.seesExclusion()) {
      this.position++;
      this.flags = { ...this.flags, errors: 0 };
      if (this.depth === 0) this.stopsAtSlash = false;
      exclusions.push({ root: this.parseSequence(), flags: this.flags });
    }
    if (exclusions.length === 0) return body;
    this.stopsAtSlash = stopsAtSlash;
    this.flags = { ...this.flags, errors };
    return { kind: "except", body, exclusions, isNegation: false };
  }

  /** A `~` with nothing after it to exclude is an ordinary character. */
  private seesExclusion(): boolean {
    return this.seesOperator(Operator.Tilde) && this.position + 1 < this.source.length &&
      !this.sees(")", 1) &&
      !this.seesOperator(Operator.Bar | Operator.Tilde, 1);
  }

  private atSequenceEnd(): boolean {
    if (this.atEnd || (this.stopsAtSlash && this.source[this.position] === "/")) return true;
    if (this.sees(")")) return this.depth > 0 || (this.operators & Operator.Group) !== 0;
    return this.seesOperator(Operator.Bar) || this.seesExclusion();
  }

  private parseSequence(): Node {
    const items: Node[] = [];
    while (!this.atSequenceEnd()) {
      claimMemory(PIECE_BYTES);
      if (this.flagsOpening() > 0) items.push(...this.parseFlags());
      else if (this.seesOperator(Operator.Caret)) {
        this.position++;
        items.push(this.anythingBut(() => this.parseSequence()));
      } else append(items, this.parsePiece());
    }
    claimMemory(items.length * NODE_BYTES);
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  /** What is excluded is matched exactly, unless it has a `(#a)` of its own. */
  private anythingBut(parse: () => Node): Node {
    const { flags } = this;
    this.flags = { ...flags, errors: 0 };
    const exclusion = { root: parse(), flags: this.flags };
    this.flags = { ...this.flags, errors: flags.errors };
    return { kind: "except", body: { kind: "star", flags }, exclusions: [exclusion], isNegation: true };
  }

  /** The size of a `(#` or `@(#` at the position, or 0. */
  private flagsOpening(): number {
    if (this.seesOperator(Operator.Group)) return this.seesOperator(Operator.Hash, 1) ? 2 : 0;
    return this.kshOperator() === Operator.KshGroup && this.seesOperator(Operator.Hash, 2) ? 3 : 0;
  }

  private kshOperator(): number {
    return this.sees("(", 1) ? (KSH_PREFIXES[this.source[this.position]] ?? 0) & this.operators : 0;
  }

  private parseFlag(): void {
    const letter = this.plain[this.position];
    if (letter === "q") {
      this.position = this.source.indexOf(marked(")"), this.position);
      if (this.position < 0) throw new BadPattern();
    } else if (letter === "a") {
      const errors = Number(this.take(ERROR_LIMIT)?.[1]);
      if (!(errors <= MAXIMUM_ERRORS)) throw new BadPattern();
      this.flags = { ...this.flags, errors };
    } else {
      const change = letter === "u" ? { wide: charset.utf8 } : FLAG_LETTERS[letter];
      if (change === undefined) throw new BadPattern();
      this.flags = { ...this.flags, ...change };
      this.position++;
    }
  }

  /** One unit, with any `#`, `##` or `(#c)` after it. */
  private parsePiece(): Node {
    const kshOperator = this.kshOperator();
    const isRepeatable = kshOperator === 0 && !this.seesOperator(Operator.Star);
    const body = kshOperator === 0 ? this.parseUnit() : this.parseKshGroup(kshOperator);
    const bounds = this.parseRepetition();
    if (bounds === undefined) return body;
    if (!isRepeatable) throw new BadPattern();
    return { kind: "repeat", body, minimum: bounds[0], maximum: bounds[1] };
  }

  private parseRepetition(): [minimum: number, maximum: number] | undefined {
    if (this.seesOperator(Operator.Hash)) {
      const isDoubled = this.seesOperator(Operator.Hash, 1);
      this.position += isDoubled ? 2 : 1;
      return [isDoubled ? 1 : 0, Infinity];
    }
    const opening = this.flagsOpening();
    if (opening === 0 || this.plain[this.position + opening] !== "c") return undefined;
    this.position += opening;
    const count = this.take(COUNT);
    if (count === undefined) throw new BadPattern();
    const [, minimum, comma, maximum] = count;
    return [Number(minimum), comma === undefined ? Number(minimum) : Number(maximum || Infinity)];
  }

  private parseUnit(): Node {
    const { flags } = this;
    switch (operatorOf(this.source.charCodeAt(this.position)) & this.operators) {
      case Operator.Hash:
        throw new BadPattern();
      case Operator.Group:
        return this.parseGroup();
      case Operator.Bracket:
        return this.parseBracket();
      case Operator.Star:
        this.position++;
        return { kind: "star", flags };
      case Operator.Question:
        this.position++;
        return { kind: "character", set: anyCharacter(flags.wide), flags };
      case Operator.Range: {
        const range = this.take(NUMBER_RANGE);
        if (range) return numberRange(range[1], range[2], flags);
      }
    }
    if (this.source[this.position] === KEPT_BACKSLASH && this.position + 1 < this.source.length) {
      this.position++;
    }
    const start = this.position;
    this.position += sizeAt(this.plain, start, flags.wide);
    return { kind: "literal", text: this.plain.slice(start, this.position), flags };
  }

  private parseKshGroup(operator: Operator): Node {
    this.position++;
    if (operator & (Operator.KshNot | Operator.KshQuotedNot)) {
      return this.anythingBut(() => this.parseGroup());
    }
    const body = this.parseGroup();
    if (operator === Operator.KshGroup) return body;
    if (operator === Operator.KshOptional) return { kind: "choice", branches: [body, NOTHING] };
    return { kind: "repeat", body, minimum: operator === Operator.KshSome ? 1 : 0, maximum: Infinity };
  }

  private parseGroup(): Node {
    const { flags } = this;
    const index = flags.captures && this.captureCount < MAXIMUM_CAPTURES ? this.captureCount++ : undefined;
    this.position++;
    if (++this.depth > MAXIMUM_DEPTH) throw new BadPattern();
    const body = this.parseAlternatives().root;
    this.depth--;
    if (!this.sees(")")) throw new BadPattern();
    this.position++;
    this.flags = flags;
    // The wrapper keeps a literal apart from its neighbours, which matters to approximate matching.
    return index === undefined ? { kind: "sequence", items: [body] } : { kind: "capture", body, index };
  }

  private parseBracket(): Node {
    const { flags } = this;
    this.position++;
    const negated = this.sees("^") || this.sees("!");
    if (negated) this.position++;
    const ranges: [number, number][] = [];
    const classes: string[] = [];
    // A `]` that comes first is a member, provided that another can close the set.
    if (this.sees("]") && this.source.includes(marked("]"), this.position + 1)) {
      const code = this.takeCode();
      ranges.push([code, code]);
    }
    while (!this.sees("]")) {
      const name = this.takeClassName();
      if (name !== undefined) classes.push(name);
      else ranges.push(this.takeRange());
    }
    this.position++;
    return { kind: "character", set: bracketSet({ negated, ranges, classes }, flags.wide), flags };
  }

  private takeClassName(): string | undefined {
    if (!this.sees("[") || this.source[this.position + 1] !== ":") return undefined;
    const start = this.position + 2;
    const end = this.source.indexOf(":", start);
    if (end < 0 || this.source[end + 1] !== marked("]")) return undefined;
    this.position = end + 2;
    return this.plain.slice(start, end);
  }

  private takeRange(): [number, number] {
    const low = this.takeCode();
    if (!this.sees("-") || this.sees("]", 1)) return [low, low];
    this.position++;
    return [low, this.takeCode()];
  }

  private takeCode(): number {
    if (this.atEnd) throw new BadPattern();
    const code = codeAt(this.plain, this.position, this.flags.wide);
    this.position += sizeAt(this.plain, this.position, this.flags.wide);
    return code;
  }

  private take(syntax: RegExp): RegExpExecArray | undefined {
    syntax.lastIndex = this.position;
    const match = syntax.exec(this.plain) ?? undefined;
    if (match !== undefined) this.position = syntax.lastIndex;
    return match;
  }
}

function numberRange(low: string, high: string, flags: Flags): Node {
  if (low !== "" || high !== "" || flags.errors > 0) {
    return { kind: "number", low: bound(low, 0), high: bound(high, Infinity), flags };
  }
  return { kind: "repeat", body: { kind: "character", set: DIGITS, flags }, minimum: 1, maximum: Infinity };
}

function bound(digits: string, absent: number): Integer {
  return digits === "" ? absent : digits.length > 15 ? BigInt(digits) : Number(digits);
}

/** Adjacent literals merge, and so do adjacent stars. */
function append(items: Node[], node: Node): void {
  const last = items.at(-1);
  if (node.kind === "literal" && last?.kind === "literal" && last.flags === node.flags) {
    items[items.length - 1] = { kind: "literal", text: last.text + node.text, flags: node.flags };
  } else if (node.kind !== "star" || last?.kind !== "star") items.push(node);
}
