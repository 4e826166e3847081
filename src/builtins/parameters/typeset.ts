/** `typeset` and its kin. */
import type { DeclaredOperand } from "../../exec/builtin-table.ts";
import { isSet, Option } from "../../state/options.ts";
import { loadNow } from "../../sys/on-demand.ts";
import type { Builtin, Call } from "../builtin.ts";
import { splitDefinition } from "../table-entries.ts";
import { type Flags, flagsOf, isPosixCommand } from "./attributes.ts";
import { Declaration } from "./declaration.ts";

export function operandsOf(call: Call): readonly DeclaredOperand[] {
  const { operands, declared } = call;
  if (operands.length === 0) return declared;
  const parsed = operands.map((word): DeclaredOperand => {
    const definition = splitDefinition(word);
    return { name: definition[0], value: definition.at(1) };
  });
  return declared.length === 0 ? parsed : parsed.concat(declared);
}

const selection = () => loadNow(import.meta, () => import("./selection.ts"));

function makesLocals(call: Call): boolean {
  if (call.name === "local" || call.hasPlus("g")) return true;
  if (call.has("g") || isPosixCommand(call)) return false;
  return !isSet(Option.GlobalExport) || !call.hasAny("xm");
}

/** Nearly every declaration has one of these or no option, and none of them asks for more than to declare. */
const USUAL_OPTIONS = "aAi";

function declareEach(call: Call, flags: Flags, operands: readonly DeclaredOperand[]): number {
  const declaration = new Declaration(call, flags, makesLocals(call));
  for (let index = 0; index < operands.length; index++) {
    declaration.declare(operands[index].name, operands[index].value);
  }
  return 0;
}

function runTypeset(call: Call): number {
  if (call.off === "" && call.on.length < 2 && USUAL_OPTIONS.includes(call.on)) {
    const operands = operandsOf(call);
    if (operands.length > 0) return declareEach(call, flagsOf(call), operands);
  }
  if (call.has("f") || call.hasPlus("f")) {
    return loadNow(import.meta, () => import("../functions/functions.ts")).runFunctions(call);
  }
  const flags = flagsOf(call);
  const operands = operandsOf(call);
  if (operands.length === 0) return selection().listAll(call, flags);
  const prints = (call.has("p") || call.hasPlus("p")) && !isPosixCommand(call);
  if (flags.wanted !== "" && flags.wanted.includes("T") && !prints) {
    return loadNow(import.meta, () => import("./tie.ts")).tie(call, flags, makesLocals(call), operands);
  }
  if (call.hasPlus("T")) call.fail("use unset to remove tied variables");
  if (call.has("m") || call.hasPlus("m")) {
    return selection().applyToPatterns(call, flags, makesLocals(call), operands);
  }
  return prints ? selection().printNamed(call, operands) : declareEach(call, flags, operands);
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
