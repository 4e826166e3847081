/** The arguments of `zparseopts`, compiled once for each distinct call. */
import type { Call } from "../../builtins/builtin.ts";

export interface OptionSpec {
  /** With its leading `-`. */
  readonly name: string;
  readonly argument: "none" | "mandatory" | "optional";
  /** The argument goes into the same element as the option. */
  readonly joined: boolean;
  /** Every occurrence is kept, not just the last. */
  readonly repeats: boolean;
  readonly array: string | undefined;
  /** Under `-M`, the name of the spec that `=array` may stand for. */
  readonly alias: string | undefined;
}

export interface OptionSyntax {
  /** `-D`, `-E`, `-F`, `-K` and `-M`, as far as they were given. */
  flags: string;
  defaultArray: string | undefined;
  association: string | undefined;
  /** The last written comes first, since it wins where several match. */
  readonly specs: OptionSpec[];
  readonly specsByName: Map<string, OptionSpec>;
  /** The arrays to assign, in zsh's order: the last mentioned first. */
  readonly arrays: string[];
}

const CACHE_SIZE = 500;
/** By the last word, which is quicker to look up than all of them joined. */
const cache = new Map<string, { words: readonly string[]; syntax: OptionSyntax }[]>();
let cached = 0;

export function optionSyntax(call: Call): OptionSyntax {
  const words = call.operands;
  const key = words[words.length - 1];
  for (const entry of cache.get(key) ?? []) {
    if (entry.words.length === words.length && entry.words.every((word, index) => word === words[index])) {
      return entry.syntax;
    }
  }
  const syntax = compile(call);
  if (++cached % CACHE_SIZE === 0) cache.clear();
  cache.set(key, [...cache.get(key) ?? [], { words, syntax }]);
  return syntax;
}

function compile(call: Call): OptionSyntax {
  const syntax: OptionSyntax = {
    flags: "",
    defaultArray: undefined,
    association: undefined,
    specs: [],
    specsByName: new Map(),
    arrays: [],
  };
  const words = [...call.operands];
  takeOwnOptions(call, words, syntax);
  if (syntax.defaultArray !== undefined) syntax.arrays.push(syntax.defaultArray);
  for (const word of words) {
    const spec = parseSpec(call, word, syntax);
    if (syntax.specsByName.has(spec.name)) {
      call.refuse(`option defined more than once: ${spec.name.slice(1)}`);
    }
    syntax.specs.unshift(spec);
    syntax.specsByName.set(spec.name, spec);
    if (spec.array !== undefined && !syntax.arrays.includes(spec.array)) syntax.arrays.unshift(spec.array);
    if (storingSpec(syntax, spec) === undefined) call.refuse(`cyclic option mapping: ${word}`);
  }
  return syntax;
}

/** They cannot be stacked, since `-DE` is the spec of a long option. */
function takeOwnOptions(call: Call, words: string[], syntax: OptionSyntax): void {
  const takeName = (word: string): string =>
    word.slice(2) || (words.shift() ?? call.refuse("missing array name"));
  for (;;) {
    const word = words.shift() ?? call.refuse("missing option descriptions");
    if (word === "-" || word === "--") return;
    if (/^-[DEFKM]$/.test(word)) syntax.flags += word[1];
    else if (word.startsWith("-a")) {
      if (syntax.defaultArray !== undefined) call.refuse("default array given more than once");
      syntax.defaultArray = takeName(word);
    } else if (word.startsWith("-A")) {
      if (syntax.association !== undefined) call.refuse("associative array given more than once");
      syntax.association = takeName(word);
    } else return void words.unshift(word);
  }
}

/** The first character belongs to the name, whatever it is. */
const SPEC = /^((?:\\.|[^\\]|\\$)(?:\\.|[^\\+:=]|\\$)*)(\+?)(?:(::?)(-?))?(?:=(.*))?$/s;

function parseSpec(call: Call, word: string, syntax: OptionSyntax): OptionSpec {
  const [, name, plus, colons, dash, array] = SPEC.exec(word) ??
    call.refuse(`invalid option description: ${word}`);
  if ((array ?? syntax.defaultArray ?? syntax.association) === undefined) {
    call.refuse(`no default array defined: ${word}`);
  }
  return {
    name: `-${name.replace(/\\(.)/gs, "$1")}`,
    argument: colons === undefined ? "none" : colons === ":" ? "mandatory" : "optional",
    joined: colons !== ":" || dash === "-",
    repeats: plus === "+",
    array: array ?? syntax.defaultArray,
    alias: array !== undefined && syntax.flags.includes("M") ? `-${array}` : undefined,
  };
}

/** The spec that says how an option is stored, or `undefined` if `-M` leads in a circle. */
export function storingSpec(syntax: OptionSyntax, spec: OptionSpec): OptionSpec | undefined {
  for (let steps = 0; steps <= syntax.specs.length; steps++) {
    const next = spec.alias === undefined ? undefined : syntax.specsByName.get(spec.alias);
    if (next === undefined || next === spec) return spec;
    spec = next;
  }
  return undefined;
}
