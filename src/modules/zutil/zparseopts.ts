/** `zparseopts`: finding options among the positional parameters, and storing them. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { assignAssociation, assignReference } from "../../expand/reference.ts";
import { execution } from "../../state/execution.ts";
import { setPositional } from "../../state/positional.ts";
import { getAssociation } from "../../state/values.ts";
import { type OptionSpec, type OptionSyntax, optionSyntax, storingSpec } from "./option-specs.ts";

interface Occurrence {
  /** The option as it was first given, which under `-M` may not be the name of `spec`. */
  readonly name: string;
  readonly spec: OptionSpec;
  argument: string | undefined;
}

export const zparseopts: Builtin = {
  undoable: true,
  minimumOperands: 1,
  run(call) {
    const syntax = optionSyntax(call);
    const scanner = new OptionScanner(call, syntax, execution.positional);
    const remaining = scanner.scan();
    for (const array of syntax.arrays) storeArray(syntax, array, scanner.occurrences);
    if (syntax.association !== undefined) storeAssociation(syntax, syntax.association, scanner.occurrences);
    if (syntax.flags.includes("D")) setPositional(remaining);
    return 0;
  },
};

class OptionScanner {
  readonly occurrences: Occurrence[] = [];
  private next = 0;

  constructor(
    private readonly call: Call,
    private readonly syntax: OptionSyntax,
    private readonly words: readonly string[],
  ) {}

  /** Returns the words that are left once the options are removed. */
  scan(): string[] {
    const extracts = this.syntax.flags.includes("E");
    const others: string[] = [];
    while (this.next < this.words.length) {
      const word = this.words[this.next++];
      const endsOptions = word === "-" || word === "--";
      if (!endsOptions && word[0] === "-" && (this.takeWhole(word) || this.takeStacked(word))) continue;
      if (extracts || !endsOptions) others.push(word);
      if (endsOptions || !extracts) break;
    }
    while (this.next < this.words.length) others.push(this.words[this.next++]);
    return others;
  }

  private takeWhole(word: string): boolean {
    for (const spec of this.syntax.specs) {
      if (spec.argument === "none" ? word !== spec.name : !word.startsWith(spec.name)) continue;
      this.take(spec, word.slice(spec.name.length));
      return true;
    }
    return false;
  }

  /** The letters before an unknown one count, though the word as a whole is no option. */
  private takeStacked(word: string): boolean {
    for (let offset = 1; offset < word.length; offset++) {
      const spec = this.syntax.specsByName.get(`-${word[offset]}`);
      if (spec === undefined) {
        if (!this.syntax.flags.includes("F")) return false;
        this.call.refuse(`bad option: -${word[offset] === "-" ? word.slice(offset) : word[offset]}`);
      }
      this.take(spec, word.slice(offset + 1));
      if (spec.argument !== "none") break;
    }
    return true;
  }

  private take(given: OptionSpec, restOfWord: string): void {
    const argument = given.argument === "none" ? undefined : restOfWord || this.takeArgument(given);
    const spec = storingSpec(this.syntax, given) ?? given;
    const earlier = spec.repeats
      ? undefined
      : this.occurrences.find((occurrence) => occurrence.spec === spec);
    if (earlier === undefined) this.occurrences.push({ name: given.name, spec, argument });
    else earlier.argument = argument;
  }

  private takeArgument(spec: OptionSpec): string | undefined {
    const word: string | undefined = this.words[this.next];
    if (spec.argument === "optional" && (word === undefined || word[0] === "-")) return undefined;
    this.next++;
    return word ?? this.call.refuse(`missing argument for option: ${spec.name}`);
  }
}

function storeArray(syntax: OptionSyntax, array: string, occurrences: readonly Occurrence[]): void {
  const elements: string[] = [];
  for (const { name, spec, argument } of occurrences) {
    if (spec.array !== array) continue;
    if (argument === undefined) elements.push(name);
    else if (spec.joined) elements.push(spec.name + argument);
    else elements.push(name, argument);
  }
  if (elements.length === 0 && (syntax.flags.includes("K") || isMerelyAlias(syntax, array))) return;
  assignReference(array, elements);
}

/** Under `-M`, what follows a `=` may name another spec and no array at all. */
function isMerelyAlias(syntax: OptionSyntax, array: string): boolean {
  if (!syntax.flags.includes("M")) return false;
  const name = `-${array}`;
  return syntax.specsByName.has(name) &&
    syntax.specs.some((spec) => spec.alias === name && spec.name !== name);
}

function storeAssociation(syntax: OptionSyntax, name: string, occurrences: readonly Occurrence[]): void {
  const keeps = syntax.flags.includes("K");
  if (keeps && occurrences.length === 0) return;
  const defaults = keeps ? getAssociation(name) : undefined;
  const pairs = defaults?.keys().flatMap((key) => [key, defaults.get(key) ?? ""]) ?? [];
  for (const spec of syntax.specs) {
    let value: string | undefined;
    for (const occurrence of occurrences) {
      if (occurrence.spec === spec) value = (value ?? "") + (occurrence.argument ?? "");
    }
    if (value !== undefined) pairs.push(spec.name, value);
  }
  assignAssociation(name, pairs);
}
