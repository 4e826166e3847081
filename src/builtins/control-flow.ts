/** Builtins that steer execution. */
import { evaluateArithmetic, evaluateIndex, evaluateInteger } from "../arith/evaluate.ts";
import { isTrue } from "../arith/operators.ts";
import { absorbError } from "../exec/errors.ts";
import { evalCommand } from "../exec/evaluate.ts";
import { exitShell, requestExit } from "../exec/exit.ts";
import { flow, Unwinding } from "../exec/flow.ts";
import { PRECOMMAND_MODIFIERS } from "../exec/resolution.ts";
import { trapState } from "../exec/traps.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { scope } from "../state/scope.ts";
import { loadNow } from "../sys/on-demand.ts";
import type { Builtin, Call } from "./builtin.ts";

const CONTROL = { special: true, undoable: true, maximumOperands: 1 };

function loopControl(unwinding: Unwinding): Builtin {
  return {
    ...CONTROL,
    run(call) {
      const levels = call.operands.length === 0 ? 1 : evaluateIndex(call.operands[0]);
      if (levels < 1) call.fail(`argument is not positive: ${levels}`);
      if (flow.loops === 0) call.fail("not in while, until, select, or repeat loop");
      flow.unwinding = unwinding;
      flow.levels = Math.min(levels, flow.loops);
      return 0;
    },
  };
}

function statusOperand({ operands }: Call): number {
  // Even a plain number is evaluated in full, since it can be the result of a mathematical function.
  if (operands.length > 0) return Number(evaluateInteger(operands[0])) | 0;
  return (isSet(Option.PosixTraps) ? trapState.statusBefore : undefined) ?? execution.status;
}

function returnFromCaller(call: Call): number {
  const status = statusOperand(call);
  if (scope.level === 0 && flow.sourceDepth === 0 && !isSet(Option.Interactive)) exitShell(status);
  flow.unwinding = Unwinding.Return;
  return status;
}

function evaluateEach({ operands }: Call): number {
  try {
    return operands.map(evaluateArithmetic).map(isTrue).at(-1) ? 0 : 1;
  } catch (thrown) {
    return absorbError(thrown).status;
  }
}

const exit: Builtin = { ...CONTROL, run: (call) => requestExit(statusOperand(call)) };

/** The executor takes these off the front of a command; the entries let them be listed and disabled. */
const modifier: Builtin = { undoable: true, maximumOperands: 0, run: () => 0 };

export const controlFlowBuiltins: Readonly<Record<string, Builtin>> = {
  ...Object.fromEntries(
    PRECOMMAND_MODIFIERS.map((name) => [name, { ...modifier, special: name === "exec" }]),
  ),
  ":": { special: true, undoable: true, run: () => 0 },
  true: { undoable: true, run: () => 0 },
  false: { undoable: true, run: () => 1 },
  break: loopControl(Unwinding.Break),
  continue: loopControl(Unwinding.Continue),
  return: { ...CONTROL, run: returnFromCaller },
  exit,
  bye: exit,
  logout: {
    ...CONTROL,
    special: false,
    run: (call) => isSet(Option.Login) ? exit.run(call) : call.fail("not login shell"),
  },
  eval: {
    special: true,
    undoable: true,
    run: ({ operands }) => evalCommand((operands[0] === "-" ? operands.slice(1) : operands).join(" ")),
  },
  let: { undoable: true, minimumOperands: 1, run: evaluateEach },
  command: {
    options: "pvV",
    undoable: true,
    run: (call) =>
      loadNow(import.meta, () => import("./whence.ts")).describeCommands(call.operands, {
        verbose: call.has("V"),
        defaultPath: call.has("p"),
      }),
  },
};
