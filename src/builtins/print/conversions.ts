/** One value in one field of a format, as C's `printf` lays it out. */
import { printDouble } from "../../sys/doubles.ts";
import { localeInformation } from "../../sys/locale.ts";
import { Locale } from "../../sys/platform.ts";
import { countCharacters, sliceCharacters } from "../../text/characters.ts";
import { groupDigits } from "../../text/number-format.ts";
import type { Integer } from "../../text/number.ts";
import type { Directive } from "./format.ts";

/** A negative `width` aligns on the left. */
export function pad(text: string, width: number, length = text.length): string {
  const room = Math.abs(width) - length;
  return room <= 0 ? text : width < 0 ? text + " ".repeat(room) : " ".repeat(room) + text;
}

/** Both measures count characters. */
export function convertString(text: string, width: number, precision: number): string {
  if (precision >= 0) text = sliceCharacters(text, 0, precision);
  return width === 0 ? text : pad(text, width, countCharacters(text));
}

function padNumber(prefix: string, digits: string, width: number, zeros: boolean): string {
  return zeros && width > 0
    ? prefix + digits.padStart(width - prefix.length, "0")
    : pad(prefix + digits, width);
}

function groupThousands(digits: string): string {
  return digits.replace(/^\d+/, (whole) => groupDigits(whole, 3, localeInformation(Locale.THOUSEP)));
}

export function convertInteger(
  value: Integer,
  directive: Directive,
  width: number,
  precision: number,
): string {
  const { conversion, alternate } = directive;
  let prefix = "";
  let digits: string;
  if (conversion === "d" || conversion === "i") {
    prefix = value < 0 ? "-" : directive.sign;
    digits = `${value < 0 ? -value : value}`;
  } else {
    const unsigned = value < 0 ? BigInt.asUintN(64, BigInt(value)) : value;
    digits = unsigned.toString(conversion === "u" ? 10 : conversion === "o" ? 8 : 16);
    if (conversion === "X") digits = digits.toUpperCase();
    if (alternate && value !== 0 && "xX".includes(conversion)) prefix = `0${conversion}`;
  }
  if (directive.grouped && "diu".includes(conversion)) digits = groupThousands(digits);
  if (precision >= 0) digits = (value === 0 ? "" : digits).padStart(precision, "0");
  if (alternate && conversion === "o" && digits[0] !== "0") digits = `0${digits}`;
  return padNumber(prefix, digits, width, directive.zeros && precision < 0);
}

/** With the `#` flag the point always shows, and `%g` keeps its trailing zeros. */
function alternateDigits(magnitude: number, conversion: string, precision: number): string {
  if (conversion === "g" || conversion === "G") {
    const decimals = Math.max(precision, 1) - 1;
    const exponent = Number(printDouble(magnitude, "e", decimals).split("e")[1]);
    if (exponent >= -4 && exponent <= decimals) return alternateDigits(magnitude, "f", decimals - exponent);
    return alternateDigits(magnitude, conversion === "g" ? "e" : "E", decimals);
  }
  const digits = printDouble(magnitude, conversion, precision);
  return precision > 0 ? digits : digits.replace(/^\d+/, `$&${localeInformation(Locale.RADIXCHAR)}`);
}

export function convertFloat(value: number, directive: Directive, width: number, precision: number): string {
  // zsh ignores the width and flags for these.
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
  const print = directive.alternate ? alternateDigits : printDouble;
  const digits = print(Math.abs(value), directive.conversion, precision < 0 ? 6 : precision);
  const sign = value < 0 || Object.is(value, -0) ? "-" : directive.sign;
  return padNumber(sign, directive.grouped ? groupThousands(digits) : digits, width, directive.zeros);
}
