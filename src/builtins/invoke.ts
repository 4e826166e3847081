/** The option parser that all builtins share, and the step from a builtin's declaration to a command. */
import type { BuiltinCommand, DeclaredOperand } from "../exec/builtin-table.ts";
import { errorText, warn } from "../state/diagnostics.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { standardOutput } from "../state/output.ts";
import { Errno } from "../sys/platform.ts";
import { isDigit } from "../text/identifier.ts";
import { type Builtin, Call, Refusal } from "./builtin.ts";

const NOTHING_DECLARED: readonly DeclaredOperand[] = [];

/** Declarations that all have the same fields are quicker to read than ones that each have their own. */
function withEveryField(builtin: Builtin): Builtin {
  return {
    options: undefined,
    impliedOptions: "",
    plusOptions: false,
    unknownEndsOptions: false,
    keepsDoubleDash: false,
    endsOptions: undefined,
    minimumOperands: 0,
    maximumOperands: Infinity,
    special: false,
    takesAssignments: false,
    undoable: false,
    ...builtin,
  };
}

export function toCommand(builtin: Builtin, module?: string): BuiltinCommand {
  let uniform: Builtin | undefined;
  return {
    special: builtin.special ?? false,
    takesAssignments: builtin.takesAssignments ?? false,
    module,
    invoke: (words, declared) => invoke(uniform ??= withEveryField(builtin), words, declared),
  };
}

/** A builtin whose code is loaded when anything is first asked of it. */
export class DeferredCommand implements BuiltinCommand {
  private loaded: BuiltinCommand | undefined = undefined;

  constructor(private readonly declaration: () => Builtin) {}

  private get command(): BuiltinCommand {
    return this.loaded ??= toCommand(this.declaration());
  }

  get special(): boolean {
    return this.command.special;
  }

  get takesAssignments(): boolean {
    return this.command.takesAssignments;
  }

  invoke(words: readonly string[], declared?: readonly DeclaredOperand[]): number {
    return this.command.invoke(words, declared);
  }
}

/** Runs `builtin` with `words[0]` as its name. */
export function invoke(builtin: Builtin, words: readonly string[], declared = NOTHING_DECLARED): number {
  if (!builtin.undoable) requireOwnProcess();
  const call = new Call(words[0], declared);
  try {
    parseArguments(builtin, call, words);
    const status = builtin.run(call);
    if (call.writeError === Errno.EBADF && !standardOutput.discarded) {
      warn(`write error: ${errorText(Errno.EBADF)}`);
    }
    if (call.writeError === 0 || call.writeError === Errno.EBADF) return status;
    warn(`write error: ${errorText(call.writeError)}`, call.name);
    return 1;
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.status;
    throw thrown;
  }
}

function parseArguments(builtin: Builtin, call: Call, words: readonly string[]): void {
  call.on = builtin.impliedOptions ?? "";
  const first = builtin.options === undefined
    ? (words[1] === "--" && !builtin.keepsDoubleDash ? 2 : 1)
    : parseOptions(builtin, builtin.options, call, words);
  call.operands = words.slice(first);
  if (call.operands.length < (builtin.minimumOperands ?? 0)) call.refuse("not enough arguments");
  if (call.operands.length > (builtin.maximumOperands ?? Infinity)) call.refuse("too many arguments");
}

/** Returns the index of the first operand. */
function parseOptions(builtin: Builtin, letters: string, call: Call, words: readonly string[]): number {
  let index = 1;
  while (index < words.length) {
    const word = words[index];
    const sign = word[0];
    if (sign !== "-" && (sign !== "+" || !builtin.plusOptions)) break;
    if (word.length === 1 || (word === "--" && !builtin.keepsDoubleDash)) {
      // A lone `+` asks `typeset` and its kin for names without values.
      if (sign === "+") call.setOption("+", "+");
      call.optionsEnded = true;
      return index + 1;
    }
    // A negative number starts the operands.
    if (isDigit(word.charCodeAt(1)) && !letters.includes(word[1])) break;
    if (builtin.unknownEndsOptions && !hasOnlyLetters(word, letters)) break;
    index += parseOptionWord(letters, call, sign, word, words[index + 1]);
    if (builtin.endsOptions?.(call)) break;
  }
  return index;
}

function hasOnlyLetters(word: string, letters: string): boolean {
  for (let offset = 1; offset < word.length; offset++) if (!letters.includes(word[offset])) return false;
  return true;
}

/** Returns the number of words used. */
function parseOptionWord(
  letters: string,
  call: Call,
  sign: "-" | "+",
  word: string,
  next: string | undefined,
): number {
  // Like zsh, this takes `--x` for `-x`.
  for (let offset = word[1] === "-" && word.length > 2 ? 2 : 1; offset < word.length; offset++) {
    const letter = word[offset];
    const place = letter === ":" || letter === "%" ? -1 : letters.indexOf(letter);
    if (place < 0) call.refuse(`bad option: ${sign}${letter}`);
    if (letters[place + 1] !== ":") {
      call.setOption(letter, sign);
      continue;
    }
    const rest = word.slice(offset + 1);
    const value = rest === "" ? next : rest;
    const numeric = letters[place + 2] === "%";
    if (value === undefined && !numeric && letters[place + 2] !== ":") {
      call.refuse(`argument expected: -${letter}`);
    }
    if (value === undefined || (numeric && !isDigit(value.charCodeAt(0)))) {
      call.setOption(letter, sign);
      continue;
    }
    call.setOption(letter, sign, value);
    return rest === "" ? 2 : 1;
  }
  return 1;
}
