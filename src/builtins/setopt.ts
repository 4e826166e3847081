/** `setopt` and `unsetopt`. */
import { patternFromText } from "../pattern/pattern.ts";
import { changeOption } from "../state/option-changes.ts";
import {
  ALL_OPTIONS,
  findOption,
  findOptionLetter,
  optionName,
  type OptionSetting,
} from "../state/options.ts";
import type { Builtin, Call } from "./builtin.ts";
import { listOptionsByChange } from "./option-listing.ts";

function apply(call: Call, setting: OptionSetting, on: boolean, spelling: string): number {
  return changeOption(setting.option, setting.value === on)
    ? 0
    : call.error(`can't change option: ${spelling}`);
}

function setByName(call: Call, name: string, on: boolean): number {
  const setting = findOption(name);
  return setting ? apply(call, setting, on, name) : call.error(`no such option: ${name}`);
}

function setByLetter(call: Call, letter: string, on: boolean): number {
  const setting = findOptionLetter(letter);
  return setting ? apply(call, setting, on, `-${letter}`) : call.error(`bad option: -${letter}`);
}

function setByPattern(call: Call, text: string, on: boolean): number {
  const pattern = patternFromText(text.replaceAll("_", "").toLowerCase()) ??
    call.refuse(`bad pattern: ${text}`);
  for (const option of ALL_OPTIONS) if (pattern.matches(optionName(option))) changeOption(option, on);
  return 0;
}

function setOptions(call: Call, on: boolean): number {
  const words = call.operands;
  if (words.length === 0) listOptionsByChange(call, on);
  let status = 0;
  let index = 0;
  let setOne = setByName;
  while (index < words.length && (words[index][0] === "-" || words[index][0] === "+")) {
    const word = words[index++];
    if (word.length === 1 || word[1] === "-") break;
    const wanted = (word[0] === "-") === on;
    for (let offset = 1; offset < word.length; offset++) {
      if (word[offset] === "o") {
        const name = word.slice(offset + 1) || (words[index++] ?? call.refuse("string expected after -o"));
        status |= setByName(call, name, wanted);
        break;
      }
      if (word[offset] === "m") setOne = setByPattern;
      else status |= setByLetter(call, word[offset], wanted);
    }
  }
  for (; index < words.length; index++) status |= setOne(call, words[index], on);
  return status;
}

export const setoptBuiltins: Record<string, Builtin> = {
  setopt: { undoable: true, run: (call) => setOptions(call, true) },
  unsetopt: { undoable: true, run: (call) => setOptions(call, false) },
};
