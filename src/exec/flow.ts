/**
 * `break`, `continue`, `return` and `exit` on their way out. They are too common for exceptions: each
 * list and loop looks at `flow.unwinding` after every command.
 */
import { type Code, js } from "../codegen/code.ts";
import { inlined, statementsOf } from "../codegen/inlining.ts";
import { constructNames } from "../state/constructs.ts";
import { evalContext, execution } from "../state/execution.ts";
import { scope } from "../state/scope.ts";

/** A compiled command, which gives its status. */
export type Runner = () => number;

/** Statements that run a command, and leave its status in `$?`. */
export function commandCode(run: Runner): Code {
  return statementsOf(run) ?? js`${execution}.status = ${inlined(run)};`;
}

export enum Unwinding {
  None,
  Break,
  Continue,
  Return,
  /** A return from every function, after which the shell exits. */
  Exit,
}

/** Where a failing command is expected, as in the test of an `if`. */
export enum Tolerance {
  None = 0,
  /** Suspends ERR_EXIT and the ZERR trap, in called functions too. */
  ErrExit = 1,
  /** Suspends ERR_RETURN, in this function alone. */
  ErrReturn = 2,
  Both = 3,
}

/** What is known of the present failure, which a function, `eval` or sourced file passes on with its status. */
export enum Failure {
  New = 0,
  /** The ZERR trap has seen it, and does not run for it again. */
  Trapped = 1,
  /** It is the status of a complex command or of `!`, which neither ZERR, ERR_EXIT nor ERR_RETURN acts on. */
  Excused = 2,
}

export const flow = {
  unwinding: Unwinding.None,
  /** How many loops a `break` or `continue` has yet to leave. */
  levels: 0,
  /** How many loops are running. */
  loops: 0,
  exitStatus: 0,
  tolerance: Tolerance.None,
  /** A DEBUG trap is set. */
  debugs: false,
  failure: Failure.New,
  /** The last function ended by `return`, which matters for a trap function. */
  returned: false,
  /** The status of the last command substitution, which a bare assignment takes as its own. */
  substitutionStatus: 0,
  /** How many files are being sourced. */
  sourceDepth: 0,
};

export function isUnwinding(): boolean {
  return flow.unwinding !== Unwinding.None;
}

/** Call from a loop when `isUnwinding`. Tells whether the loop must end. */
export function endsLoop(): boolean {
  if (flow.unwinding >= Unwinding.Return || --flow.levels > 0) return true;
  const breaks = flow.unwinding === Unwinding.Break;
  flow.unwinding = Unwinding.None;
  return breaks;
}

export function tolerating(run: Runner): number {
  const tolerance = flow.tolerance;
  flow.tolerance = Tolerance.Both;
  try {
    return run();
  } finally {
    flow.tolerance = tolerance;
  }
}

function isWithinComplexCommand(): boolean {
  return constructNames(execution.construct).some((construct) =>
    construct !== "cmdand" && construct !== "cmdor"
  );
}

/** Whether the running command belongs to a function, a file or a complex command. */
export function isWithinShellCode(): boolean {
  return scope.level > 0 || flow.sourceDepth > 0 || isWithinComplexCommand();
}

/** Whether the running command is a part of another. Those of a widget, a hook or a sourced file stand alone. */
export function isPartOfCommand(): boolean {
  return flow.sourceDepth === 0 && (evalContext.length > 1 || isWithinComplexCommand());
}
