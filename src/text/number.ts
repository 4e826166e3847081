/** The shell's numbers: 64-bit integers and doubles. */

/** A `number` while it is a safe integer, and a `bigint` only beyond that. */
export type Integer = number | bigint;

/** Boxed, since the shell tells `1.` from `1` and JavaScript does not. */
export class Float {
  /** Only declared, so that the runtime never sees it hold anything but a double. */
  declare readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

export type ShellNumber = Integer | Float;

/** One integer, whole and in halves. Converting through it is far quicker than `BigInt` and `Number` are. */
const whole = new BigInt64Array(1);
const halves = new Int32Array(whole.buffer);
const HALF = 2 ** 32;

export function toBigInt(value: Integer): bigint {
  if (typeof value === "bigint") return value;
  halves[0] = value;
  halves[1] = Math.floor(value / HALF);
  return whole[0];
}

/** Wraps to 64 bits, as zsh's arithmetic does. */
export function wrapInteger(value: bigint): Integer {
  whole[0] = value;
  const small = halves[1] * HALF + (halves[0] >>> 0);
  return Math.abs(small) <= Number.MAX_SAFE_INTEGER ? small : whole[0];
}

/** Truncates as C does on x86-64, where whatever does not fit becomes the lowest integer. */
export function toInteger(value: ShellNumber): Integer {
  if (typeof value !== "object") return value;
  const truncated = Math.trunc(value.value) + 0;
  if (Number.isSafeInteger(truncated)) return truncated;
  return Math.abs(truncated) < 2 ** 63 ? BigInt(truncated) : -(2n ** 63n);
}

export function toDouble(value: ShellNumber): number {
  return typeof value === "number" ? value : typeof value === "bigint" ? Number(value) : value.value;
}

/** The value of a short, plain decimal integer with no leading zero; otherwise `undefined`. */
export function parseSmallInteger(text: string): number | undefined {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  const digits = text.length - start;
  if (digits === 0 || digits > 15 || (text.length > 1 && text.charCodeAt(start) === 0x30)) return undefined;
  let value = 0;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return start === 0 ? value : -value;
}

/** Fits a number into C's `int`. One that is too large stays so, and never wraps to a real descriptor or signal. */
export function clampToInt(value: number): number {
  return Math.min(Math.max(value, -0x80000000), 0x7fffffff) | 0;
}

/** The decimal `int` that starts an argument, or 0. */
export function leadingNumber(text: string): number {
  return clampToInt(parseInt(text, 10));
}

/** The same for an argument that holds nothing else; otherwise `undefined`. */
export function wholeNumber(text: string): number | undefined {
  return /^[ \t]*[-+]?\d*$/.test(text) ? leadingNumber(text) : undefined;
}

/** The digits of a safe integer. The runtime converts one that it holds as a double far more slowly. */
export function digitsOf(value: number): string {
  return (value | 0) === value ? `${value | 0}` : `${value}`;
}

/** For a value in which a number may stand for its digits. */
export function asText(value: string | number): string {
  return typeof value === "number" ? digitsOf(value) : value;
}

/** As arithmetic expansion writes one. */
export const PLAIN_FLOAT = /^-?\d+\.\d*(e[-+]?\d+)?$/;
