/** The options of `compadd`, of which the first use counts, and some may be repeated. */
import type { Call } from "../../builtins/builtin.ts";
import { duplicatesRemovedBy, type Ordering } from "../../completion/matches.ts";

const FLAGS = "akqQfenUl12C";

/** What is missing, for those that need an argument. */
const ARGUMENTS = new Map(
  Object.entries({
    FPSiIpsWXxr: "string",
    JV: "group name",
    M: "matching specification",
    R: "function name",
    AODd: "parameter name",
    E: "number",
  }).flatMap(([letters, noun]) => [...letters].map((letter) => [letter, noun])),
);

const ORDER =
  /^(?:(?:no(?:s|so|sor|sort)?|mat(?:c|ch)?|num(?:e|er|eri|eric)?|rev(?:e|er|ers|erse)?)(?:,|$))+$/;

export class CompaddOptions {
  /** In the order given. */
  private letters = "";
  private readonly values = new Map<string, string[]>();
  private next = 0;

  constructor(private readonly call: Call) {
    for (let word; (word = call.operands[this.next])?.startsWith("-");) {
      this.next++;
      if (word === "-" || !this.readWord(word)) break;
    }
  }

  get operands(): readonly string[] {
    return this.call.operands.slice(this.next);
  }

  has(letter: string): boolean {
    return this.letters.includes(letter);
  }

  value(letter: string): string | undefined {
    return this.values.get(letter)?.[0];
  }

  all(letter: string): readonly string[] {
    return this.values.get(letter) ?? [];
  }

  /** Whichever of two rivals came first. */
  first(rivals: string): string | undefined {
    return this.letters.split("").find((letter) => rivals.includes(letter));
  }

  get ordering(): Ordering {
    const order = this.value("o")?.split(",").map((name) => name.slice(0, 2)) ?? [];
    const duplicates = this.has("E") ? "2" : this.first("12");
    return {
      sorted: this.first("JV") !== "V" && !order.includes("no") && !this.has("E"),
      byMatch: order.includes("ma"),
      numeric: order.includes("nu"),
      reversed: order.includes("re"),
      removes: duplicatesRemovedBy(duplicates),
    };
  }

  private record(letter: string, value: string): void {
    this.values.set(letter, this.all(letter).concat(value));
  }

  /** Returns whether more options may follow. */
  private readWord(word: string): boolean {
    for (let index = 1; index < word.length; index++) {
      const letter = word[index], rest = word.slice(index + 1);
      if (letter === "-") return false;
      this.letters += letter;
      if (FLAGS.includes(letter)) continue;
      if (letter === "o") {
        if (this.readOrder(rest)) break;
        continue;
      }
      const noun = ARGUMENTS.get(letter) ?? this.call.refuse(`bad option: -${letter}`);
      this.record(
        letter,
        rest || (this.call.operands[this.next++] ?? this.call.refuse(`${noun} expected after -${letter}`)),
      );
      break;
    }
    return true;
  }

  /** What is no order is not the option's argument. Returns whether it had one. */
  private readOrder(rest: string): boolean {
    const order = rest || (this.call.operands[this.next] ?? "");
    const isOrder = ORDER.test(order);
    this.record("o", isOrder ? order : "match");
    if (isOrder && rest === "") this.next++;
    return isOrder;
  }
}
