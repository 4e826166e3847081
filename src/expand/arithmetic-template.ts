/** Where in an expression a substitution can have a slot (`arith/slots.ts`), and what can fill it. */
import { FIRST_SLOT } from "../arith/slots.ts";
import { parseSmallInteger, PLAIN_FLOAT } from "../text/number.ts";
import type { Parts } from "./syntax/parts.ts";

export enum Role {
  Operand,
  /** A negative value here would make a decrement. */
  OperandAfterMinus,
  WithinSubscript,
}

export interface Template {
  readonly text: string;
  readonly roles: readonly Role[];
}

const ENDS_BEFORE_OPERAND = /(^|[\s(+*/%<>=&|^!~?:,-])$/;
const STARTS_AFTER_OPERAND = /^($|[\s)+*/%<>=&|^!?:,-])/;

function endsWithinSubscript(text: string): boolean {
  const opened: number[] = [];
  for (let offset = 0; offset < text.length; offset++) {
    if (text[offset] === "[") opened.push(offset);
    else if (text[offset] === "]") opened.pop();
  }
  return opened.length > 0 && opened.every((offset) => /\w/.test(text.charAt(offset - 1)));
}

/** Gives `undefined` unless each substitution stands alone as an operand, or within a subscript. */
export function templateOf(parts: Parts): Template | undefined {
  let text = "";
  const roles: Role[] = [];
  for (const [index, part] of parts.entries()) {
    if (part.kind === "text") {
      text += part.text;
      continue;
    }
    // These can make a character or a string of what follows.
    if (/##|[\\$`]/.test(text)) return undefined;
    const next = parts.at(index + 1);
    const isOperand = ENDS_BEFORE_OPERAND.test(text) &&
      (next === undefined || (next.kind === "text" && STARTS_AFTER_OPERAND.test(next.text)));
    if (endsWithinSubscript(text)) roles.push(Role.WithinSubscript);
    else if (isOperand) roles.push(text.endsWith("-") ? Role.OperandAfterMinus : Role.Operand);
    else return undefined;
    text += String.fromCharCode(FIRST_SLOT + roles.length - 1);
  }
  return { text, roles };
}

/** Text that neither ends a subscript nor is expanded again within one. */
export const INERT_IN_SUBSCRIPT = /^[^$`\\"'[\]()]+$/;

/** What a slot is to hold for a substitution's value, or `undefined` if the expression must be parsed with it. */
export function contentFor(role: Role, value: number | string): number | string | undefined {
  const integer = typeof value === "number" ? value : parseSmallInteger(value);
  if (integer !== undefined) return integer < 0 && role === Role.OperandAfterMinus ? undefined : integer;
  const text = value as string;
  if (role === Role.WithinSubscript) return INERT_IN_SUBSCRIPT.test(text) ? text : undefined;
  return PLAIN_FLOAT.test(text) && !(text[0] === "-" && role === Role.OperandAfterMinus) ? text : undefined;
}
