/** Adding the options that `_arguments` found possible, or the letters that can join a word of them. */
import { specials } from "../../../../completion/specials.ts";
import { splitCharacters } from "../../../../text/characters.ts";
import { ask, local, run, type Words } from "../shell.ts";

/** Entries of the form `name:description`, by where the option's argument goes. */
export interface OptionLists {
  readonly next: Words;
  readonly direct: Words;
  readonly either: Words;
  readonly equal: Words;
}

interface Stacking {
  /** No argument has begun within the word. */
  readonly hasRoom: boolean;
  /** `-w` or `-W`: letters can follow one that takes an argument. */
  readonly stacksAfterArgument: boolean;
}

function offerNames({ next, direct, either, equal }: OptionLists): void {
  const matching = ["-M", ...ask(["comparguments", "-M"]).answers[0]];
  local("__next", next.concat(either));
  local("__direct", [...direct]);
  local("__equal", [...equal]);
  const groups = [["__next"], ["--", "__direct", "-S", ""], ["--", "__equal", "-qS="]];
  run(["_describe", "-O", "option", ...groups.flatMap((group) => group.concat(matching))]);
}

const nameOf = (entry: string): string => entry.split(":", 1)[0];
const isLetter = (entry: string): boolean => entry[1] !== "-" && splitCharacters(nameOf(entry)).length === 2;

/** `omitted` is a letter that is not to be offered. */
function offerLetters({ next, direct, either, equal }: OptionLists, omitted: string | undefined): void {
  const { PREFIX, SUFFIX } = specials;
  const known = next.concat(direct, either, equal).filter((entry) =>
    entry.startsWith((PREFIX + SUFFIX).charAt(0))
  );
  const letters = known.filter((entry) => isLetter(entry) && nameOf(entry).slice(1) !== omitted);
  local("__letters", letters);
  local("__stacked", letters.map((entry) => PREFIX + nameOf(entry).slice(1)));
  local(
    "__longer",
    known.filter((entry) => !isLetter(entry) && (PREFIX.startsWith("--") || !entry.startsWith("--"))),
  );
  run(["_describe", "-O", "option", "__letters", "__stacked", "-S", "", "--", "__longer"]);
}

export function offerOptions(options: OptionLists, { hasRoom, stacksAfterArgument }: Stacking): void {
  const { status, answers: [[ending]] } = ask(["comparguments", "-s"]);
  const word = specials.PREFIX + specials.SUFFIX;
  if (!hasRoom || status !== 0) offerNames(options);
  else if (ending === "") offerLetters(options, undefined);
  else if (stacksAfterArgument) offerLetters(options, splitCharacters(word).at(-1));
  else {
    local("expl");
    run(["_wanted", "options", "expl", "option", "compadd", "-Q", "--", word]);
  }
}
