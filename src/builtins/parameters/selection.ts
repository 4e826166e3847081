/** The forms of `typeset` that choose among the parameters there are: by their flags, by name, or by pattern. */
import type { DeclaredOperand } from "../../exec/builtin-table.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { currentEmulation, isSet, Option } from "../../state/options.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import { declaredParameter } from "../../state/scope.ts";
import type { Call } from "../builtin.ts";
import { type Flags, hasAnyFlag, isPosixCommand } from "./attributes.ts";
import { Declaration } from "./declaration.ts";
import { printParameter, sortedParameters, type Style } from "./listing.ts";

function commandStyle(call: Call): Style {
  const argument = call.value("p") ?? "0";
  if (!/^0*[01]$/.test(argument)) call.refuse(`bad argument to -p: ${argument}`);
  const plain = isPosixCommand(call) && currentEmulation() !== "ksh";
  return {
    command: plain ? call.name as "export" | "readonly" : "typeset",
    multiline: Number(argument) === 1,
  };
}

function listingStyle(call: Call, { wanted, refused }: Flags): Style {
  if (call.hasAny("p")) return commandStyle(call);
  return { described: wanted + refused === "", namesOnly: refused !== "" || call.hasPlus("+") };
}

/** Prints those that have any of the flags. */
function list(call: Call, flags: Flags, parameters: readonly Parameter[], style: Style): 0 {
  const letters = flags.wanted + flags.refused;
  // POSIX knows only scalars, so its listings show another type only on request.
  const isPosix = style.command === "export" || style.command === "readonly";
  const isUnasked = ({ type }: Parameter): boolean =>
    isPosix && type >= Type.Array && !letters.includes(type === Type.Array ? "a" : "A");
  const chosen = parameters.filter((parameter) =>
    (letters === "" || hasAnyFlag(parameter, letters)) && !isUnasked(parameter)
  );
  call.write(chosen.map((parameter) => printParameter(parameter, style)).join(""));
  return 0;
}

export function listAll(call: Call, flags: Flags): number {
  return list(call, flags, sortedParameters(), listingStyle(call, flags));
}

export function printNamed(call: Call, operands: readonly DeclaredOperand[]): number {
  const style = commandStyle(call);
  let status = 0;
  for (const { name } of operands) {
    const parameter = declaredParameter(name);
    if (parameter === undefined) status = call.error(`no such variable: ${name}`);
    else call.write(printParameter(parameter, style));
  }
  return status;
}

export function applyToPatterns(
  call: Call,
  flags: Flags,
  local: boolean,
  operands: readonly DeclaredOperand[],
): number {
  const declaration = new Declaration(call, flags, local && call.hasPlus("g"));
  const style = { ...listingStyle(call, flags), namesOnly: flags.wanted === "" && !call.hasAny("p") };
  let status = 0;
  for (const { name, value } of operands) {
    const pattern = patternFromText(name);
    if (pattern === undefined) {
      status = call.error(`bad pattern : ${name}`);
      continue;
    }
    const matching = sortedParameters().filter((parameter) => pattern.matches(parameter.name));
    if (value === undefined && (call.hasPlus("m") || call.hasAny("p"))) {
      list(call, flags, matching, style);
    } else {
      for (const parameter of matching.filter(isOpenToPatterns)) declaration.declare(parameter.name, value);
    }
  }
  return status;
}

function isOpenToPatterns(parameter: Parameter): boolean {
  return !parameter.has(Attribute.Unset) &&
    !(parameter.has(Attribute.Restricted) && isSet(Option.Restricted));
}
