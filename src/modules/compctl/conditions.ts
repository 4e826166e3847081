/** The patterns of extended completion, such as `s[+] c[-1,-f],s[-f+]`: reading and printing them. */
import type { Call } from "../../builtins/builtin.ts";

/** What stands between the brackets after each code. */
const OPERAND_FORMS = {
  s: "text",
  S: "text",
  q: "text",
  p: "numbers",
  m: "numbers",
  r: "texts",
  R: "texts",
  c: "indexed",
  C: "indexed",
  w: "indexed",
  W: "indexed",
  n: "indexed",
  N: "indexed",
} as const;

export type Code = keyof typeof OPERAND_FORMS;
export type Operands = readonly [first: string, second?: string];

/** It holds if it does for any of its pairs of brackets. */
export interface Element {
  readonly code: Code;
  readonly choices: readonly Operands[];
}

/** It holds if all the elements of any one list do. */
export type Condition = readonly (readonly Element[])[];

const asInteger = (text: string): string => String(parseInt(text, 10) || 0);

class ConditionReader {
  private offset = 0;

  constructor(private readonly call: Call, private readonly text: string) {}

  read(): Condition {
    const lists: Element[][] = [[]];
    while (this.skipBlanks() !== "") {
      lists.at(-1)!.push(this.element());
      if (this.skipBlanks() !== ",") continue;
      this.offset++;
      lists.push([]);
    }
    return lists.filter((list) => list.length > 0);
  }

  /** Returns the character that it stops at. */
  private skipBlanks(): string {
    while (this.text[this.offset] === " ") this.offset++;
    return this.text.charAt(this.offset);
  }

  private element(): Element {
    const code = this.text[this.offset++] as Code;
    if (!(code in OPERAND_FORMS)) this.call.refuse(`unknown condition code: ${code}`);
    if (this.text[this.offset] !== "[") this.call.refuse(`expected condition after condition code: ${code}`);
    const choices: Operands[] = [];
    while (this.text[this.offset] === "[") choices.push(this.operands(code));
    return { code, choices };
  }

  private operands(code: Code): Operands {
    const parts = this.bracketedParts();
    const [first, second] = [parts[0], parts.length > 1 ? parts.slice(1).join(",") : undefined];
    switch (OPERAND_FORMS[code]) {
      case "text":
        return [parts.join(",")];
      case "texts":
        return [first, second];
      case "numbers":
        return [asInteger(first), asInteger(second ?? first)];
      case "indexed":
        return [asInteger(first), second ?? this.call.refuse("error in condition")];
    }
  }

  /** Commas divide it, unless they are quoted or within further brackets. */
  private bracketedParts(): string[] {
    const parts = [""];
    this.offset++;
    this.skipBlanks();
    for (let depth = 0; this.offset < this.text.length;) {
      const piece = this.text.slice(this.offset, this.offset += this.text[this.offset] === "\\" ? 2 : 1);
      if (piece === "[") depth++;
      else if (piece === "]" && depth-- === 0) return parts;
      if (piece === "," && depth === 0) parts.push("");
      else parts[parts.length - 1] += piece;
    }
    this.call.refuse("error after condition code: [");
  }
}

export const parseCondition = (call: Call, text: string): Condition => new ConditionReader(call, text).read();

export function printCondition(condition: Condition): string {
  const print = ({ code, choices }: Element): string =>
    code + choices.map(([first, second]) => `[${first}${second === undefined ? "" : `,${second}`}]`).join("");
  return condition.map((list) => list.map(print).join(" ")).join(" , ");
}
