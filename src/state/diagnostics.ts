/** Error messages in zsh's form, and the fatal errors that abandon a command. */
import { isTerminal } from "../sys/descriptors.ts";
import { errno, systemErrorText } from "../sys/libc.ts";
import { Errno } from "../sys/platform.ts";
import { makeVisible } from "../text/visible.ts";
import { execution } from "./execution.ts";
import { interaction } from "./interaction.ts";
import { isSet, Option } from "./options.ts";
import { writeTo } from "./output.ts";
import { scope } from "./scope.ts";

/**
 * Unwinds to the prompt, or to an `eval`, `source` or `always` block. Its message has been printed.
 * It is no `Error`, since collecting a stack trace is slow and nobody will see it.
 */
export class Abort {
  /** "required" is `${name:?}`, which ends a script even from within `eval`. */
  constructor(readonly cause: "error" | "interrupt" | "required" = "error", readonly status = 1) {}
}

let silence = 0;

/** Prints `script:command:line: message`, less the parts that do not apply. */
export function warn(message: string, command?: string): void {
  if (silence > 0) return;
  if (interaction.editor !== undefined && isTerminal(2)) interaction.editor.suspendDisplay();
  const inScript = !isSet(Option.ShinStdin) || scope.level > 0;
  const place = inScript ? execution.scriptName ?? execution.argumentZero : undefined;
  const names = command === undefined
    ? [place ?? execution.shellName]
    : place === undefined
    ? [command]
    : [place, command];
  const line = inScript && execution.line > 0 ? `:${execution.line}` : "";
  writeTo(2, `${makeVisible(`${names.join(":")}${line}: ${message}`)}\n`);
}

/** A fatal error: it ends a script, and returns an interactive shell to its prompt. */
export function fail(message: string, command?: string): never {
  warn(message, command);
  throw new Abort();
}

/** Whether `thrown` is a fatal error that `eval` would stop. */
export const isError = (thrown: unknown): thrown is Abort =>
  thrown instanceof Abort && thrown.cause === "error";

/** Runs `action`, and gives `undefined` if it meets a fatal error. An interrupt still unwinds. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (isError(thrown)) return undefined;
    throw thrown;
  }
}

/** Like `attempt`, with no messages. */
export function attemptQuietly<T>(action: () => T): T | undefined {
  silence++;
  try {
    return attempt(action);
  } finally {
    silence--;
  }
}

/** A system error as zsh words it: in lower case, but for `I/O`. */
export function errorText(code: number = errno()): string {
  if (code === Errno.EINTR) return "interrupt";
  const text = systemErrorText(code);
  return code === Errno.EIO ? text : text.charAt(0).toLowerCase() + text.slice(1);
}
