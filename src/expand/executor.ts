/** What expansion needs from the executor, which lies above it. */

export interface Executor {
  /** Compiles `$(code)`. Calling the result runs it, and gives its output less any final newlines. */
  commandSubstitution(code: string): () => string;
  /** Compiles `<(code)` or its kin. Calling the result starts it, and gives the file's name. */
  processSubstitution(operator: "<" | ">" | "=", code: string): () => string;
  /** Runs code in the current shell. `context` is its entry in `zsh_eval_context`. */
  evaluate(code: string, context: string): number;
  /** Gives `undefined` if there is no such function. */
  callFunction(name: string, args: readonly string[]): number | undefined;
  jobCount(): number;
}

export let executor: Executor;

export function connectExecutor(connected: Executor): void {
  executor = connected;
}
