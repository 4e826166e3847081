/** The stack language of parameterised capabilities, as terminfo(5) describes it. */

type Operand = number | string;

const TOKEN = /%(?:[pPg].|'.'|\{-?\d+\}|(?::[-+# ]*|[# ]*)\d*(?:\.\d+)?[doxXs]|.)|[^%]+/gs;
const CONVERSION = /^%:?([-+# ]*)(\d*)(?:\.(\d+))?([doxXs])$/;

const BINARY: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "%+": (a, b) => a + b,
  "%-": (a, b) => a - b,
  "%*": (a, b) => a * b,
  "%/": (a, b) => b && Math.trunc(a / b),
  "%m": (a, b) => b && a % b,
  "%&": (a, b) => a & b,
  "%|": (a, b) => a | b,
  "%^": (a, b) => a ^ b,
  "%=": (a, b) => a === b,
  "%>": (a, b) => a > b,
  "%<": (a, b) => a < b,
  "%A": (a, b) => a !== 0 && b !== 0,
  "%O": (a, b) => a !== 0 || b !== 0,
};

function convert(value: Operand, [, flags, width, precision, letter]: RegExpExecArray): string {
  let text = `${value}`.slice(0, precision === undefined ? undefined : Number(precision));
  if (letter !== "s") {
    text = Number(value).toString(letter === "d" ? 10 : letter === "o" ? 8 : 16).padStart(
      Number(precision),
      "0",
    );
  }
  if (letter === "X") text = text.toUpperCase();
  if (flags.includes("-")) return text.padEnd(Number(width));
  return text.padStart(Number(width), width[0] === "0" ? "0" : " ");
}

/** The index of the `%;`, or with `orElse` the `%e`, that ends the branch in which `index` lies. */
function branchEnd(tokens: readonly string[], index: number, orElse: boolean): number {
  for (let depth = 0; ++index < tokens.length;) {
    if (tokens[index] === "%?") depth++;
    else if (tokens[index] === "%;" ? depth-- === 0 : tokens[index] === "%e" && orElse && depth === 0) break;
  }
  return index;
}

class Machine {
  private readonly stack: Operand[] = [];
  private readonly variables = new Map<string, Operand>();

  constructor(private readonly parameters: Operand[]) {}

  pop(): number {
    return Number(this.stack.pop()) || 0;
  }

  /** Carries out any token but a branch, and returns what it prints. */
  step(token: string): string {
    if (token[0] !== "%") return token;
    if (token === "%%") return "%";
    // A NUL could not pass through C, so the convention is to send its eight-bit twin.
    if (token === "%c") return String.fromCharCode(this.pop() & 0xff || 0x80);
    const conversion = CONVERSION.exec(token);
    if (conversion !== null) return convert(this.stack.pop() ?? 0, conversion);
    if (token[1] === "P") this.variables.set(token[2], this.stack.pop() ?? 0);
    else if (token === "%i") {
      for (const index of [0, 1]) this.parameters[index] = Number(this.parameters[index] ?? 0) + 1;
    } else {
      const value = this.evaluate(token);
      if (value !== undefined) this.stack.push(value);
    }
    return "";
  }

  private evaluate(token: string): Operand | undefined {
    switch (token[1]) {
      case "p":
        return this.parameters[Number(token[2]) - 1] ?? 0;
      case "g":
        return this.variables.get(token[2]) ?? 0;
      case "'":
        return token.charCodeAt(2);
      case "{":
        return parseInt(token.slice(2));
      case "l":
        return `${this.stack.pop() ?? ""}`.length;
      case "!":
        return Number(this.pop() === 0);
      case "~":
        return ~this.pop();
    }
    if (!(token in BINARY)) return undefined;
    const right = this.pop();
    return Number(BINARY[token](this.pop(), right));
  }
}

/** Removes requests for delays, which no terminal of today needs. */
export function withoutPadding(capability: string): string {
  return capability.includes("$<") ? capability.replace(/\$<[\d.]+[*/]*>/g, "") : capability;
}

/** What to send for a capability with these parameters. */
export function instantiate(capability: string, ...parameters: Operand[]): string {
  const tokens = capability.match(TOKEN) ?? [];
  const machine = new Machine(parameters);
  let output = "";
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index] === "%e") index = branchEnd(tokens, index, false);
    else if (tokens[index] !== "%t") output += machine.step(tokens[index]);
    else if (machine.pop() === 0) index = branchEnd(tokens, index, true);
  }
  return withoutPadding(output);
}
