/** The flags that `functions` and `autoload` set on a function, or choose functions by. */
import { type AutoloadOptions, hasTrace, type ShellFunction, Trace } from "../../state/functions.ts";
import type { Call } from "../builtin.ts";

const TESTS: Readonly<Record<string, (fn: ShellFunction) => boolean>> = {
  u: (fn) => fn.body === undefined,
  X: (fn) => fn.body === undefined,
  U: (fn) => fn.autoload?.noAliases === true,
  k: (fn) => fn.autoload?.style === "ksh",
  z: (fn) => fn.autoload?.style === "zsh",
  d: (fn) => fn.autoload?.fallsBackOnFpath === true,
  t: (fn) => hasTrace(fn, Trace.Inherited),
  T: (fn) => hasTrace(fn, Trace.Local),
  W: (fn) => fn.warnsNested === true,
};

export const FUNCTION_FLAGS: string = Object.keys(TESTS).join("");

/** Whether it has one of the flags that the call names, with either sign. With none named, all do. */
export function hasGivenFlag(call: Call, fn: ShellFunction): boolean {
  const letters = [...call.on + call.off].filter((letter) => letter in TESTS);
  return letters.length === 0 || letters.some((letter) => TESTS[letter](fn));
}

function switched(call: Call, letter: string, earlier: boolean | undefined): boolean | undefined {
  return call.has(letter) ? true : call.hasPlus(letter) ? false : earlier;
}

/** For flags that exclude each other, each with the value that it stands for. */
function chosen<T>(call: Call, values: Readonly<Record<string, T>>, earlier: T | undefined): T | undefined {
  for (const letter in values) if (call.has(letter)) return values[letter];
  for (const letter in values) if (call.hasPlus(letter) && values[letter] === earlier) return undefined;
  return earlier;
}

function autoloadOptions(call: Call, earlier: AutoloadOptions = {}): AutoloadOptions {
  return {
    ...earlier,
    noAliases: switched(call, "U", earlier.noAliases),
    style: chosen(call, { k: "ksh", z: "zsh" } as const, earlier.style),
    fallsBackOnFpath: switched(call, "d", earlier.fallsBackOnFpath),
  };
}

export function withFlags(call: Call, fn: ShellFunction): ShellFunction {
  return {
    ...fn,
    trace: (switched(call, "t", TESTS.t(fn)) ? Trace.Inherited : 0) |
      (switched(call, "T", TESTS.T(fn)) ? Trace.Local : 0),
    warnsNested: switched(call, "W", fn.warnsNested),
    autoload: fn.body === undefined || call.hasAny("Ukzd") ? autoloadOptions(call, fn.autoload) : fn.autoload,
  };
}
