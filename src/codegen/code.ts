/**
 * JavaScript built from templates. Only the templates' own text ever becomes source: whatever is
 * interpolated reaches the generated function as a constant, so a user's text can never become code.
 */

/** A local variable of the generated function. */
export class Variable {}

/** Names a block, for `break`. */
export class Label {}

export class Code {
  constructor(readonly texts: readonly string[], readonly values: readonly unknown[]) {}
}

/** Interpolate `Code`, a `Variable`, a `Label`, or any value at all. */
export function js(texts: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(texts, values);
}

export const NO_CODE: Code = js``;

export function joinCode(
  pieces: readonly unknown[],
  separator: "" | "," | "+" | "&&" | "||" | "??" = "",
): Code {
  return new Code(["", ...pieces.map((_, index) => index + 1 < pieces.length ? separator : "")], pieces);
}

/** The names that values go by within one function. */
class Names {
  readonly constants = new Map<unknown, string>();
  readonly variables = new Map<unknown, string>();
  private readonly labels = new Map<unknown, string>();

  render(value: unknown): string {
    if (value instanceof Code) {
      const { texts, values } = value;
      return values.reduce<string>(
        (text, next, index) => text + this.render(next) + texts[index + 1],
        texts[0],
      );
    }
    if (value === undefined || typeof value === "boolean" || Number.isSafeInteger(value)) return `(${value})`;
    if (value instanceof Label) return this.name(this.labels, "block", value);
    return value instanceof Variable
      ? this.name(this.variables, "v", value)
      : this.name(this.constants, "c", value);
  }

  private name(names: Map<unknown, string>, prefix: string, value: unknown): string {
    if (!names.has(value)) names.set(value, prefix + names.size);
    return names.get(value)!;
  }
}

let generated = 0;

/** The function with these statements as its body. */
export function generate<Result>(body: Code): () => Result {
  const names = new Names();
  const statements = names.render(body);
  const locals = [...names.variables.values()].map((name) => `let ${name};`).join("");
  // Functions of the same text would share what V8 learns about them, so each has a name of its own.
  const source = `"use strict"; return (function hot${++generated}() { ${locals} ${statements} });`;
  return new Function(...names.constants.values(), source)(...names.constants.keys());
}
