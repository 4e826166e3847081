/** Doubles as C prints them. JavaScript rounds ties the other way, and stops at 100 digits. */
import { fromBytes, Scratch } from "./bytes.ts";
import { bindPure } from "./libc.ts";

const libc = bindPure({
  strfromd: { parameters: ["buffer", "u32", "buffer", "f64"], result: "i32" },
  strtod: { parameters: ["buffer", "buffer"], result: "f64" },
});
const DECIMAL = /^-?\d+(\.\d*)?$/;
const end = new BigUint64Array(1);
const scratch = new Scratch();
let digits = new Uint8Array(512);

/** All further digits of a double are zeros, for each of which the C library would take several bytes. */
const EXACT_PRECISION = 1100;

function printWithZeros(value: number, conversion: string, precision: number): string {
  const exact = printDouble(value, conversion, EXACT_PRECISION);
  if (!Number.isFinite(value) || "gG".includes(conversion)) return exact;
  const exponent = /[eEpP][-+]\d+$/.exec(exact)?.[0] ?? "";
  return exact.slice(0, exact.length - exponent.length) + "0".repeat(precision - EXACT_PRECISION) + exponent;
}

/** As `printf("%.PRECISIONCONVERSION")`, with the locale's decimal point. */
export function printDouble(value: number, conversion: string, precision: number): string {
  if (precision > EXACT_PRECISION) return printWithZeros(value, conversion, precision);
  const length = libc().strfromd(
    digits,
    digits.length,
    scratch.cString(`%.${precision}${conversion}`),
    value,
  );
  if (length < digits.length) return fromBytes(digits, 0, Math.max(length, 0));
  digits = new Uint8Array(length + 1);
  return printDouble(value, conversion, precision);
}

/** As `strtod`, but `undefined` unless the whole of `text` is a constant. */
export function parseDouble(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const start = scratch.cString(text);
  const value = libc().strtod(start, end);
  const length = end[0] - Deno.UnsafePointer.value(Deno.UnsafePointer.of(start));
  return length === BigInt(text.length) ? value : undefined;
}
