/** The attribute flags of `typeset`: what they ask for, and which of them a parameter has. */
import { isSet, Option } from "../../state/options.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import type { Call } from "../builtin.ts";

const TYPES: Readonly<Record<string, Type>> = {
  i: Type.Integer,
  E: Type.Float,
  F: Type.Float,
  a: Type.Array,
  A: Type.Association,
};

const ATTRIBUTES: Readonly<Record<string, Attribute>> = {
  F: Attribute.FixedPoint,
  L: Attribute.Left,
  R: Attribute.RightBlanks,
  Z: Attribute.RightZeros,
  l: Attribute.Lower,
  u: Attribute.Upper,
  r: Attribute.Readonly,
  t: Attribute.Tagged,
  x: Attribute.Export,
  U: Attribute.Unique,
  h: Attribute.Hide,
  H: Attribute.HideValue,
};

/** The flags that each flag turns off. Two that exclude each other cancel out. */
const EXCLUSIONS: Readonly<Record<string, string>> = {
  i: "uaAEF",
  E: "uaAiF",
  F: "uaAiE",
  A: "a",
  L: "R",
  Z: "R",
  R: "LZ",
  l: "u",
  u: "l",
  T: "iEFaA",
};

/** The attribute flags of one command. */
export interface Flags {
  /** The letters that hold, and those given with `+`. */
  readonly wanted: string;
  readonly refused: string;
  readonly type: Type | undefined;
  readonly on: Attribute;
  readonly off: Attribute;
}

function attributesOf(letters: string): Attribute {
  return [...letters].reduce((attributes, letter) => attributes | (ATTRIBUTES[letter] ?? 0), Attribute.None);
}

function flagsFrom(minus: string, plus: string): Flags {
  const isFlag = (letter: string): boolean => letter in TYPES || letter in ATTRIBUTES || letter === "T";
  // `float` implies -E, which -F must be able to replace.
  const given = [...minus].filter((letter) => isFlag(letter) && !(letter === "E" && minus.includes("F")));
  const refused = [...plus].filter(isFlag).join("");
  const excluded = given.map((letter) => EXCLUSIONS[letter] ?? "").join("");
  const wanted = given.filter((letter) => !excluded.includes(letter));
  return {
    wanted: wanted.join(""),
    refused,
    type: wanted.map((letter) => TYPES[letter]).find((type) => type !== undefined),
    on: attributesOf(wanted.join("")),
    off: attributesOf(refused + excluded),
  };
}

const NO_FLAGS = flagsFrom("", "");
const known = new Map<string, Flags>();

export function flagsOf({ on, off }: Call): Flags {
  if (off !== "") return flagsFrom(on, off);
  if (on === "") return NO_FLAGS;
  let flags = known.get(on);
  if (flags === undefined) known.set(on, flags = flagsFrom(on, ""));
  return flags;
}

export function hasFlag(parameter: Parameter, letter: string): boolean {
  if (letter === "T") return parameter.tie !== undefined;
  if (letter === "E") return parameter.type === Type.Float && !parameter.has(Attribute.FixedPoint);
  return letter in ATTRIBUTES ? parameter.has(ATTRIBUTES[letter]) : parameter.type === TYPES[letter];
}

export function hasAnyFlag(parameter: Parameter, letters: string): boolean {
  for (const letter of letters) if (hasFlag(parameter, letter)) return true;
  return false;
}

function numberAfter(call: Call, flags: Flags, letters: string, noun: string): number | undefined {
  for (const letter of letters) {
    const text = flags.wanted.includes(letter) ? call.value(letter) : undefined;
    if (text !== undefined) {
      return /^\d+$/.test(text) ? Number(text) : call.refuse(`bad ${noun} value: ${text}`);
    }
  }
}

export function requestedWidth(call: Call, flags: Flags): number | undefined {
  return (flags.on & Attribute.Justified) === 0 ? undefined : numberAfter(call, flags, "LRZ", "width");
}

/** An integer's base, or a float's digits. */
export function requestedPrecision(call: Call, flags: Flags): number | undefined {
  if (flags.type === Type.Float) return numberAfter(call, flags, "EF", "precision");
  const base = flags.type === Type.Integer ? numberAfter(call, flags, "i", "base") : undefined;
  if (base !== undefined && (base < 2 || base > 36)) {
    call.refuse(`invalid base (must be 2 to 36 inclusive): ${base}`);
  }
  return base;
}

/** `export -p` and `readonly -p` as POSIX has them. */
export function isPosixCommand(call: Call): boolean {
  return (call.name === "export" || call.name === "readonly") && isSet(Option.PosixBuiltins);
}
