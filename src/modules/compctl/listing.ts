/** Printing definitions, briefly or as the commands that would make them. */
import { quote } from "../../text/quote.ts";
import { printCondition } from "./conditions.ts";
import {
  ARGUMENT_FLAGS,
  type ArgumentFlag,
  type Definition,
  definitions,
  type Options,
  SIMPLE_FLAGS,
  type Special,
  SPECIAL_NAMES,
} from "./definitions.ts";

/** `-e` goes without saying, unless `-d` is there too. */
export function simpleLetters({ simple }: Options): string[] {
  return [...SIMPLE_FLAGS].filter((letter) => simple.has(letter) && (letter !== "e" || simple.has("d")));
}

function flagWords(options: Options): string[] {
  const letters = simpleLetters(options).join("").replace(/^(.*)RG/, "a$1");
  const words = letters === "" ? [] : [`-${letters}`];
  for (const letter of Object.keys(ARGUMENT_FLAGS) as ArgumentFlag[]) {
    const value = options.values[letter];
    if (value !== undefined) {
      words.push(letter === "t" ? `-t${value}` : `-${letter} ${quote(value, "readable")}`);
    }
  }
  const { history } = options;
  return history ? [...words, `-H ${history.lines} ${quote(history.pattern, "readable")}`] : words;
}

export class Listing {
  constructor(private readonly asCommands: boolean) {}

  command(name: string, definition: Definition, isPattern: boolean): string {
    const spelt = quote(isPattern ? name : quote(name, "backslash"), "readable");
    if (!this.asCommands) return [spelt, ...this.words(definition)].join(" ");
    return ["compctl", ...this.words(definition), .../^[-+]/.test(name) ? ["-"] : [], spelt].join(" ");
  }

  special(flag: Special): string {
    const start = this.asCommands ? `compctl -${flag}` : SPECIAL_NAMES[flag];
    return [start, ...this.words(definitions.specials[flag])].join(" ");
  }

  matchSpecifications(): string[] {
    const texts = definitions.matchSpecifications.map((text) => quote(text, "single"));
    return texts.length === 0 ? [] : [[this.asCommands ? "compctl -M" : "MATCH", ...texts].join(" ")];
  }

  private words({ alternatives, endsWithDefault }: Definition): string[] {
    const words = alternatives.flatMap((options) => [...flagWords(options), ...this.extension(options), "+"]);
    return endsWithDefault ? words : words.slice(0, -1);
  }

  private extension({ extended }: Options): string[] {
    const words = extended.flatMap((
      { condition, definition },
      index,
    ) => [index === 0 ? "-x" : "-", quote(printCondition(condition), "single"), ...this.words(definition)]);
    return this.asCommands && words.length > 0 ? [...words, "--"] : words;
  }
}
