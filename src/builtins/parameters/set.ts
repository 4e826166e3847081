/** `set`: options, positional parameters and arrays. */
import { assignReference } from "../../expand/reference.ts";
import { changeOption } from "../../state/option-changes.ts";
import {
  currentEmulation,
  findOption,
  findOptionLetter,
  isSet,
  Option,
  type OptionSetting,
} from "../../state/options.ts";
import { Type } from "../../state/parameter.ts";
import { setPositional } from "../../state/positional.ts";
import { getArray } from "../../state/values.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { sortWords } from "../../text/sort.ts";
import type { Builtin, Call } from "../builtin.ts";
import { listOptions } from "../option-listing.ts";

type Sign = "-" | "+";

/** Reads the options, and changes those of the shell as it meets them. */
class SetOptions {
  /** The next word to read. */
  index = 0;
  sawOption = false;
  sawPlus = false;
  /** `--` or `-` came, so that no further words mean no positional parameters. */
  sawEnd = false;
  /** `-o` came with no name. */
  listsOptions = false;
  sort: Sign | undefined;
  array: { readonly sign: Sign; readonly name: string | undefined } | undefined;

  constructor(private readonly call: Call) {
    const words = call.operands;
    while (this.index < words.length && (words[this.index][0] === "-" || words[this.index][0] === "+")) {
      if (!this.readWord(words[this.index++])) break;
    }
  }

  /** Returns whether more options may follow. */
  private readWord(word: string): boolean {
    const sign = word[0] as Sign;
    this.sawPlus ||= sign === "+";
    for (let offset = 1; offset < Math.max(word.length, 2); offset++) {
      const letter = word[offset] ?? "-";
      this.sawOption ||= letter !== "-" || sign === "-";
      if (letter === "-") {
        this.sawEnd = true;
        return false;
      }
      if (letter === "o" || letter === "A") {
        const argument: string | undefined = word.slice(offset + 1) || this.call.operands[this.index++];
        return letter === "o" ? this.readName(sign, argument) : this.readArray(sign, argument);
      }
      if (letter === "s") this.sort = sign;
      else this.readLetter(sign, letter);
    }
    return true;
  }

  private readLetter(sign: Sign, letter: string): void {
    this.change(findOptionLetter(letter) ?? this.call.fail(`bad option: -${letter}`), sign, `-${letter}`);
  }

  private readName(sign: Sign, name: string | undefined): boolean {
    if (name === undefined) this.listsOptions = true;
    else this.change(findOption(name) ?? this.call.fail(`no such option: ${name}`), sign, name);
    return true;
  }

  private readArray(sign: Sign, name: string | undefined): boolean {
    this.array = { sign, name };
    return isSet(Option.KshArrays);
  }

  private change({ option, value }: OptionSetting, sign: Sign, written: string): void {
    if (!changeOption(option, value === (sign === "-"))) this.call.fail(`can't change option: ${written}`);
  }
}

function listParameters(call: Call, namesOnly: boolean, type?: Type): void {
  const { printParameter, sortedParameters } = loadNow(import.meta, () => import("./listing.ts"));
  const parameters = sortedParameters().filter((parameter) => type === undefined || parameter.type === type);
  call.write(parameters.map((parameter) => printParameter(parameter, { namesOnly })).join(""));
}

function runSet(call: Call): number {
  // The Bourne shell's way to stop tracing.
  if (call.operands[0] === "-" && currentEmulation() !== "zsh") {
    changeOption(Option.Verbose, false);
    changeOption(Option.Xtrace, false);
    if (call.operands.length === 1) return 0;
  }
  const { index, array, sort, sawOption, sawPlus, sawEnd, listsOptions } = new SetOptions(call);
  const given = call.operands.slice(index);
  const words = sort === undefined ? given : sortWords(given, { descending: sort === "+" });
  if (listsOptions) listOptions(call, sawPlus);
  else if (array?.name !== undefined) {
    const remaining = array.sign === "+" ? getArray(array.name)?.slice(words.length) : undefined;
    assignReference(array.name, words.concat(remaining ?? []));
  } else if (array !== undefined) listParameters(call, sawPlus, Type.Array);
  else {
    if (!sawOption && words.length === 0) listParameters(call, sawPlus);
    if (words.length > 0 || sawEnd) setPositional(words);
  }
  return 0;
}

export const setBuiltins: Record<string, Builtin> = {
  set: { special: true, keepsDoubleDash: true, undoable: true, run: runSet },
};
