/** The widgets that give the next one a numeric argument or a register. */
import { argument, resetArgument, setCount } from "../argument.ts";
import { input, readByte, readCharacter, unread } from "../input/bytes.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetTable } from "../widget-table.ts";

function setTyped(value: number, signOnly = false): void {
  Object.assign(argument, { typed: value, signOnly, carriesOver: true });
}

const digitValue = (key: string): number => parseInt(key, argument.base);

export function digitArgument(): boolean {
  const digit = digitValue(String.fromCharCode(input.lastKey.charCodeAt(0) & 0x7f));
  if (Number.isNaN(digit)) return false;
  const sofar = argument.signOnly ? 0 : argument.typed ?? 0;
  setTyped(sofar * argument.base + (argument.count < 0 ? -digit : digit));
  return true;
}

function negateArgument(): boolean {
  if (argument.typed !== undefined) return false;
  setTyped(-1, true);
  return true;
}

function universalArgument(_count: number, [given]: readonly string[]): void {
  if (given !== undefined) return setCount(parseInt(given, 10) || 0);
  let digits = "";
  for (let key; (key = readByte()) !== undefined; digits += key) {
    if (Number.isNaN(digitValue(key)) && (key !== "-" || digits !== "")) {
      unread(key);
      break;
    }
  }
  if (digits === "") setTyped((argument.typed ?? 1) * 4);
  else setTyped(parseInt(digits, argument.base) || (digits[0] === "-" ? -1 : 1));
}

function argumentBase(count: number, [given]: readonly string[]): boolean {
  const base = given === undefined ? count : parseInt(given);
  if (!(base >= 2 && base <= 36)) return false;
  resetArgument();
  Object.assign(argument, { base, carriesOver: true });
  return true;
}

function chooseRegister(_count: number, args: readonly string[]): boolean {
  const register = args.length > 0 ? args.join(" ") : readCharacter() ?? "";
  if (!/^\w$/.test(register)) return false;
  Object.assign(argument, { register, carriesOver: true });
  return true;
}

export const argumentWidgets: WidgetTable = {
  "vi-set-buffer": { traits: Trait.KeepsAll, run: chooseRegister },
  ...having(Trait.KeepsAll | Trait.Transparent, {
    "argument-base": argumentBase,
    "digit-argument": digitArgument,
    "neg-argument": negateArgument,
    "universal-argument": universalArgument,
  }),
};
