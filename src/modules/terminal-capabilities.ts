/** zsh/terminfo and zsh/termcap: one description of the terminal, under two sets of names. */
import type { Builtin, Call } from "../builtins/builtin.ts";
import type { ParameterMaker } from "../state/special.ts";
import { attributesOff, terminalDescription } from "../state/terminfo.ts";
import { getNumber } from "../state/values.ts";
import { leadingNumber } from "../text/number.ts";
import { FLAG_NAMES, NUMBER_NAMES, STRING_NAMES } from "../text/terminfo/names.ts";
import { instantiate, withoutPadding } from "../text/terminfo/parameters.ts";
import type { Module } from "./module.ts";
import { tableView } from "./parameter/view.ts";

/** A standard flag that the terminal lacks is false; anything else that it lacks is `undefined`. */
type Capability = boolean | number | string | undefined;

const STANDARD_NAMES = [...FLAG_NAMES, ...NUMBER_NAMES, ...STRING_NAMES];
/** Where the real size is known, it counts for more than the description. */
const SIZES = new Map([
  ["cols", { parameter: "COLUMNS", usual: 80 }],
  ["lines", { parameter: "LINES", usual: 24 }],
]);

function byTerminfoName(name: string): Capability {
  const description = terminalDescription();
  if (description === undefined) return undefined;
  const size = SIZES.get(name);
  if (size !== undefined) return getNumber(size.parameter) || (description.numbers.get(name) ?? size.usual);
  if (name === "OTbs" && description.strings.get("cub1") === "\b") return true;
  const value = description.numbers.get(name) ?? description.strings.get(name);
  if (value !== undefined) return value;
  return description.flags.has(name) ||
    (FLAG_NAMES.some(({ terminfo }) => terminfo === name) ? false : undefined);
}

function byTermcapCode(code: string): Capability {
  if (code === "me") return attributesOff();
  if (code === "rs") return byTerminfoName("OTrs") ?? byTerminfoName("rs2");
  // A few codes stand for two capabilities. An extension has only the one name.
  const names = STANDARD_NAMES.filter(({ termcap }) => termcap === code).map(({ terminfo }) => terminfo);
  if (names.length === 0 && code.length === 2) names.push(code);
  return names.map(byTerminfoName).find((value) => value !== undefined);
}

function show(value: Capability): string | undefined {
  return typeof value === "boolean" ? (value ? "yes" : "no") : value?.toString();
}

function parameter(lookUp: (name: string) => Capability, scheme: "terminfo" | "termcap"): ParameterMaker {
  return tableView({
    get: (name) => show(lookUp(name)),
    keys: () =>
      [...new Set(STANDARD_NAMES.map((names) => names[scheme]))].filter((name) => lookUp(name) !== undefined),
  });
}

/** `parameters` checks and converts the arguments of a string capability. */
function printer(
  lookUp: (name: string) => Capability,
  noun: string,
  parameters: (call: Call, words: string[], sequence: string) => (number | string)[],
): Builtin {
  return {
    minimumOperands: 1,
    undoable: true,
    run(call) {
      if (terminalDescription() === undefined) return 1;
      const [name, ...words] = call.operands;
      const value = lookUp(name);
      if (value === undefined || value === "") return call.error(`no such ${noun}: ${name}`);
      if (typeof value !== "string") call.writeLine(show(value)!);
      else {
        const given = parameters(call, words, value);
        call.write(given.length === 0 ? withoutPadding(value) : instantiate(value, ...given));
      }
      return 0;
    },
  };
}

/** These program a key or a label: after its number, they take text. */
const TAKING_TEXT = ["pfkey", "pfloc", "pfx", "pln", "pfxl"];

const echoti = printer(byTerminfoName, "terminfo capability", (call, words) => {
  if (words.length > 9) call.refuse("too many arguments");
  return words.map((word, index) =>
    index > 0 && TAKING_TEXT.includes(call.operands[0]) ? word : leadingNumber(word)
  );
});

const echotc = printer(byTermcapCode, "capability", (call, words, sequence) => {
  // zsh counts whatever looks like one of termcap's conversions.
  const wanted = sequence.match(/%./gs)?.filter((conversion) => "d23.+".includes(conversion[1])).length ?? 0;
  if (words.length !== wanted) call.refuse(`${words.length < wanted ? "not enough" : "too many"} arguments`);
  return words.map(leadingNumber);
});

export const terminfo: Module = {
  builtins: { echoti },
  parameters: { terminfo: parameter(byTerminfoName, "terminfo") },
};

export const termcap: Module = {
  builtins: { echotc },
  parameters: { termcap: parameter(byTermcapCode, "termcap") },
};
