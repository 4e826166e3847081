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

interface Flag extends OptionSetting {
  readonly spelling: string;
}

/** What follows the shell's name. */
interface Flags {
  readonly settings: readonly Flag[];
  readonly code?: string;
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

/** The letters mean what they do before the emulation begins. */
function readFlags(call: Call): Flags {
  const words = call.operands.slice(1);
  const settings: Flag[] = [];
  const add = ({ option, value }: OptionSetting, on: boolean, spelling: string): number =>
    settings.push({ option, value: value === on, spelling });
  let takesCode = false;
  while (/^[-+]/.test(words[0] ?? "")) {
    const word = words.shift()!;
    if (word.length === 1 || word.slice(1) === "-") break;
    if (word[1] === "-") call.refuse(`bad option string: '${word}'`);
    const [, letters, attached] = /^.([^o]*)(?:o(.*))?/s.exec(word)!;
    for (const letter of letters.trimEnd()) {
      if (letter === "c") {
        takesCode = true;
        continue;
      }
      const setting = findOptionLetter(letter) ?? call.refuse(`bad option: -${letter}`);
      add(setting, word[0] === "-", `-${letter}`);
    }
    if (attached === undefined) continue;
    const name = attached || (words.shift() ?? call.refuse("string expected after -o"));
    add(findOption(name) ?? call.refuse(`no such option: ${name}`), word[0] === "-", name);
  }
  const code = takesCode ? words.shift() ?? call.refuse("string expected after -c") : undefined;
  if (words.length > 0) call.refuse(`unknown argument ${words[0]}`);
  return { settings, code };
}

/** Returns what took effect, in the one order by which sticky emulations can be compared. */
function applySettings(call: Call, settings: readonly Flag[]): OptionSetting[] {
  const applied = new Map<Option, OptionSetting>();
  for (const { option, value, spelling } of settings) {
    const isEditingMode = option === Option.Emacs || option === Option.Vi;
    if (!isEditingMode && changeOption(option, value)) applied.set(option, { option, value });
    else call.error(`can't change option: ${spelling}`);
  }
  return [...applied.values()].sort((a, b) => a.option - b.option);
}

function evaluateEmulating(
  call: Call,
  emulation: Emulation,
  settings: readonly Flag[],
  code: string,
): number {
  if (call.has("L")) return call.error("option -L incompatible with -c");
  const outer = { emulation: currentEmulation(), sticky: execution.sticky, patterns: markDisabledPatterns() };
  const mark = markOptions();
  try {
    enter(emulation, call.has("R"));
    execution.sticky = { emulation, fully: call.has("R"), settings: applySettings(call, settings) };
    return evalCommand(code);
  } finally {
    releaseOptions(mark, () => true);
    setEmulationName(outer.emulation);
    restoreDisabledPatterns(outer.patterns);
    execution.sticky = outer.sticky;
  }
}

function run(call: Call): number {
  if (call.operands.length === 0) {
    if (call.hasAny("LR")) return call.error("not enough arguments");
    call.writeLine(currentEmulation());
    return 0;
  }
  const emulation = emulationNamed(call.operands[0]);
  if (call.has("l")) {
    return call.operands.length > 1 ? call.error("too many arguments for -l") : list(call, emulation);
  }
  const flags = call.operands.length > 1 ? readFlags(call) : undefined;
  if (flags?.code !== undefined) return evaluateEmulating(call, emulation, flags.settings, flags.code);
  enter(emulation, call.has("R"));
  if (flags !== undefined) applySettings(call, flags.settings);
  if (call.has("L")) {
    for (const option of LOCALIZING_OPTIONS) setOption(option, true);
  }
  return 0;
}

export const emulateBuiltins: Record<string, Builtin> = {
  emulate: { options: "lLR", undoable: true, run },
};
