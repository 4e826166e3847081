/** Reading the arguments of `compctl`. */
import type { Call } from "../../builtins/builtin.ts";
import { type GivenOption, optionsIn } from "../arguments.ts";
import { requireMatchers } from "../complete/matchers.ts";
import { parseCondition } from "./conditions.ts";
import {
  ARGUMENT_FLAGS,
  type ArgumentFlag,
  type Definition,
  type Options,
  SIMPLE_FLAGS,
  type Special,
} from "./definitions.ts";

/** Each flag here cancels the other. */
const RIVALS: Readonly<Record<string, string>> = { 1: "2", 2: "1", J: "V", V: "J", X: "Y", Y: "X" };

/** The Command Flags, and the complaint about each that comes after `+` or `-x`. */
const MISPLACED: Readonly<Record<string, string>> = {
  C: "misplaced command completion (-C) flag",
  D: "misplaced default completion (-D) flag",
  T: "misplaced first completion (-T) flag",
  L: "illegal use of -L flag",
};

export class Arguments {
  /** Those of `-C`, `-D`, `-T` and `-L` that were given, and `-M` if it came after `-L`. */
  readonly commandFlags = new Set<string>();
  readonly definition: Definition;
  /** What is still to be read, which in the end is the commands. */
  readonly words: string[];
  private isAtStart = true;
  private isInExtension = false;

  constructor(private readonly call: Call) {
    this.words = [...call.operands];
    this.definition = this.readDefinition();
    this.skip("-");
  }

  get specials(): Special[] {
    return (["C", "D", "T"] as const).filter((flag) => this.commandFlags.has(flag));
  }

  private skip(word: string): boolean {
    return this.words[0] === word && this.words.shift() !== undefined;
  }

  private get isAtFlags(): boolean {
    const [word = ""] = this.words;
    return /^-./s.test(word) && !(this.isInExtension && word === "--");
  }

  private readDefinition(): Definition {
    const alternatives = [this.readOptions()];
    while (this.skip("+")) {
      this.isAtStart = false;
      if (this.isAtFlags) alternatives.push(this.readOptions());
      else if (!this.commandFlags.has("D")) return { alternatives, endsWithDefault: true };
      else this.call.error("recursive xor'd default completions not allowed");
    }
    return { alternatives, endsWithDefault: false };
  }

  private readOptions(): Options {
    const options: Options = { simple: new Set(), values: {}, extended: [] };
    while (this.isAtFlags && options.extended.length === 0) {
      for (const option of optionsIn(this.words.shift()!, this.words)) this.readFlag(option, options);
    }
    return options;
  }

  private readFlag(option: GivenOption, options: Options): void {
    const { letter } = option;
    if (letter in MISPLACED || (letter === "M" && this.commandFlags.has("L"))) {
      if (!this.isAtStart && letter !== "M") this.call.refuse(MISPLACED[letter]);
      this.commandFlags.add(letter);
    } else if (letter === "a") options.simple.add("R").add("G");
    else if (SIMPLE_FLAGS.includes(letter)) options.simple.add(letter).delete(RIVALS[letter]);
    else if (letter in ARGUMENT_FLAGS) this.readValue(option, options);
    else if (letter === "H") this.readHistory(option, options);
    else if (letter === "x") this.readExtension(options);
    else this.call.refuse(`bad option: -${letter}`);
  }

  private readValue(option: GivenOption, { values }: Options): void {
    const letter = option.letter as ArgumentFlag;
    const value = option.takeArgument() ??
      this.call.refuse(`${ARGUMENT_FLAGS[letter]} expected after -${letter}`);
    if (letter === "M") requireMatchers(this.call, value);
    if (letter === "t" && !/^[-+nx]/.test(value)) {
      this.call.refuse(`invalid retry specification character \`${value.charAt(0)}'`);
    }
    if (letter === "t" && value.length > 1) {
      this.call.refuse(`too many retry specification characters: \`${value.slice(1)}'`);
    }
    delete values[RIVALS[letter] as ArgumentFlag];
    values[letter] = value;
  }

  private readHistory(option: GivenOption, options: Options): void {
    const count = option.takeArgument() ?? this.call.refuse("number expected after -H");
    const pattern = this.words.shift() ?? this.call.refuse("missing pattern after -H");
    options.history = {
      lines: Math.max(parseInt(count, 10) || 0, 0),
      pattern: pattern === "*" ? "" : pattern,
    };
  }

  private readExtension({ extended }: Options): void {
    if (this.words.length === 0) this.call.refuse("condition expected after -x");
    if (this.isInExtension) this.call.refuse("recursive extended completion not allowed");
    this.isAtStart = false;
    this.isInExtension = true;
    do {
      const condition = parseCondition(this.call, this.words.shift()!);
      extended.push({ condition, definition: this.readDefinition() });
    } while (this.skip("-") && this.words.length > 0 && this.words[0] !== "--");
    this.isInExtension = false;
    const needsNoEnd = this.words.length === 0 && this.specials.length > 0;
    if (!needsNoEnd && !this.skip("--")) this.call.refuse("missing command names");
  }
}
