/** Checks on the kinds of argument that many modules take. Each ends the builtin if it fails. */
import type { Call } from "../builtins/builtin.ts";
import { splitReference } from "../expand/reference.ts";
import { wholeNumber } from "../text/number.ts";

/** The name of a parameter that is to be assigned, where one was given. */
export function checkedName<T extends string | undefined>(call: Call, name: T): T {
  if (name !== undefined && splitReference(name) === undefined) call.refuse(`not an identifier: ${name}`);
  return name;
}

/** An option's argument that is a descriptor, a size or an offset. */
export function countOption(call: Call, letter: string): number | undefined {
  const text = call.value(letter);
  if (text === undefined) return undefined;
  const count = wholeNumber(text) ?? -1;
  return count >= 0 ? count : call.refuse(`integer expected: ${text}`);
}

export interface GivenOption {
  readonly letter: string;
  /** Takes the rest of the word, or else the next word, as the option's argument. */
  takeArgument(): string | undefined;
}

/** The letters of one word, for builtins that mix options with other words, or word their own errors. */
export function* optionsIn(word: string, following: string[]): Generator<GivenOption> {
  for (let offset = 1; offset < word.length;) {
    yield {
      letter: word[offset++],
      takeArgument() {
        const rest = word.slice(offset);
        offset = word.length;
        return rest || following.shift();
      },
    };
  }
}
