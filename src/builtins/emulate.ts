/** `emulate`. */
import { evalCommand } from "../exec/evaluate.ts";
import { markDisabledPatterns, restoreDisabledPatterns } from "../pattern/disabled.ts";
import { callStack, execution } from "../state/execution.ts";
import { functions } from "../state/functions.ts";
import { changeOption } from "../state/option-changes.ts";
import {
  currentEmulation,
  defaultValue,
  emulate,
  emulatedOptions,
  type Emulation,
  emulationNamed,
  findOption,
  findOptionLetter,
  isSet,
  markOptions,
  Option,
  optionName,
  type OptionSetting,
  releaseOptions,
  setEmulationName,
  setOption,
} from "../state/options.ts";
import type { Builtin, Call } from "./builtin.ts";

const LOCALIZING_OPTIONS: readonly Option[] = [Option.LocalOptions, Option.LocalPatterns, Option.LocalTraps];

/** What follows the shell's name. */
interface Flags {
  readonly settings: OptionSetting[];
  code?: string;
}

function enter(emulation: Emulation, fully: boolean): void {
  emulate(emulation, fully);
  restoreDisabledPatterns(0);
  if (!fully) return;
  const frame = callStack.at(-1);
  if (frame?.kind === "function" && functions.get(frame.name)?.trace) setOption(Option.Xtrace, true);
}

function list(call: Call, emulation: Emulation): number {
  for (const option of emulatedOptions(call.has("R")).toSorted((a, b) => a - b)) {
    const on = defaultValue(option, emulation) || (call.has("L") && LOCALIZING_OPTIONS.includes(option));
    call.writeLine((on ? "" : "no") + optionName(option));
  }
  return 0;
}

/** Each flag takes effect at once, since SH_OPTION_LETTERS changes what the next one means. */
function applyFlags(call: Call): Flags {
  const words = call.operands.slice(1);
  const flags: Flags = { settings: [] };
  const apply = ({ option, value }: OptionSetting, on: boolean, spelling: string): void => {
    const editingMode = option === Option.Emacs || option === Option.Vi;
    if (editingMode || !changeOption(option, value === on)) call.error(`can't change option: ${spelling}`);
    else flags.settings.push({ option, value: value === on });
  };
  const applyNamed = (name: string, on: boolean): void =>
    apply(findOption(name) ?? call.refuse(`no such option: ${name}`), on, name);
  let takesCode = false;
  while (/^[-+]/.test(words[0] ?? "")) {
    const word = words.shift()!;
    const on = word[0] === "-";
    if (word.length === 1 || word.slice(1) === "-") break;
    if (word[1] === "-") {
      applyNamed(word.slice(2).replaceAll("-", "_"), on);
      continue;
    }
    const [, letters, name] = /^.([^o]*)(?:o(.*))?/s.exec(word)!;
    for (const letter of letters.trimEnd()) {
      if (letter === "c") takesCode = true;
      else if (letter !== "b" || isSet(Option.ShOptionLetters)) {
        apply(findOptionLetter(letter) ?? call.refuse(`bad option: -${letter}`), on, `-${letter}`);
      }
    }
    if (name !== undefined) applyNamed(name || (words.shift() ?? call.refuse("string expected after -o")), on);
  }
  if (takesCode) flags.code = words.shift() ?? call.refuse("string expected after -c");
  if (words.length > 0) call.refuse(`unknown argument ${words[0]}`);
  return flags;
}

/** Two sticky emulations are the same if they set the same options, in whatever order. */
function inCanonicalOrder(settings: readonly OptionSetting[]): OptionSetting[] {
  return [...new Map(settings.map((setting) => [setting.option, setting])).values()].sort((a, b) => a.option - b.option);
}

/** Everything is put back after `-c`, and after an error. */
function emulateWithFlags(call: Call, emulation: Emulation): number {
  const fully = call.has("R");
  const outer = { emulation: currentEmulation(), sticky: execution.sticky, patterns: markDisabledPatterns() };
  const mark = markOptions();
  let lasts = false;
  try {
    enter(emulation, fully);
    const { settings, code } = applyFlags(call);
    lasts = code === undefined;
    if (code === undefined) return localize(call);
    if (call.has("L")) return call.error("option -L incompatible with -c");
    execution.sticky = { emulation, fully, settings: inCanonicalOrder(settings) };
    return evalCommand(code);
  } finally {
    releaseOptions(mark, () => !lasts);
    if (!lasts) {
      setEmulationName(outer.emulation);
      restoreDisabledPatterns(outer.patterns);
      execution.sticky = outer.sticky;
    }
  }
}

function localize(call: Call): number {
  if (call.has("L")) for (const option of LOCALIZING_OPTIONS) setOption(option, true);
  return 0;
}

function run(call: Call): number {
  if (call.operands.length === 0) {
    if (call.hasAny("LR")) return call.error("not enough arguments");
    call.writeLine(currentEmulation());
    return 0;
  }
  const emulation = emulationNamed(call.operands[0]);
  if (call.has("l")) return call.operands.length > 1 ? call.error("too many arguments for -l") : list(call, emulation);
  if (call.operands.length > 1) return emulateWithFlags(call, emulation);
  enter(emulation, call.has("R"));
  return localize(call);
}

export const emulateBuiltins: Record<string, Builtin> = {
  emulate: { options: "lLR", undoable: true, run },
};
