/** Takes a prompt apart into text, escapes, ternary expressions and truncations. */
import { claimMemory, claimPieces, NODE_BYTES } from "../../sys/memory-budget.ts";
import { BoundedCache } from "../../text/bounded-cache.ts";
import { digitsEnd } from "../../text/identifier.ts";

export interface PromptSyntax {
  /** PROMPT_PERCENT and PROMPT_BANG. */
  readonly percent: boolean;
  readonly bang: boolean;
}

export interface Escape {
  readonly kind: "escape";
  readonly letter: string;
  /** 0 if none was given. */
  readonly number: number;
  /** What stood in braces after `%D`, `%F` or `%K`. */
  readonly argument?: string;
}

export interface Ternary {
  readonly kind: "ternary";
  readonly test: string;
  readonly number: number;
  readonly negative: boolean;
  readonly whenTrue: readonly PromptNode[];
  readonly whenFalse: readonly PromptNode[];
}

/** It applies up to the next truncation in its group, or the group's end. */
export interface Truncation {
  readonly kind: "truncation";
  readonly side: "left" | "right";
  readonly width: number;
  /** `width` is zero or less, and is added to the room left on the line. */
  readonly fromMargin: boolean;
  readonly marker: string;
}

export type PromptNode = string | Escape | Ternary | Truncation;

class PromptParser {
  private offset = 0;

  constructor(private readonly text: string, private readonly syntax: PromptSyntax) {
    claimPieces(text);
  }

  /** Reads up to and past `closer`, or to the end. */
  group(closer?: string): PromptNode[] {
    const nodes: PromptNode[] = [];
    for (let character; (character = this.take()) !== "" && character !== closer;) {
      const node = this.node(character);
      if (typeof node === "string" && typeof nodes.at(-1) === "string") nodes.push(nodes.pop() + node);
      else nodes.push(node);
    }
    return nodes;
  }

  private take(): string {
    return this.text.charAt(this.offset++);
  }

  private accept(character: string): boolean {
    if (this.text[this.offset] !== character) return false;
    this.offset++;
    return true;
  }

  private number(): number | undefined {
    const digits = this.text.slice(this.offset, this.offset = digitsEnd(this.text, this.offset));
    return digits === "" ? undefined : Number(digits);
  }

  /** The text before `closer`, in which a backslash quotes any character. */
  private delimited(closer: string): string {
    let content = "";
    for (let character; (character = this.take()) !== "" && character !== closer;) {
      content += character === "\\" ? this.take() || character : character;
    }
    return content;
  }

  private node(character: string): PromptNode {
    if (character === "%" && this.syntax.percent) return this.escape();
    if (character !== "!" || !this.syntax.bang || this.accept("!")) return character;
    return { kind: "escape", letter: "!", number: 0 };
  }

  private escape(): PromptNode {
    claimMemory(NODE_BYTES);
    const negative = this.accept("-");
    const magnitude = this.number() ?? (negative ? 1 : 0);
    const number = negative ? -magnitude : magnitude;
    const letter = this.take();
    if (letter === "%" || letter === ")") return letter;
    if (letter === "(") return this.ternary(this.number() ?? magnitude, negative);
    if (letter === "<" || letter === ">") return this.truncation(letter, letter, number, negative);
    if (letter === "[") {
      const width = this.number() ?? number;
      return this.truncation(this.text[this.offset] === "]" ? ">" : this.take(), "]", width, false);
    }
    if (letter === "D" && this.accept("{")) {
      return { kind: "escape", letter, number, argument: this.delimited("}") };
    }
    if ((letter === "F" || letter === "K") && this.accept("{")) {
      return { kind: "escape", letter, number, argument: this.colour() };
    }
    return { kind: "escape", letter, number };
  }

  /** Without a closing brace, the colour is just the word or number there. */
  private colour(): string {
    const [whole, braced] = /^([^}]*)\}|^(?:[a-zA-Z]+|#[\da-fA-F]+|\d*)/.exec(this.text.slice(this.offset))!;
    this.offset += whole.length;
    return braced ?? whole;
  }

  private ternary(number: number, negative: boolean): Ternary {
    const test = this.take();
    const whenTrue = this.group(this.take());
    return { kind: "ternary", test, number, negative, whenTrue, whenFalse: this.group(")") };
  }

  private truncation(direction: string, closer: string, width: number, fromMargin: boolean): PromptNode {
    const written = this.delimited(closer);
    // A marker that is never closed shows as text, if there was a width to cut to.
    if (this.offset > this.text.length) return width > 0 || fromMargin ? written : "";
    const marker = written || (closer === "]" ? "<" : "");
    return { kind: "truncation", side: direction === "<" ? "left" : "right", width, fromMargin, marker };
  }
}

const CACHE_SIZE = 200;
/** Of the prompts in the usual syntax. */
const cache = new BoundedCache<readonly PromptNode[]>(CACHE_SIZE);

export function parsePrompt(text: string, syntax: PromptSyntax): readonly PromptNode[] {
  if (syntax.bang || !syntax.percent) return new PromptParser(text, syntax).group();
  let nodes = cache.get(text);
  if (nodes === undefined) {
    cache.set(text, nodes = new PromptParser(text, syntax).group());
  }
  return nodes;
}
