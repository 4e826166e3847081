/** How far a typed word is from a name, counting the slips that fingers make. */
import { isSet, Option } from "../../state/options.ts";

/** The rows of keys, unshifted and shifted, with a space where there is no character. */
const LAYOUTS = {
  qwerty: [
    ["1234567890-=", "qwertyuiop[]", "asdfghjkl;' ", "zxcvbnm,./  "],
    ["!@#$%^&*()_+", "QWERTYUIOP{}", 'ASDFGHJKL:" ', "ZXCVBNM<>?  "],
  ],
  dvorak: [
    ["1234567890[]", "',.pyfgcrl/=", "aoeuidhtns- ", ";qjkxbmwvz  "],
    ["!@#$%^&*(){}", '"<>PYFGCRL?+', "AOEUIDHTNS_ ", ":QJKXBMWVZ  "],
  ],
} as const;

/** The cost of typing one character for another. One that is on no key can hardly be typed right. */
function replacementCost(meant: string, typed: string): number {
  for (const rows of LAYOUTS[isSet(Option.Dvorak) ? "dvorak" : "qwerty"]) {
    const row = meant === " " ? -1 : rows.findIndex((keys) => keys.includes(meant));
    if (row < 0) continue;
    const column = rows[row].indexOf(meant);
    const around = rows.slice(Math.max(row - 1, 0), row + 2).map((keys) =>
      keys.slice(Math.max(column - 1, 0), column + 2)
    );
    return typed !== " " && around.join("").includes(typed) ? 2 : Infinity;
  }
  return 1;
}

/** The first difference is explained in the likeliest way that fits what follows it, and in that way alone. */
function slipCost(name: string, typed: string, slips: number): number {
  if (name.length === typed.length && name.toLowerCase() === typed.toLowerCase()) {
    return name === typed ? 0 : 1;
  }
  if (slips === 0 || Math.abs(name.length - typed.length) > slips) return Infinity;
  let at = 0;
  while (name[at] === typed[at]) at++;
  const rest = (ofName: number, ofTyped: number): number =>
    slipCost(name.slice(at + ofName), typed.slice(at + ofTyped), slips - 1);
  if (at === name.length || at === typed.length) {
    return Math.abs(name.length - typed.length) === 1 ? 2 : Infinity;
  }
  const isLeftOut = name[at + 1] === typed[at];
  const isAdded = name[at] === typed[at + 1];
  if (isLeftOut && isAdded) return 1 + rest(2, 2);
  if (isLeftOut || isAdded) return 2 + rest(Number(isLeftOut), Number(isAdded));
  return name[at + 1] === typed[at + 1] ? replacementCost(name[at], typed[at]) + rest(1, 1) : Infinity;
}

/** A word may hold one slip, and another for every four bytes. */
export function spellingDistance(name: string, typed: string): number {
  return slipCost(name, typed, (typed.length >> 2) + 1);
}
