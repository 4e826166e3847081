/** Catching fatal errors, at the places where zsh recovers from them. */
import { Abort, warn } from "../state/diagnostics.ts";
import { OutOfMemory } from "../sys/memory-budget.ts";
import { EscapeError } from "../text/escapes.ts";

/**
 * The fatal error that `thrown` amounts to. A failure of the runtime itself becomes a one-line
 * message. Anything else that is thrown is the shell's own flow of control, and is thrown on.
 */
export function toAbort(thrown: unknown): Abort {
  if (thrown instanceof Abort) return thrown;
  if (!(thrown instanceof Error)) throw thrown;
  if (thrown instanceof EscapeError || thrown instanceof OutOfMemory) warn(thrown.message);
  else if (/call stack|Stack overflow/.test(thrown.message)) warn("recursion limit exceeded");
  else if (thrown instanceof RangeError && /length|size|allocation/i.test(thrown.message)) {
    warn("value too large");
  } else warn(`internal error: ${thrown.message}`);
  return new Abort();
}

/** For `eval`, `source` and traps, which stop an error but let an interrupt go on. */
export function absorbError(thrown: unknown): Abort {
  const abort = toAbort(thrown);
  if (abort.cause !== "error") throw abort;
  return abort;
}
