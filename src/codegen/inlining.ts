/**
 * The second tier. All closures of one kind share their machine code, so the optimiser cannot see
 * through a call from one to the next. A closure may therefore offer its work as code too, and a hot
 * loop or function is then generated anew as one function. Any closure that offers none is simply called.
 */
import { type Code, generate, js } from "./code.ts";

/** Gives `undefined` where a call is just as good, as for code that has not run yet. */
type Form = () => Code | undefined;

interface Inlinable {
  (): unknown;
  expression?: Form;
  statements?: Form;
}

/** `expression` does just what a call of `closure` does. */
export function inlinable<Result>(closure: () => Result, expression: Form): () => Result {
  (closure as Inlinable).expression = expression;
  return closure;
}

/** Gives a closure a better form, for where that applies. */
export function preferring<Result>(closure: () => Result, better: Form): () => Result {
  const usual = (closure as Inlinable).expression;
  return inlinable(closure, () => better() ?? usual?.());
}

export function inlined(closure: Inlinable): Code {
  return js`(${closure.expression?.() ?? js`${closure}()`})`;
}

export function constant<Value>(value: Value): () => Value {
  return inlinable(() => value, () => js`${value}`);
}

/** For a command whose code is no expression. The statements leave its status in `$?`. */
export function withStatements(command: () => number, statements: Form): () => number {
  (command as Inlinable).statements = statements;
  return command;
}

export function statementsOf(command: Inlinable): Code | undefined {
  return command.statements?.();
}

export const tiers = {
  /** Generating and optimising a command costs about as much as this many runs of its closures. */
  hotAfter: 1000,
};

/** Beyond this many commands, one function would cost more to optimise than it saves. */
const MOST_INLINED_COMMANDS = 128;
let commandsLeft = 0;

/** Claims room for up to `wanted` commands in the function that is being generated, and tells how many fit. */
export function claimRoom(wanted: number): number {
  const granted = Math.min(wanted, commandsLeft);
  commandsLeft -= granted;
  return granted;
}

/** Runs as a closure until it is hot, and from then on as the function whose body `form` gives. */
export class Tiered<Result> {
  run: () => Result;

  constructor(closure: () => Result, form: () => Code) {
    let runs = 0;
    this.run = () => {
      if (runs++ < tiers.hotAfter) return closure();
      commandsLeft = MOST_INLINED_COMMANDS;
      this.run = generate(form());
      return this.run();
    };
  }
}
