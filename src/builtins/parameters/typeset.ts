/** `typeset` and its kin. */
import type { DeclaredOperand } from "../../exec/builtin-table.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { currentEmulation, isSet, Option } from "../../state/options.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import { declaredParameter } from "../../state/scope.ts";
import { loadNow } from "../../sys/on-demand.ts";
import type { Builtin, Call } from "../builtin.ts";
import { splitDefinition } from "../table-entries.ts";
import { type Flags, flagsOf, hasAnyFlag } from "./attributes.ts";
import { Declaration } from "./declaration.ts";
import { printParameter, sortedParameters, type Style } from "./listing.ts";

export function operandsOf(call: Call): readonly DeclaredOperand[] {
  const { operands, declared } = call;
  if (operands.length === 0) return declared;
  const parsed = operands.map((word): DeclaredOperand => {
    const [name, value] = splitDefinition(word);
    return { name, value };
  });
  return declared.length === 0 ? parsed : parsed.concat(declared);
}

/** `export -p` and `readonly -p` as POSIX has them. */
const isPosixCommand = (call: Call): boolean =>
  (call.name === "export" || call.name === "readonly") && isSet(Option.PosixBuiltins);

function makesLocals(call: Call): boolean {
  if (call.name === "local" || call.hasPlus("g")) return true;
  if (call.has("g") || isPosixCommand(call)) return false;
  return !isSet(Option.GlobalExport) || !call.hasAny("xm");
}

function runTypeset(call: Call): number {
  if (call.has("f") || call.hasPlus("f")) {
    return loadNow(import.meta, () => import("../functions/functions.ts")).runFunctions(call);
  }
  const flags = flagsOf(call);
  const operands = operandsOf(call);
  if (operands.length === 0) return list(call, flags, sortedParameters(), listingStyle(call, flags));
  const prints = (call.has("p") || call.hasPlus("p")) && !isPosixCommand(call);
  if (flags.wanted !== "" && flags.wanted.includes("T") && !prints) {
    return loadNow(import.meta, () => import("./tie.ts")).tie(call, flags, makesLocals(call), operands);
  }
  if (call.hasPlus("T")) call.fail("use unset to remove tied variables");
  if (call.has("m") || call.hasPlus("m")) return applyToPatterns(call, flags, operands);
  if (prints) return printNamed(call, operands);
  const declaration = new Declaration(call, flags, makesLocals(call));
  for (const { name, value } of operands) declaration.declare(name, value);
  return 0;
}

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

function printNamed(call: Call, operands: readonly DeclaredOperand[]): number {
  const style = commandStyle(call);
  let status = 0;
  for (const { name } of operands) {
    const parameter = declaredParameter(name);
    if (parameter === undefined) status = call.error(`no such variable: ${name}`);
    else call.write(printParameter(parameter, style));
  }
  return status;
}

function applyToPatterns(call: Call, flags: Flags, operands: readonly DeclaredOperand[]): number {
  const declaration = new Declaration(call, flags, makesLocals(call) && call.hasPlus("g"));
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

function declarer(options: string, impliedOptions = ""): Builtin {
  return {
    options: `HL:%R:%Z:%hlp:%tu${options}`,
    impliedOptions,
    plusOptions: true,
    special: true,
    takesAssignments: true,
    undoable: true,
    run: runTypeset,
  };
}

const ANY_TYPE = "E:%F:%i:%aTU";
const typeset = declarer(`${ANY_TYPE}Afgkmrxz`);

export const typesetBuiltins: Record<string, Builtin> = {
  declare: typeset,
  export: declarer(`${ANY_TYPE}fr`, "xg"),
  float: declarer("E:%F:%grx", "E"),
  integer: declarer("i:%grx", "i"),
  local: declarer(`${ANY_TYPE}Arx`),
  readonly: declarer(`${ANY_TYPE}Afgx`, "r"),
  typeset,
};
