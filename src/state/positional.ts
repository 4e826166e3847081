/** The positional parameters. */
import { execution } from "./execution.ts";
import { setField } from "./journal.ts";

export function setPositional(words: readonly string[]): void {
  setField(execution, "positional", words);
}
