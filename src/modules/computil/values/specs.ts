/** What the specs given to `_values` describe, and how they are read. */
import type { Call } from "../../../builtins/builtin.ts";
import { type Action, SpecReader } from "../spec-reader.ts";

export interface ValueSpec {
  readonly name: string;
  readonly explanation: string | undefined;
  readonly argument: (Action & { readonly isOptional: boolean }) | undefined;
  /** Includes the value itself, unless it may be repeated. */
  readonly exclusions: readonly string[];
}

export interface ValueList {
  readonly description: string;
  /** `-s`: what stands between values. It is empty for single letters, and absent if a word has one value. */
  readonly separator: string | undefined;
  /** `-S`: what stands between a value and its argument. */
  readonly argumentSeparator: string;
  /** `-w`: the other words on the line hold values too. */
  readonly readsOtherWords: boolean;
  readonly values: readonly ValueSpec[];
}

const NAME = /(?:\\.|[^:[])*/sy;

export function parseValueList(call: Call, operands: readonly string[]): ValueList {
  const words = [...operands];
  let separator: string | undefined;
  let argumentSeparator = "=";
  let readsOtherWords = false;
  while (words.length > 1 && /^-[sSw]$/.test(words[0])) {
    const option = words.shift();
    if (option === "-w") readsOtherWords = true;
    else if (option === "-s") separator = words.shift()!.charAt(0);
    else argumentSeparator = words.shift()!.charAt(0);
  }
  const [description, ...specs] = words;
  if (specs.length === 0) call.refuse("not enough arguments");
  const values = specs.map((spec) => parseValue(new SpecReader(call, spec)));
  if (separator === "") values.forEach((value) => checkSingleLetter(call, value));
  return { description, separator, argumentSeparator, readsOtherWords, values };
}

function parseValue(reader: SpecReader): ValueSpec {
  const exclusions = reader.exclusions();
  const repeats = reader.accept("*");
  const name = reader.take(NAME);
  const explanation = reader.explanation("invalid value definition");
  const argument = reader.accept(":")
    ? { isOptional: reader.accept(":"), ...reader.action("last") }
    : undefined;
  return { name, explanation, argument, exclusions: repeats ? exclusions : [...exclusions, name] };
}

function checkSingleLetter(call: Call, { name, argument }: ValueSpec): void {
  if (!/^\\?.?$/s.test(name)) call.refuse("no multi-letter values with empty separator allowed");
  if (argument) call.refuse("no value with argument with empty separator allowed");
}
