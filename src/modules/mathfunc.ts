/** zsh/mathfunc: the C library's mathematical functions, for arithmetic. */
import { assignReference, readReference } from "../expand/reference.ts";
import type { MathFunction } from "../state/functions.ts";
import { nextRandom } from "../state/specials/random.ts";
import { mathLibrary, nextRandomFraction } from "../sys/math-library.ts";
import { Float, type ShellNumber, toDouble, toInteger, wrapInteger } from "../text/number.ts";
import type { Module } from "./module.ts";

function numeric(
  minimum: number,
  call: (values: ShellNumber[]) => ShellNumber,
  maximum = minimum,
): MathFunction {
  return { kind: "numeric", minimum, maximum, call };
}

const unary = (compute: (x: number) => number): MathFunction =>
  numeric(1, (values) => new Float(compute(toDouble(values[0]))));

const binary = (compute: (x: number, y: number) => number): MathFunction =>
  numeric(2, (values) => new Float(compute(toDouble(values[0]), toDouble(values[1]))));

function absolute([value]: ShellNumber[]): ShellNumber {
  if (value instanceof Float) return new Float(Math.abs(value.value));
  return typeof value === "number" ? Math.abs(value) : wrapInteger(value < 0 ? -value : value);
}

/** The sign of the gamma function at the last argument of `lgamma`. */
const gammaSign = new Int32Array(1);

function freshSeed(): number[] {
  return [nextRandom(), nextRandom(), nextRandom()];
}

/** `argument` may name a parameter that keeps the seed, as twelve hexadecimal digits. */
function rand48(argument: string): Float {
  const name = argument.trim();
  const stored = name === "" ? null : /^([\da-f]{4})([\da-f]{4})([\da-f]{4})/i.exec(`${readReference(name)}`);
  const seed = Uint16Array.from(stored?.slice(1).map((digits) => parseInt(digits, 16)) ?? freshSeed());
  const fraction = nextRandomFraction(seed);
  if (name !== "") {
    assignReference(
      name,
      Array.from(seed, (word) => word.toString(16).padStart(4, "0")).join(""),
    );
  }
  return new Float(fraction);
}

const c = mathLibrary();

export const mathfunc: Module = {
  // JavaScript's own functions serve where the result is exact.
  mathFunctions: {
    abs: numeric(1, absolute),
    acos: unary(c.acos),
    acosh: unary(c.acosh),
    asin: unary(c.asin),
    asinh: unary(c.asinh),
    atan: numeric(
      1,
      ([y, x]) => new Float(x === undefined ? c.atan(toDouble(y)) : c.atan2(toDouble(y), toDouble(x))),
      2,
    ),
    atanh: unary(c.atanh),
    cbrt: unary(c.cbrt),
    ceil: unary(Math.ceil),
    copysign: binary(c.copysign),
    cos: unary(c.cos),
    cosh: unary(c.cosh),
    erf: unary(c.erf),
    erfc: unary(c.erfc),
    exp: unary(c.exp),
    expm1: unary(c.expm1),
    fabs: unary(Math.abs),
    float: unary((x) => x),
    floor: unary(Math.floor),
    fmod: binary(c.fmod),
    gamma: unary(c.tgamma),
    hypot: binary(c.hypot),
    ilogb: numeric(1, ([x]) => c.ilogb(toDouble(x))),
    int: numeric(1, ([x]) => toInteger(new Float(toDouble(x)))),
    j0: unary(c.j0),
    j1: unary(c.j1),
    jn: binary((order, x) => c.jn(order | 0, x)),
    ldexp: binary((x, exponent) => c.scalbn(x, exponent | 0)),
    lgamma: unary((x) => c.lgamma_r(x, gammaSign)),
    log: unary(c.log),
    log10: unary(c.log10),
    log1p: unary(c.log1p),
    log2: unary(c.log2),
    logb: unary(c.logb),
    nextafter: binary(c.nextafter),
    rand48: { kind: "string", call: rand48 },
    rint: unary(c.rint),
    scalb: binary((x, exponent) => c.scalbn(x, exponent | 0)),
    signgam: numeric(0, () => gammaSign[0]),
    sin: unary(c.sin),
    sinh: unary(c.sinh),
    sqrt: unary(Math.sqrt),
    tan: unary(c.tan),
    tanh: unary(c.tanh),
    y0: unary(c.y0),
    y1: unary(c.y1),
    yn: binary((order, x) => c.yn(order | 0, x)),
  },
};
