/** The current options and emulation. */
import { Dialect } from "../syntax/tree.ts";
import { setMultibyteOption } from "../text/locale.ts";
import { journal, recordUndo } from "./journal.ts";
import {
  DEFAULTS,
  type Emulation,
  Option,
  OPTION_ALIASES,
  OPTION_COUNT,
  PORTABILITY_OPTIONS,
  SH_LETTERS,
  SITUATION_OPTIONS,
  ZSH_LETTERS,
} from "./option-table.ts";

export { type Emulation, Option };

export interface OptionSetting {
  readonly option: Option;
  readonly value: boolean;
}

export const ALL_OPTIONS: readonly Option[] = Array.from({ length: OPTION_COUNT }, (_, option) => option);

const values = new Uint8Array(OPTION_COUNT);
const defaults = new Map<Emulation, Uint8Array>();
const observers: (((value: boolean) => void) | undefined)[] = new Array(OPTION_COUNT).fill(undefined);
let emulation: Emulation = "zsh";

/** Changes since the outermost `markOptions`, each as `option * 2 + the value before`. */
const changes: number[] = [];
let openMarks = 0;
/** For each option, the number of the last release that came across it. */
const lastRelease = new Float64Array(OPTION_COUNT);
let releases = 0;

/** Compiled code asks for these options once, when it is compiled, and is kept for each combination of them. */
const COMPILED_IN: readonly Option[] = [
  Option.CPrecedences,
  Option.Exec,
  Option.ForceFloat,
  Option.GlobAssign,
  Option.GlobSubst,
  Option.KshArrays,
  Option.Multibyte,
  Option.OctalZeroes,
  Option.PosixIdentifiers,
  Option.RcExpandParam,
  Option.ShFileExpansion,
  Option.ShWordSplit,
  Option.Xtrace,
];
const compilationBits = new Int32Array(OPTION_COUNT);
COMPILED_IN.forEach((option, index) => compilationBits[option] = 1 << index);

export const optionState = {
  /** Counts changes, so that whatever was derived from the options can tell that it is stale. */
  version: 0,
  /** Names the combination of the options that are compiled in. */
  compilationKey: 0,
  /** Under ALL_EXPORT and WARN_NESTED_VAR, an assignment is more than a store. */
  watchesAssignments: false,
};

/** Like an option, a DEBUG trap makes for another compilation: one that is never generated as code. */
const DEBUG_BIT = 1 << COMPILED_IN.length;

export function setDebugging(on: boolean): void {
  optionState.compilationKey = on
    ? optionState.compilationKey | DEBUG_BIT
    : optionState.compilationKey & ~DEBUG_BIT;
}

/** Whether commands are traced or debugged one by one. */
export function isObservedUnder(compilationKey: number): boolean {
  return (compilationKey & (DEBUG_BIT | compilationBits[Option.Xtrace])) !== 0;
}

export function isSet(option: Option): boolean {
  return values[option] === 1;
}

/** Text that is the same exactly when all the options are. */
export function optionCombination(): string {
  return values.join("");
}

/** Sets an option with no questions asked. Requests from the user go through `changeOption`. */
export function setOption(option: Option, value: boolean): void {
  if (isSet(option) === value) return;
  if (openMarks > 0) changes.push(option * 2 + values[option]);
  store(option, value);
}

function store(option: Option, value: boolean): void {
  if (journal.epoch !== 0) {
    const earlier = isSet(option);
    recordUndo(() => store(option, earlier));
  }
  values[option] = value ? 1 : 0;
  optionState.version++;
  const bit = compilationBits[option];
  optionState.compilationKey = value ? optionState.compilationKey | bit : optionState.compilationKey & ~bit;
  observers[option]?.(value);
}

/** Names the one function to call after an option has changed, by whatever means. */
export function observeOption(option: Option, observer: (value: boolean) => void): void {
  observers[option] = observer;
}

/** Starts noting changes, for LOCAL_OPTIONS. Each mark must be passed to `releaseOptions`. */
export function markOptions(): number {
  openMarks++;
  return changes.length;
}

/** Takes back the changes made since `mark` to the options that `restores` selects. */
export function releaseOptions(mark: number, restores: (option: Option) => boolean): void {
  openMarks--;
  if (changes.length === mark) return;
  // Only the first change of an option tells what it was. Those that stay are kept for the outer marks.
  let kept = mark;
  releases++;
  for (let index = mark, end = changes.length; index < end; index++) {
    const change = changes[index], option = change >> 1;
    if (lastRelease[option] === releases) continue;
    lastRelease[option] = releases;
    if (values[option] === (change & 1)) continue;
    if (restores(option)) store(option, (change & 1) === 1);
    else if (openMarks > 0) changes[kept++] = change;
  }
  while (changes.length > kept) changes.pop();
}

export function currentEmulation(): Emulation {
  return emulation;
}

export function emulatesPosixShell(): boolean {
  return emulation === "sh" || emulation === "ksh";
}

/** Names the emulation without touching any option. */
export function setEmulationName(name: Emulation): void {
  const earlier = emulation;
  if (journal.epoch !== 0 && name !== earlier) recordUndo(() => emulation = earlier);
  emulation = name;
}

