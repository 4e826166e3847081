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

/** Wraps to 64 bits, as zsh's arithmetic does. */
export function wrapInteger(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  const small = Number(wrapped);
  return Number.isSafeInteger(small) ? small : wrapped;
}

/** Truncates as C does on x86-64, where whatever does not fit becomes the lowest integer. */
export function toInteger(value: ShellNumber): Integer {
  if (typeof value !== "object") return value;
  const whole = Math.trunc(value.value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  return Math.abs(whole) < 2 ** 63 ? BigInt(whole) : -(2n ** 63n);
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
