/** The `compctl` builtin. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { withoutBackslashes } from "../../completion/word-lists.ts";
import { hasWildcards } from "../../pattern/pattern.ts";
import { markPattern } from "../../text/marks.ts";
import { requireMatchers } from "../complete/matchers.ts";
import { Arguments } from "./arguments.ts";
import { type Definition, definitions, type Special, SPECIAL_NAMES } from "./definitions.ts";
import { Listing, simpleLetters } from "./listing.ts";

/** Where the definition for a command or a pattern is kept. */
function placeOf(word: string): { table: Map<string, Definition>; name: string } {
  return hasWildcards(markPattern(word))
    ? { table: definitions.patterns, name: word }
    : { table: definitions.commands, name: withoutBackslashes(word) };
}

/** Without a definition, the commands get the default again. */
function define(words: readonly string[], definition?: Definition): number {
  for (const { table, name } of words.map(placeOf)) {
    table.delete(name);
    if (definition !== undefined) table.set(name, definition);
  }
  return 0;
}

function defineSpecial(call: Call, { specials, definition, words }: Arguments): number {
  if (specials.length > 1) call.refuse("can't set -D, -T, and -C simultaneously");
  definitions.specials[specials[0]] = definition;
  if (words.length > 0) call.error("extraneous commands ignored");
  return 0;
}

function setMatchSpecifications(call: Call, texts: readonly string[]): number {
  for (const text of texts) requireMatchers(call, text);
  definitions.matchSpecifications = texts;
  return 0;
}

/** Given any simple flags, it lists only the definitions that start with one of them. */
function listAll(call: Call, { commandFlags, definition }: Arguments): number {
  const listing = new Listing(commandFlags.has("L"));
  const wanted = simpleLetters(definition.alternatives[0]);
  const isWanted = ({ alternatives: [{ simple }] }: Definition): boolean =>
    wanted.length === 0 || wanted.some((letter) => simple.has(letter));
  const linesFor = (table: Map<string, Definition>, names: string[]): string[] =>
    names.filter((name) => isWanted(table.get(name)!))
      .map((name) => listing.command(name, table.get(name)!, table === definitions.patterns));
  const { patterns, commands, specials } = definitions;
  const lines = [
    ...linesFor(patterns, [...patterns.keys()].reverse()),
    ...linesFor(commands, [...commands.keys()].sort()),
    ...(Object.keys(SPECIAL_NAMES) as Special[]).filter((flag) => isWanted(specials[flag]))
      .map((flag) => listing.special(flag)),
    ...listing.matchSpecifications(),
  ];
  for (const line of lines) call.writeLine(line);
  return 0;
}

function listChosen(call: Call, { words, specials, commandFlags }: Arguments): number {
  const listing = new Listing(true);
  let status = 0;
  for (const { table, name } of words.map(placeOf)) {
    const definition = table.get(name);
    if (definition === undefined) status = call.error(`no compctl defined for ${name}`);
    else call.writeLine(listing.command(name, definition, table === definitions.patterns));
  }
  for (const flag of specials) call.writeLine(listing.special(flag));
  if (commandFlags.has("M")) listing.matchSpecifications().forEach((line) => call.writeLine(line));
  return status;
}

export const compctl: Builtin = {
  keepsDoubleDash: true,
  run(call) {
    const [first, ...rest] = call.operands;
    if (first === "-M" && !rest.some((word) => word.startsWith("-"))) {
      return setMatchSpecifications(call, rest);
    }
    if (first === "+" && rest.length > 0 && !/^-./s.test(rest[0])) {
      return define(rest.slice(Number(rest[0] === "-")));
    }
    const given = new Arguments(call);
    if (given.words.length + given.specials.length === 0 && !given.commandFlags.has("M")) {
      return listAll(call, given);
    }
    if (given.commandFlags.has("L")) return listChosen(call, given);
    return given.specials.length > 0 ? defineSpecial(call, given) : define(given.words, given.definition);
  },
};
