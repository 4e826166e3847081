/** The positional parameters. */
import { execution } from "./execution.ts";
import { journal, recordUndo } from "./journal.ts";

export function setPositional(words: readonly string[]): void {
  if (journal.epoch !== 0) {
    const earlier = execution.positional;
    recordUndo(() => execution.positional = earlier);
  }
  execution.positional = words;
}
