/** The editing buffer stack: text that waits to become the next command line. */
import { Abort } from "./diagnostics.ts";
import { journal, recordUndo } from "./journal.ts";

const stack: string[] = [];

export function pushBuffer(text: string): void {
  if (journal.epoch !== 0) recordUndo(() => stack.pop());
  stack.push(text);
}

export function popBuffer(): string | undefined {
  const text = stack.pop();
  if (journal.epoch !== 0 && text !== undefined) recordUndo(() => stack.push(text));
  return text;
}

/** Abandons an unfinished command whose lines are now on the stack, and so do not go into the history. */
export class Withdrawal extends Abort {}
