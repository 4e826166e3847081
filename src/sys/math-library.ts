/** The C library's mathematical functions, whose last digits differ from JavaScript's. */
import { bindPure } from "./libc.ts";

const unary = { parameters: ["f64"], result: "f64" } as const;
const binary = { parameters: ["f64", "f64"], result: "f64" } as const;
const ofOrder = { parameters: ["i32", "f64"], result: "f64" } as const;

export const mathLibrary = bindPure({
  acos: unary,
  acosh: unary,
  asin: unary,
  asinh: unary,
  atan: unary,
  atan2: binary,
  atanh: unary,
  cbrt: unary,
  copysign: binary,
  cos: unary,
  cosh: unary,
  erf: unary,
  erfc: unary,
  exp: unary,
  expm1: unary,
  fmod: binary,
  hypot: binary,
  ilogb: { parameters: ["f64"], result: "i32" },
  j0: unary,
  j1: unary,
  jn: ofOrder,
  lgamma_r: { parameters: ["f64", "buffer"], result: "f64" },
  log: unary,
  log10: unary,
  log1p: unary,
  log2: unary,
  logb: unary,
  nextafter: binary,
  rint: unary,
  scalbn: { parameters: ["f64", "i32"], result: "f64" },
  sin: unary,
  sinh: unary,
  tan: unary,
  tanh: unary,
  tgamma: unary,
  y0: unary,
  y1: unary,
  yn: ofOrder,
}, "libm.so.6");

const libc = bindPure({ erand48: { parameters: ["buffer"], result: "f64" } });

/** Steps the three words of `seed`, and returns a number from 0 up to 1. */
export function nextRandomFraction(seed: Uint16Array<ArrayBuffer>): number {
  return libc().erand48(seed);
}
