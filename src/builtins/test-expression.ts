/** Reads the arguments of `test`, in which nothing tells an operator from a string that resembles one. */
import { fileTest } from "../exec/file-tests.ts";
import { warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { type Call, Refusal } from "./builtin.ts";

export type TestExpression =
  | { readonly kind: "and" | "or"; readonly left: TestExpression; readonly right: TestExpression }
  | { readonly kind: "not"; readonly operand: TestExpression }
  | { readonly kind: "prefix" | "infix"; readonly operator: string; readonly operands: readonly string[] };

const COMPARISONS = new Set("= == != -eq -ne -lt -gt -le -ge -nt -ot -ef".split(" "));
const CONNECTIVES = new Set(["-a", "-o", "!", "(", ")"]);

const isComparison = (word: string): boolean => COMPARISONS.has(word);
const isDashed = (word: string): boolean => word[0] === "-" && word.length > 1;
const joins = (word: string): boolean => word === "-a" || word === "-o";
const prefix = (operator: string, ...operands: string[]): TestExpression => ({
  kind: "prefix",
  operator,
  operands,
});

function isUnary(word: string): boolean {
  return word.length === 2 && word[0] === "-" &&
    ("novz".includes(word[1]) || fileTest(word[1]) !== undefined);
}

function reject(message: string): never {
  warn(message);
  throw new Refusal(2);
}

/** POSIX decides the meaning of up to four arguments by their number. */
export function parseTest(call: Call, words: readonly string[]): TestExpression {
  const count = words.length;
  if ((count === 4 || (count === 3 && !isBinary(words[1]))) && words[0] === "(" && words[count - 1] === ")") {
    words = words.slice(1, -1);
  }
  if (count !== 4 || words[0] !== "!") return new TestReader(call, words).readAll();
  return { kind: "not", operand: new TestReader(call, words.slice(1)).readAll() };
}

function isBinary(word: string): boolean {
  return isComparison(word) || word === "<" || word === ">" || word === "=~";
}

class TestReader {
  private position = 0;

  constructor(private readonly call: Call, private readonly words: readonly string[]) {}

  readAll(): TestExpression {
    const expression = this.readAlternatives();
    if (this.position < this.words.length) this.call.refuse("too many arguments", 2);
    return expression;
  }

  private accept(word: string): boolean {
    if (this.words[this.position] !== word) return false;
    this.position++;
    return true;
  }

  private take(): string {
    return this.words[this.position++];
  }

  private atString(): boolean {
    return this.position < this.words.length && !CONNECTIVES.has(this.words[this.position]);
  }

  private readAlternatives(): TestExpression {
    const left = this.readConjunction();
    return this.accept("-o") ? { kind: "or", left, right: this.readAlternatives() } : left;
  }

  private readConjunction(): TestExpression {
    const left = this.readTerm();
    return this.accept("-a") ? { kind: "and", left, right: this.readConjunction() } : left;
  }

  private readTerm(): TestExpression {
    const remaining = this.words.length - this.position;
    if (remaining === 0) return prefix("-n", "");
    const first = this.take();
    if (remaining === 1) {
      return first === "-t" && !isSet(Option.PosixBuiltins) ? prefix("-t", "1") : prefix("-n", first);
    }
    const second = this.words[this.position];
    if (remaining > 2 && isComparison(second)) {
      return { kind: "infix", operator: this.take(), operands: [first, this.take()] };
    }
    if (first === "!" && !(remaining > 2 && joins(second))) return { kind: "not", operand: this.readTerm() };
    if (first === "(") return this.readGroup();
    const hasOperand = this.atString() || (remaining === 2 && first[0] === "-");
    return hasOperand && !CONNECTIVES.has(first) ? this.readOperation(first) : prefix("-n", first);
  }

  private readGroup(): TestExpression {
    const expression = this.readAlternatives();
    if (this.accept(")")) return expression;
    return this.call.refuse(this.position < this.words.length ? "parse error" : "argument expected", 2);
  }

  /** A run of plain strings, of which the first or the second is the operator. */
  private readOperation(first: string): TestExpression {
    const rest = [this.take()];
    while (!isUnary(first) && this.atString()) rest.push(this.take());
    if (rest.length === 2 && (rest[0][0] === "-" || rest[0] === "=~")) {
      return { kind: "infix", operator: rest[0], operands: [first, rest[1]] };
    }
    if (isDashed(first)) return prefix(first, ...rest);
    if (rest.length === 1) return reject(`parse error: condition expected: ${first}`);
    return reject(`condition expected: ${rest.length === 2 ? rest[0] : first}`);
  }
}
