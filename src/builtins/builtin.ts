/** What a builtin declares, and what it is given when it runs. */
import type { DeclaredOperand } from "../exec/builtin-table.ts";
import { runPendingTraps } from "../exec/traps.ts";
import { fail, warn } from "../state/diagnostics.ts";
import { writeTo } from "../state/output.ts";
import { errno } from "../sys/libc.ts";
import { Errno } from "../sys/platform.ts";
import { holdsLetter, shareLetter } from "../text/letters.ts";

export interface Builtin {
  /**
   * The option letters. A letter followed by `:` needs an argument, by `::` may have one in the same or the
   * next word, and by `:%` may have a numeric one. Without this, every word is an operand.
   */
  readonly options?: string;
  /** Letters that are always on, as `-i` is for `integer`. */
  readonly impliedOptions?: string;
  /** Options may also start with `+`. */
  readonly plusOptions?: boolean;
  /** A word with an unknown letter is the first operand rather than an error. */
  readonly unknownEndsOptions?: boolean;
  /** `--` is an ordinary word. */
  readonly keepsDoubleDash?: boolean;
  /** Asked after each word of options, to tell whether it was the last. */
  readonly endsOptions?: (call: Call) => boolean;
  readonly minimumOperands?: number;
  readonly maximumOperands?: number;
  /** A special builtin of POSIX: under POSIX_BUILTINS its errors are fatal, and assignments before it last. */
  readonly special?: boolean;
  /** Its arguments of the form `name=value` undergo filename expansion after the `=`. */
  readonly takesAssignments?: boolean;
  /**
   * It changes nothing but journalled state and writes only through the call, or else it calls
   * `requireOwnProcess` first. A subshell can then run it without forking.
   */
  readonly undoable?: boolean;
  run(call: Call): number;
}

/** Ends a builtin from any depth, with a status. Its message has been printed. */
export class Refusal {
  constructor(readonly status: number) {}
}

/** One use of a builtin: its parsed arguments, its output and its messages. */
export class Call {
  /** The letters given after `-`, and after `+`. The later of the two wins. */
  on = "";
  off = "";
  operands: readonly string[] = [];
  /** The options ended with `--` or `-`. */
  optionsEnded = false;
  private values: Map<string, string> | undefined;

  /** Why standard output could not be written, or 0. */
  writeError = 0;

  /** `declared` is what the parser read as assignments after `typeset` or its kin. It follows `operands`. */
  constructor(readonly name: string, readonly declared: readonly DeclaredOperand[]) {}

  /** Whether `-letter` was given. */
  has(letter: string): boolean {
    return holdsLetter(this.on, letter);
  }

  /** Whether `+letter` was given. */
  hasPlus(letter: string): boolean {
    return holdsLetter(this.off, letter);
  }

  /** Whether any of `letters` was given, with either sign. */
  hasAny(letters: string): boolean {
    return shareLetter(this.on, letters) || shareLetter(this.off, letters);
  }

  /** The argument of an option. */
  value(letter: string): string | undefined {
    return this.values?.get(letter);
  }

  setOption(letter: string, sign: "-" | "+", value?: string): void {
    if (sign === "-") {
      this.on += letter;
      if (this.off !== "") this.off = this.off.replaceAll(letter, "");
    } else {
      this.off += letter;
      this.on = this.on.replaceAll(letter, "");
    }
    if (value !== undefined) (this.values ??= new Map()).set(letter, value);
  }

  /** Writes to standard output. The shell reports a failure once the builtin has ended. */
  write(text: string): void {
    if (writeTo(1, text)) return;
    this.writeError = errno();
    if (this.writeError === Errno.EPIPE) runPendingTraps();
  }

  writeLine(text: string): void {
    this.write(`${text}\n`);
  }

  /** Prints a message under the builtin's name, and returns 1 to serve as its status. */
  error(message: string): 1 {
    warn(message, this.name);
    return 1;
  }

  /** Prints a message and ends the builtin. */
  refuse(message: string, status = 1): never {
    warn(message, this.name);
    throw new Refusal(status);
  }

  /** A fatal error, which also ends a script. */
  fail(message: string): never {
    return fail(message, this.name);
  }
}
