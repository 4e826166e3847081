/** The command line: the manual's Invocation chapter. */
import {
  type Emulation,
  emulationNamed,
  findOption,
  findOptionLetter,
  isSet,
  Option,
  type OptionSetting,
} from "../state/options.ts";
import { lastComponent } from "../text/path.ts";

export class UsageError {
  constructor(readonly message: string) {}
}

export interface Invocation {
  /** `--version`, `--help` or `--init`. */
  query?: (typeof QUERIES)[number];
  /** `--allow-read=.` and its kin, as they were given. */
  permissionFlags: readonly string[];
  /** The code of `-c`. */
  command?: string;
  /** What follows the options, and the code of `-c`. */
  operands: readonly string[];
}

export interface Identity {
  /** The last part of the name, without the `-` of a login shell. */
  readonly name: string;
  readonly emulation: Emulation;
  readonly login: boolean;
  readonly restricted: boolean;
}

/** What the name that the shell was started by asks for. `su` defers to `$SHELL`. */
export function identify(argumentZero: string, shellVariable: string | undefined): Identity {
  const lastPart = (path: string): string => lastComponent(path).replace(/^-/, "");
  const name = lastPart(argumentZero) === "su" && shellVariable
    ? lastPart(shellVariable)
    : lastPart(argumentZero);
  return {
    name,
    emulation: emulationNamed(name),
    login: argumentZero[0] === "-",
    restricted: name[0] === "r",
  };
}

const QUERIES = ["version", "help", "init"] as const;
const PERMISSION_FLAG = /^--(allow-|deny-|sandbox|permission-report|unconfined-children)/;

/** Each option is passed to `apply` as it is read, since one can change what later letters mean. */
export function parseInvocation(
  args: readonly string[],
  apply: (setting: OptionSetting) => void,
): Invocation {
  const rest = [...args];
  const permissionFlags: string[] = [];
  let hasCommand = false;
  const set = (setting: OptionSetting | undefined, on: boolean, complaint: string): void => {
    if (setting === undefined) throw new UsageError(complaint);
    apply({ option: setting.option, value: setting.value === on });
  };
  const setNamed = (name: string, on: boolean): void => set(findOption(name), on, `no such option: ${name}`);

  for (let ended = false; !ended && /^[-+]/.test(rest[0] ?? "");) {
    const word = rest.shift()!;
    const on = word[0] === "-";
    const query = QUERIES.find((name) => word === `--${name}`);
    if (query !== undefined) return { query, permissionFlags, operands: [] };
    if (word === "--emulate") throw new UsageError("--emulate: must precede other options");
    if (word[1] === "-" && word.length > 2) {
      if (PERMISSION_FLAG.test(word)) permissionFlags.push(word);
      else setNamed(word.slice(2).replaceAll("-", "_"), on);
      continue;
    }
    ended = word.length === 1;
    for (let index = 1; index < word.length; index++) {
      const letter = word[index];
      if (letter === "-" && index < word.length - 1) throw new UsageError(`bad option string: '${word}'`);
      if (letter === "-" || (letter === "b" && !isSet(Option.ShOptionLetters))) ended = true;
      else if (letter === "c") hasCommand = true;
      else if (letter === "o") {
        const name = word.slice(index + 1) || rest.shift();
        if (name === undefined) throw new UsageError("string expected after -o");
        setNamed(name, on);
        break;
      } else if (word.slice(index).trim() !== "") set(findOptionLetter(letter), on, `bad option: -${letter}`);
    }
  }
  if (hasCommand && rest.length === 0) throw new UsageError("string expected after -c");
  return { command: hasCommand ? rest.shift() : undefined, permissionFlags, operands: rest };
}
