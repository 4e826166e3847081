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
  // JavaScript's own functions serve where the result is exact. Each call into C has an arrow of its own,
  // since only a call whose target never changes is compiled to a direct one.
  mathFunctions: {
    abs: numeric(1, absolute),
    acos: unary((x) => c.acos(x)),
    acosh: unary((x) => c.acosh(x)),
    asin: unary((x) => c.asin(x)),
    asinh: unary((x) => c.asinh(x)),
    atan: numeric(
      1,
      ([y, x]) => new Float(x === undefined ? c.atan(toDouble(y)) : c.atan2(toDouble(y), toDouble(x))),
      2,
    ),
    atanh: unary((x) => c.atanh(x)),
    cbrt: unary((x) => c.cbrt(x)),
    ceil: unary(Math.ceil),
    copysign: binary((x, y) => c.copysign(x, y)),
    cos: unary((x) => c.cos(x)),
    cosh: unary((x) => c.cosh(x)),
    erf: unary((x) => c.erf(x)),
    erfc: unary((x) => c.erfc(x)),
    exp: unary((x) => c.exp(x)),
    expm1: unary((x) => c.expm1(x)),
    fabs: unary(Math.abs),
    float: unary((x) => x),
    floor: unary(Math.floor),
    fmod: binary((x, y) => c.fmod(x, y)),
    gamma: unary((x) => c.tgamma(x)),
    hypot: binary((x, y) => c.hypot(x, y)),
    ilogb: numeric(1, ([x]) => c.ilogb(toDouble(x))),
    int: numeric(1, ([x]) => toInteger(new Float(toDouble(x)))),
    j0: unary((x) => c.j0(x)),
    j1: unary((x) => c.j1(x)),
    jn: binary((order, x) => c.jn(order | 0, x)),
    ldexp: binary((x, exponent) => c.scalbn(x, exponent | 0)),
    lgamma: unary((x) => c.lgamma_r(x, gammaSign)),
    log: unary((x) => c.log(x)),
    log10: unary((x) => c.log10(x)),
    log1p: unary((x) => c.log1p(x)),
    log2: unary((x) => c.log2(x)),
    logb: unary((x) => c.logb(x)),
    nextafter: binary((x, y) => c.nextafter(x, y)),
    rand48: { kind: "string", call: rand48 },
    rint: unary((x) => c.rint(x)),
    scalb: binary((x, exponent) => c.scalbn(x, exponent | 0)),
    signgam: numeric(0, () => gammaSign[0]),
    sin: unary((x) => c.sin(x)),
    sinh: unary((x) => c.sinh(x)),
    sqrt: unary(Math.sqrt),
    tan: unary((x) => c.tan(x)),
    tanh: unary((x) => c.tanh(x)),
    y0: unary((x) => c.y0(x)),
    y1: unary((x) => c.y1(x)),
    yn: binary((order, x) => c.yn(order | 0, x)),
  },
};
