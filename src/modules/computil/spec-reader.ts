/** The notation that the specs of `_arguments`, `_values` and `_describe` share. */
import type { Call } from "../../builtins/builtin.ts";

/** The `message:action` at the end of a spec. */
export interface Action {
  readonly message: string;
  readonly action: string;
}

const FIELD = /(?:\\.|[^:])*/sy;
const BRACKETED = /(?:\\.|[^\]])*/sy;
const EXCLUSIONS = /[^)]*/y;

export const unescapeColons = (text: string): string => text.replaceAll("\\:", ":");
export const removeBackslashes = (text: string): string => text.replace(/\\(.?)/gs, "$1");

/** Splits at the first colon that has no backslash before it. */
export function splitAtColon(text: string): [before: string, after?: string] {
  FIELD.lastIndex = 0;
  FIELD.test(text);
  const end = FIELD.lastIndex;
  return end < text.length ? [text.slice(0, end), text.slice(end + 1)] : [text];
}

export class SpecReader {
  private offset = 0;

  constructor(private readonly call: Call, private readonly spec: string) {}

  get atEnd(): boolean {
    return this.offset >= this.spec.length;
  }

  refuse(problem: string): never {
    return this.call.refuse(`${problem}: ${this.spec}`);
  }

  /** Steps over `text`, if it comes next. */
  accept(text: string): boolean {
    if (!this.spec.startsWith(text, this.offset)) return false;
    this.offset += text.length;
    return true;
  }

  /** Whether a sticky expression matches here. */
  sees(form: RegExp): boolean {
    form.lastIndex = this.offset;
    return form.test(this.spec);
  }

  /** Steps over what a sticky expression matches here, and returns it. */
  take(form: RegExp): string {
    return this.sees(form) ? this.spec.slice(this.offset, this.offset = form.lastIndex) : "";
  }

  /** The text up to the next colon. */
  field(): string {
    return this.take(FIELD);
  }

  /** The optional `(name ...)` at the start. */
  exclusions(): string[] {
    if (!this.accept("(")) return [];
    const names = this.take(EXCLUSIONS).match(/[^ \t\n]+/g) ?? [];
    return this.accept(")") ? names : this.refuse("invalid argument");
  }

  /** The optional `[explanation]`, after which only a colon may follow. */
  explanation(problem: string): string | undefined {
    const text = this.accept("[") ? this.take(BRACKETED) : undefined;
    if (text !== undefined && !this.accept("]")) this.refuse(problem);
    return this.atEnd || this.spec[this.offset] === ":" ? text : this.refuse(problem);
  }

  /** An action that nothing can follow is `last`, and may then hold plain colons. */
  action(place: "last" | "inner"): Action {
    const message = unescapeColons(this.field());
    if (!this.accept(":")) return { message, action: "" };
    return { message, action: unescapeColons(place === "last" ? this.take(/.*/sy) : this.field()) };
  }
}
