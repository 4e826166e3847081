/** Where the shell is in its work: what messages, prompts and special parameters report. */
import type { OpenConstruct } from "./constructs.ts";
import type { StickyEmulation } from "./functions.ts";

/** One entry of `funcstack`. */
export interface CallFrame {
  readonly kind: "function" | "source" | "eval";
  readonly name: string;
  /** The name and line of the place of the call, as in `functrace`. */
  readonly caller: string;
  readonly callerLine: number;
  /** The file and line at which the code was defined, as in `funcsourcetrace`. */
  readonly file: string;
  readonly fileLine: number;
}

export const execution = {
  /** `$?`. */
  status: 0,
  /** `$pipestatus`, or `undefined` where the last pipeline was one command, which left `lastStatus`. */
  pipeStatus: undefined as readonly number[] | undefined,
  lastStatus: 0,
  /** The innermost construct of `%_`. */
  construct: undefined as OpenConstruct | undefined,
  /** `$LINENO`. */
  line: 0,
  /** The name in messages, and `%N`: the function, sourced file or `(eval)`. Absent at the top level of `-c` and standard input. */
  scriptName: undefined as string | undefined,
  /** The file whose code is being read, which functions record as their source. */
  scriptFile: undefined as string | undefined,
  /** `$0`. */
  argumentZero: "dzsh",
  /** `$ZSH_ARGZERO`. */
  originalArgumentZero: "dzsh",
  /** The last part of the name that started the shell. */
  shellName: "dzsh",
  /** `$@`. Replace the array; never change it in place. */
  positional: [] as readonly string[],
  /** `$_`. */
  lastArgument: "",
  /** `$!`. */
  lastBackgroundId: 0,
  /** The process of the last `<(...)` or `>(...)`, as in `$sysparams[procsubstpid]`. */
  lastSubstitutionId: 0,
  /** `$$`. */
  shellId: 0,
  /** `$ZSH_SUBSHELL`. */
  subshellDepth: 0,
  /** The depth of functions at which this subshell began. Those up to it are out of its reach. */
  subshellLevel: 0,
  /** `$TRY_BLOCK_ERROR` and `$TRY_BLOCK_INTERRUPT`. */
  tryBlockError: -1,
  tryBlockInterrupt: -1,
  /** `$OPTIND`, and the offset within that word. Each function has its own, unless POSIX_BUILTINS is set. */
  optionIndex: 1,
  optionOffset: 0,
  /** The emulation that functions defined just now will keep. */
  sticky: undefined as StickyEmulation | undefined,
};

/** Innermost last. */
export const callStack: CallFrame[] = [];

/** `$zsh_eval_context`. */
export const evalContext: string[] = [];
