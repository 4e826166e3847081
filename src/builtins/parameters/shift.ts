/** `shift`. */
import { evaluateIndex } from "../../arith/evaluate.ts";
import { assignReference } from "../../expand/reference.ts";
import { execution } from "../../state/execution.ts";
import { setPositional } from "../../state/positional.ts";
import { getArray } from "../../state/values.ts";
import type { Builtin, Call } from "../builtin.ts";

const TOO_MANY = "shift count must be <= $#";

function shifted(call: Call, elements: readonly string[], count: number): string[] {
  return call.has("p") ? elements.slice(0, elements.length - count) : elements.slice(count);
}

function runShift(call: Call): number {
  const { operands } = call;
  // The first operand is the count, unless it names an array.
  const counted = operands.length > 0 && getArray(operands[0]) === undefined;
  const count = counted ? evaluateIndex(operands[0]) : 1;
  if (count < 0) return call.error("argument to shift must be non-negative");
  if (operands.length === Number(counted)) {
    if (count > execution.positional.length) return call.error(TOO_MANY);
    setPositional(shifted(call, execution.positional, count));
    return 0;
  }
  let failures = 0;
  for (const name of operands.slice(Number(counted))) {
    const elements = getArray(name);
    if (elements === undefined) continue;
    if (count > elements.length) failures += call.error(TOO_MANY);
    else assignReference(name, shifted(call, elements, count));
  }
  return failures;
}

export const shiftBuiltins: Record<string, Builtin> = {
  shift: { options: "p", special: true, undoable: true, run: runShift },
};
