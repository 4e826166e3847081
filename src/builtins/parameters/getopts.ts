/** `getopts`. As in zsh, `OPTIND` passes a word of flags only when the next option is asked for. */
import { assignReference } from "../../expand/reference.ts";
import { warn } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { setField } from "../../state/journal.ts";
import { isSet, Option } from "../../state/options.ts";
import { Type } from "../../state/parameter.ts";
import { declaredParameter } from "../../state/scope.ts";
import type { Builtin, Call } from "../builtin.ts";

function moveTo(index: number, offset: number): void {
  setField(execution, "optionIndex", index);
  setField(execution, "optionOffset", offset);
}

const skipWord = (): void => moveTo(execution.optionIndex + 1, 0);

/** Takes the next option's letter, with the sign of its word. */
function nextOption(words: readonly string[]): { sign: string; letter: string } | undefined {
  if (execution.optionIndex < 1) moveTo(1, 0);
  const current = words[execution.optionIndex - 1];
  if (!current) return undefined;
  if (execution.optionOffset >= current.length) skipWord();
  const word = words[execution.optionIndex - 1] ?? "";
  if (execution.optionOffset === 0) {
    if (word === "--") skipWord();
    if (word === "--" || word.length < 2 || (word[0] !== "-" && word[0] !== "+")) return undefined;
  }
  const offset = Math.max(execution.optionOffset, 1);
  moveTo(execution.optionIndex, offset + 1);
  return { sign: word[0] === "+" ? "+" : "-", letter: word[offset] };
}

/** The rest of the option's word, or else the next word. */
function takeArgument(words: readonly string[]): string | undefined {
  const { optionIndex, optionOffset } = execution;
  const attached = words[optionIndex - 1].slice(optionOffset);
  const argument: string | undefined = attached || words[optionIndex];
  if (argument !== undefined) moveTo(optionIndex + (attached === "" ? 2 : 1), 0);
  return argument;
}

function runGetopts({ operands }: Call): number {
  const [letters, name] = operands;
  const words = operands.length > 2 ? operands.slice(2) : execution.positional;
  const option = nextOption(words);
  if (option === undefined) return 1;
  const { sign, letter } = option;
  const spelling = sign === "+" ? `+${letter}` : letter;
  const place = letter === ":" ? -1 : letters.indexOf(letter);
  const argument = place < 0 ? undefined : letters[place + 1] === ":" ? takeArgument(words) : "";
  if (argument !== undefined) return report(name, spelling, argument);
  if (isSet(Option.PosixBuiltins)) skipWord();
  if (letters[0] === ":") return report(name, place < 0 ? "?" : ":", spelling);
  warn(place < 0 ? `bad option: ${sign}${letter}` : `argument expected after ${sign}${letter} option`);
  return report(name, "?", "");
}

function report(name: string, result: string, argument: string): 0 {
  const parameter = declaredParameter("OPTARG");
  if (parameter?.type === Type.Scalar) parameter.write(argument);
  assignReference(name, result);
  return 0;
}

export const getoptsBuiltins: Record<string, Builtin> = {
  getopts: { minimumOperands: 2, undoable: true, run: runGetopts },
};
