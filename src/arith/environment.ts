/** What arithmetic needs from the layers above it. */
import type { MathFunction } from "../state/functions.ts";
import type { ShellNumber } from "../text/number.ts";
import type { Slots } from "./slots.ts";

/** An array element, or any other subscripted parameter. */
export interface Element {
  read(): string | undefined;
  write(text: string): void;
}

export interface ArithmeticEnvironment {
  /** Compiles a subscript. Calling the result evaluates it, so that `a[i++] += 1` steps once. */
  compileElement(name: string, subscript: string, slots: Slots): () => Element;
  /** The same for an element that is only read. */
  compileElementText(name: string, subscript: string, slots: Slots): () => string | undefined;
  /** Runs the shell function behind `functions -M`. */
  callShellFunction(name: string, definition: MathFunction & { kind: "shell" }, args: string[]): void;
}

export let environment: ArithmeticEnvironment;

export function connectArithmeticEnvironment(connected: ArithmeticEnvironment): void {
  environment = connected;
}

export const lastEvaluation = {
  /** The value of the last whole expression, which is how a shell function returns a number. */
  value: 0 as ShellNumber,
};
