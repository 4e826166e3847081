/** Numeric constants, in every base and form. */
import { fail, warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { digitsEnd, isAsciiLetter, isAsciiNameCharacter, isDigit } from "../text/identifier.ts";
import { Float, parseSmallInteger, type ShellNumber, wrapInteger } from "../text/number.ts";

export interface Constant {
  readonly value: ShellNumber;
  readonly end: number;
  /** The base that it was written in, where that was not ten. */
  readonly base?: number;
}

const FLOAT = /(?:\d[\d_]*\.[\d_]*|\.[\d_]*|\d[\d_]*(?=[eE]))(?:[eE][+-]?\d[\d_]*)?/y;
const BASE_PREFIX = /0[xX]|0[bB]|\d[\d_]*#|\[\d+\]/y;
const RADIX_PREFIX = /0[xXbB]/y;
const OCTAL = /0[\d_]+(?![\d_.eE#])/y;

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

export function checkBase(base: number): void {
  if (base < 2 || base > 36) fail(`invalid base (must be 2 to 36 inclusive): ${base}`);
}

/** Reads the constant that starts with a digit, a point or `[base]` at `start`. */
export function readConstant(text: string, start: number): Constant {
  const end = digitsEnd(text, start), plain = parseSmallInteger(text.slice(start, end));
  if (plain !== undefined && !isAsciiNameCharacter(text.charCodeAt(end)) && text[end] !== ".") {
    if (text[end] !== "#") return { value: plain, end };
    return readInBase(text, end + 1, plain);
  }
  const prefix = matchAt(BASE_PREFIX, text, start);
  if (prefix !== undefined) {
    const base = /x/i.test(prefix) ? 16 : /b/i.test(prefix) ? 2 : Number(prefix.replace(/\D/g, ""));
    return readInBase(text, start + prefix.length, base);
  }
  if (isSet(Option.OctalZeroes) && matchAt(OCTAL, text, start)) {
    return withBase(readDigits(text, start, 8), 8);
  }
  const float = matchAt(FLOAT, text, start);
  if (float === undefined) return readDigits(text, start, 10);
  const value = Number(float.replaceAll("_", ""));
  if (Number.isNaN(value) || text[start + float.length] === ".") fail("bad floating point constant");
  return { value: new Float(value), end: start + float.length };
}

/** As in C, base 0 lets the digits choose their own. */
function readInBase(text: string, start: number, base: number): Constant {
  if (base === 0) {
    const radix = matchAt(RADIX_PREFIX, text, start);
    if (radix !== undefined) return readDigits(text, start + radix.length, /x/i.test(radix) ? 16 : 2);
    return readDigits(text, start, text[start] === "0" ? 8 : 10);
  }
  checkBase(base);
  return withBase(readDigits(text, start, base), base);
}

const withBase = ({ value, end }: Constant, base: number): Constant => ({ value, end, base });

/** It is no less than any base for what is no digit. */
function digitValue(code: number): number {
  return isDigit(code) ? code - 0x30 : isAsciiLetter(code) ? (code | 0x20) - 0x61 + 10 : Infinity;
}

function readDigits(text: string, start: number, base: number): Constant {
  let value = 0, end = start;
  for (let digit; end < text.length && (digit = digitValue(text.charCodeAt(end))) < base; end++) {
    value = value * base + digit;
  }
  return Number.isSafeInteger(value) && text[end] !== "_"
    ? { value, end }
    : readManyDigits(text, start, base);
}

function readManyDigits(text: string, start: number, base: number): Constant {
  let value = 0n;
  let truncatedAt: number | undefined;
  let end = start;
  for (; end < text.length; end++) {
    if (text[end] === "_") continue;
    const digit = digitValue(text.charCodeAt(end));
    if (digit >= base) break;
    const next = value * BigInt(base) + BigInt(digit);
    if (truncatedAt === undefined && next < 2n ** 64n) value = next;
    else truncatedAt ??= end;
  }
  if (truncatedAt === undefined && value >= 2n ** 63n) {
    truncatedAt = end - 1;
    value /= BigInt(base);
  }
  if (truncatedAt !== undefined) {
    warn(`number truncated after ${truncatedAt - start} digits: ${text.slice(start)}`);
  }
  return { value: wrapInteger(value), end };
}
