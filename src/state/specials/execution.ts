/** The specials that show the shell at work: arguments, statuses and places. */
import { errno, setErrno } from "../../sys/libc.ts";
import { parentProcessId } from "../../sys/process.ts";
import { fail } from "../diagnostics.ts";
import { evalContext, execution } from "../execution.ts";
import { setField } from "../journal.ts";
import { activeOptionLetters, isSet, Option } from "../options.ts";
import { type Accessor, Attribute } from "../parameter.ts";
import { setPositional } from "../positional.ts";
import {
  type ParameterMaker,
  type ParameterTable,
  READONLY_BY_NATURE,
  specialArray,
  specialInteger,
  specialScalar,
  storedSpecial,
} from "../special.ts";

const positional: Accessor<string[]> = {
  get: () => execution.positional as string[],
  set: setPositional,
  unset: () => setPositional([]),
  journalled: true,
};

const argumentZero: Accessor<string> = {
  get: () => isSet(Option.PosixArgzero) ? execution.originalArgumentZero : execution.argumentZero,
  set(text) {
    if (isSet(Option.PosixArgzero)) fail("read-only variable: 0");
    setField(execution, "argumentZero", text);
  },
  journalled: true,
};

const pipeStatus: Accessor<string[]> = {
  get: () => (execution.pipeStatus ?? [execution.lastStatus]).map(String),
  set: (words) => setField(execution, "pipeStatus", words.map((word) => parseInt(word, 10) || 0)),
  journalled: true,
};

function executionField(field: "optionIndex" | "tryBlockError" | "tryBlockInterrupt"): ParameterMaker {
  return specialInteger({
    get: () => execution[field],
    set: (value) => setField(execution, field, Number(value)),
    journalled: true,
  });
}

const argumentCount = specialInteger({ get: () => execution.positional.length });
const status = specialInteger({ get: () => execution.status });

export function executionParameters(): ParameterTable {
  return {
    "!": specialInteger({ get: () => execution.lastBackgroundId }),
    "#": argumentCount,
    "$": specialInteger({ get: () => execution.shellId }),
    "*": specialArray(positional, READONLY_BY_NATURE),
    "-": specialScalar({ get: activeOptionLetters }),
    "0": specialScalar(argumentZero),
    "?": status,
    "@": specialArray(positional, READONLY_BY_NATURE),
    // Scripts assign to it as a place for what they do not want.
    _: specialScalar({ get: () => execution.lastArgument, set() {}, journalled: true }),
    ERRNO: specialInteger(
      { get: errno, set: (code) => setErrno(Number(code)), reversible: true },
      Attribute.Unset,
    ),
    FUNCNEST: storedSpecial(500),
    LINENO: specialInteger({ get: () => execution.line }),
    OPTARG: storedSpecial(""),
    OPTIND: executionField("optionIndex"),
    PPID: storedSpecial(parentProcessId(), READONLY_BY_NATURE),
    SHLVL: storedSpecial(0),
    TRY_BLOCK_ERROR: executionField("tryBlockError"),
    TRY_BLOCK_INTERRUPT: executionField("tryBlockInterrupt"),
    ZSH_EVAL_CONTEXT: specialScalar({ get: () => evalContext.join(":") }),
    ZSH_SUBSHELL: specialInteger({ get: () => execution.subshellDepth }),
  };
}

export function nativeExecutionParameters(): ParameterTable {
  return {
    ARGC: argumentCount,
    argv: specialArray(positional),
    pipestatus: specialArray(pipeStatus),
    status,
    zsh_eval_context: specialArray({ get: () => evalContext.slice() }),
  };
}