/** The emulation that a shell's name asks for: only its first letter counts, after any `r`. */
export function emulationNamed(name: string): Emulation {
  const letter = name[0] === "r" ? name[1] : name[0];
  return letter === "c" ? "csh" : letter === "k" ? "ksh" : letter === "s" || letter === "b" ? "sh" : "zsh";
}

function defaultsOf(name: Emulation): Uint8Array {
  let table = defaults.get(name);
  if (table === undefined) {
    defaults.set(name, table = new Uint8Array(OPTION_COUNT));
    for (const option of DEFAULTS[name]) table[option] = 1;
  }
  return table;
}

export function defaultValue(option: Option, name: Emulation = emulation): boolean {
  return defaultsOf(name)[option] === 1;
}

const RESETTABLE_OPTIONS = ALL_OPTIONS.filter((option) => !SITUATION_OPTIONS.includes(option));

/** The options that `emulate` resets, or with `fully`, `emulate -R`. */
export function emulatedOptions(fully: boolean): readonly Option[] {
  return fully ? RESETTABLE_OPTIONS : PORTABILITY_OPTIONS;
}

export function emulate(name: Emulation, fully: boolean): void {
  setEmulationName(name);
  const wanted = defaultsOf(name);
  const options = emulatedOptions(fully);
  for (let index = 0; index < options.length; index++) {
    const option = options[index];
    if (values[option] !== wanted[option]) setOption(option, wanted[option] === 1);
  }
}

/** The name as listings print it: lower case, with no underscores. */
export function optionName(option: Option): string {
  return Option[option].toLowerCase();
}

let settingsByName: Map<string, OptionSetting> | undefined;

/** Looks a name up as `setopt` does: case and underscores do not count, and `no` inverts. */
export function findOption(name: string): OptionSetting | undefined {
  settingsByName ??= new Map(ALL_OPTIONS.map((option) => [optionName(option), { option, value: true }]));
  const known = settingsByName.get(name);
  if (known !== undefined) return known;
  const plain = name.replaceAll("_", "").toLowerCase();
  const setting = positiveSetting(plain) ??
    (plain.startsWith("no") ? inverse(positiveSetting(plain.slice(2))) : undefined);
  if (setting !== undefined) settingsByName.set(name, setting);
  return setting;
}

function positiveSetting(name: string): OptionSetting | undefined {
  if (Object.hasOwn(OPTION_ALIASES, name)) return findOption(OPTION_ALIASES[name]);
  const setting = settingsByName!.get(name);
  return setting !== undefined && optionName(setting.option) === name ? setting : undefined;
}

function inverse(setting: OptionSetting | undefined): OptionSetting | undefined {
  return setting && { option: setting.option, value: !setting.value };
}

function letters(): Readonly<Record<string, string>> {
  return isSet(Option.ShOptionLetters) ? SH_LETTERS : ZSH_LETTERS;
}

/** What `-letter` asks for. */
export function findOptionLetter(letter: string): OptionSetting | undefined {
  return Object.hasOwn(letters(), letter) ? findOption(letters()[letter]) : undefined;
}

/** The value of `$-`. */
export function activeOptionLetters(): string {
  return Object.keys(letters()).filter((letter) => {
    const { option, value } = findOptionLetter(letter)!;
    return isSet(option) === value;
  }).join("");
}

const DIALECT_OPTIONS: readonly (readonly [Option, boolean, Dialect])[] = [
  [Option.RcQuotes, true, Dialect.RcQuotes],
  [Option.IgnoreBraces, true, Dialect.IgnoreBraces],
  [Option.IgnoreCloseBraces, true, Dialect.IgnoreCloseBraces],
  [Option.ShGlob, true, Dialect.ShGlob],
  [Option.KshGlob, true, Dialect.KshGlob],
  [Option.KshArrays, true, Dialect.KshArrays],
  [Option.PosixIdentifiers, true, Dialect.PosixIdentifiers],
  [Option.PosixAliases, true, Dialect.PosixAliases],
  [Option.PosixBuiltins, true, Dialect.PosixBuiltins],
  [Option.CshJunkieQuotes, true, Dialect.CshJunkieQuotes],
  [Option.CshJunkieLoops, true, Dialect.CshJunkieLoops],
  [Option.ShortLoops, false, Dialect.NoShortLoops],
  [Option.ShortRepeat, true, Dialect.ShortRepeat],
  [Option.MultiFuncDef, false, Dialect.NoMultiFuncDef],
  [Option.AliasFuncDef, true, Dialect.AliasFuncDef],
];

let dialect = Dialect.Zsh;

/** The options that the syntax layer needs to know. */
export function currentDialect(): Dialect {
  return dialect;
}

emulate("zsh", true);
for (const [option, valueThatSets, bit] of DIALECT_OPTIONS) {
  observeOption(option, (value) => dialect = value === valueThatSets ? dialect | bit : dialect & ~bit);
}
observeOption(Option.Multibyte, setMultibyteOption);
for (const option of [Option.AllExport, Option.WarnNestedVar]) {
  observeOption(
    option,
    () => optionState.watchesAssignments = isSet(Option.AllExport) || isSet(Option.WarnNestedVar),
  );
}
