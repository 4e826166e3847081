/** Numbers as arithmetic expansion and numeric parameters show them. */
import { printDouble } from "../sys/doubles.ts";
import type { Integer } from "./number.ts";

export interface IntegerStyle {
  readonly cBases?: boolean;
  readonly octalZeroes?: boolean;
  /** An underscore goes between each so many digits. */
  readonly groupSize?: number;
}

export type FloatStyle = "general" | "fixed" | "exponent";

/** Puts `separator` between groups of `size` digits, counted from the right. */
export function groupDigits(digits: string, size: number, separator = "_"): string {
  if (size <= 0) return digits;
  let grouped = digits.slice(0, (digits.length - 1) % size + 1);
  for (let start = grouped.length; start < digits.length; start += size) {
    grouped += separator + digits.slice(start, start + size);
  }
  return grouped;
}

function basePrefix(base: number, { cBases, octalZeroes }: IntegerStyle): string {
  if (base <= 1 || base === 10) return "";
  if (cBases && base === 16) return "0x";
  return cBases && octalZeroes && base === 8 ? "0" : `${base}#`;
}

/** A negative `base` leaves out the prefix. */
export function formatInteger(value: Integer, base: number, style: IntegerStyle = {}): string {
  const radix = Math.abs(base) > 1 ? Math.abs(base) : 10;
  const digits = (value < 0 ? -value : value).toString(radix).toUpperCase();
  return (value < 0 ? "-" : "") + basePrefix(base, style) + groupDigits(digits, style.groupSize ?? 0);
}

function floatDigits(value: number, style: FloatStyle, digits: number): string {
  if (style === "fixed") return fixedDigits(value, digits > 0 ? digits : 10);
  if (style === "exponent") return printDouble(value, "e", (digits > 0 ? digits : 10) - 1);
  if (digits === 0 && value !== 0 && Number.isSafeInteger(value)) return `${value}`;
  return (digits === 0 ? quickDigits(value) : undefined) ?? printDouble(value, "g", digits || 17);
}

/** JavaScript rounds a tie the other way, but only a short binary fraction can be one. */
function fixedDigits(value: number, digits: number): string {
  const isQuick = digits <= 20 && !Number.isInteger(value * 2 ** (digits + 1));
  return isQuick ? value.toFixed(digits) : printDouble(value, "f", digits);
}

/**
 * As `%.17g`, for a value that needs no exponent and is no such fraction.
 */
function quickDigits(value: number): string | undefined {
  const size = Math.abs(value);
  if (size < 1e-4 || size > 1e15 || Number.isInteger(value * 2 ** 24)) return undefined;
  const text = value.toPrecision(17);
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, end);
}

/** The result always reads back as a float, whatever the locale. `digits` of 0 is the default. */
export function formatFloat(value: number, style: FloatStyle, digits: number, groupSize = 0): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value < 0 ? "-Inf" : "Inf";
  let text = floatDigits(value, style, digits).replace(",", ".");
  if (!text.includes(".") && !text.includes("e")) text += ".";
  if (groupSize <= 0) return text;
  const fractionGroup = new RegExp(`\\d{${groupSize}}(?=\\d)`, "g");
  return text
    .replace(/\d+/, (whole) => groupDigits(whole, groupSize))
    .replace(/\.\d+/, (fraction) => fraction.replace(fractionGroup, "$&_"));
}
