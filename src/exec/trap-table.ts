/** Which traps are set, and which of them are local to a function. */
import { functions, type ShellFunction } from "../state/functions.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { isSet, Option, setDebugging } from "../state/options.ts";
import { scope } from "../state/scope.ts";
import { DEBUG_SIGNAL, EXIT_SIGNAL, findSignal, LAST_REAL_SIGNAL } from "../state/signal-names.ts";
import { flow } from "./flow.ts";
import { overrideSignal, restoreSignal, stopIgnoringByDefault } from "./signal-policy.ts";

export type TrapAction =
  /** `code` is as the shell prints it, with aliases already expanded. Empty code ignores the signal. */
  | { readonly kind: "list"; readonly code: string }
  | { readonly kind: "function"; readonly definition: ShellFunction };

export interface Trap {
  readonly action: TrapAction;
  /** The signal's name as the user gave it, since a few have two. */
  readonly name: string;
  /** The depth of functions at which it was set. */
  readonly level: number;
  /** An EXIT trap set under POSIX_TRAPS, which waits for the shell's own exit. */
  readonly posix: boolean;
  /** How many forks lay between the main shell and the process that set it. */
  readonly generation: number;
}

export const traps: (Trap | undefined)[] = new Array(DEBUG_SIGNAL + 1).fill(undefined);

let functionTraps = 0;
let generation = 0;

/** Traps to put back when the function at `level` returns. */
const saved: { signal: number; trap: Trap | undefined; level: number }[] = [];

export function isIgnoring({ action }: Trap): boolean {
  return action.kind === "list" ? action.code === "" : action.definition.body?.length === 0;
}

/** The signal that a function of this name traps. */
export function trappedBy(functionName: string): number | undefined {
  return /^TRAP[A-Z]/.test(functionName) && !functionName.startsWith("TRAPSIG")
    ? findSignal(functionName.slice(4))
    : undefined;
}

function install(signal: number, trap: Trap | undefined): void {
  const earlier = traps[signal]?.action;
  if (earlier?.kind === "function") functions.delete(earlier.definition.name);
  if (trap?.action.kind === "function") functions.set(trap.action.definition.name, trap.action.definition);
  functionTraps += Number(trap?.action.kind === "function") - Number(earlier?.kind === "function");
  traps[signal] = trap;
  setDebugging(flow.debugs = traps[DEBUG_SIGNAL] !== undefined);
  if (trap === undefined) restoreSignal(signal);
  else overrideSignal(signal, isIgnoring(trap) ? "ignore" : "catch");
}

/** With no `action`, removes the trap. */
export function setTrap(signal: number, action?: TrapAction, name = ""): void {
  requireOwnProcess();
  stopIgnoringByDefault(signal);
  const posix = signal === EXIT_SIGNAL && isSet(Option.PosixTraps);
  const isLocal = scope.level > 0 && (signal === EXIT_SIGNAL ? !posix : isSet(Option.LocalTraps));
  if (isLocal && (traps[signal]?.level ?? -1) < scope.level) {
    saved.push({ signal, trap: traps[signal], level: scope.level });
  }
  install(signal, action && { action, name, level: posix ? 0 : scope.level, posix, generation });
}

/** A function starts with no EXIT trap. Returns the one that it hides. */
export function enterTrapScope(): Trap | undefined {
  const trap = traps[EXIT_SIGNAL];
  if (trap === undefined || trap.posix) return undefined;
  install(EXIT_SIGNAL, undefined);
  return trap;
}

/** Call when the function's scope has ended. Returns its own EXIT trap, which is now due. */
export function leaveTrapScope(hidden: Trap | undefined): Trap | undefined {
  const trap = traps[EXIT_SIGNAL];
  const due = trap?.posix ? undefined : trap;
  if (due !== undefined) install(EXIT_SIGNAL, undefined);
  while (saved.length > 0 && saved[saved.length - 1].level > scope.level) {
    const { signal, trap } = saved.pop()!;
    install(signal, trap);
  }
  // After a late fork the function returns in a child, and what it hid is the parent's.
  if (hidden?.generation === generation) install(EXIT_SIGNAL, hidden);
  return due;
}

/** A subshell keeps trap functions, ZERR and DEBUG, and under POSIX_TRAPS what is ignored. */
export function trapsLostInSubshell(): number[] {
  const signals = [];
  for (let signal = 0; signal <= LAST_REAL_SIGNAL; signal++) {
    const trap = traps[signal];
    if (trap?.action.kind === "list" && !(isIgnoring(trap) && isSet(Option.PosixTraps))) signals.push(signal);
  }
  return signals;
}

export function resetTrapsForSubshell(): void {
  saved.length = 0;
  generation++;
  for (const signal of trapsLostInSubshell()) install(signal, undefined);
}

export const hasTrapFunctions = (): boolean => functionTraps > 0;

export const trapsRealSignals = (): boolean =>
  traps.some((trap, signal) => trap !== undefined && signal !== EXIT_SIGNAL);

export function hasTraps(): boolean {
  return traps.some((trap) => trap !== undefined && !isIgnoring(trap));
}
