/** Menu completion: inserting one match after another. */
import { insertMatch, withBraces } from "./insertion.ts";
import { isListed, type Match } from "./matches.ts";
import { completion } from "./state.ts";

/** Once a match within braces has been accepted, only those can follow that agree with it before the brace. */
export function isAvailable(match: Match): boolean {
  const { acceptedStem } = completion;
  return acceptedStem === undefined || match.kind === "all" || withBraces(match).stem === acceptedStem;
}

const isStop = (match: Match): boolean =>
  match.kind === "all" ||
  (match.kind === "word" && (match.text !== "" || isListed(match)) && isAvailable(match));

/** Matches count from 1, or back from -1, and both ways wrap around. A filler passes its turn on. */
export function numberedMatch(number: number): Match {
  const { matches } = completion.list!;
  let index = number >= 0 ? number - 1 : number;
  const current = (): Match => matches.at(index % matches.length)!;
  for (let left = matches.length; left > 0 && current().kind === "filler"; left--) {
    index += number > 0 ? 1 : -1;
  }
  return current();
}

/** Moves on by `count` matches, or back. */
export function stepMenu(count: number): void {
  const current = completion.inserted!.match;
  const stops = completion.list!.matches.filter((match) => match === current || isStop(match));
  insertMatch(stops.at((stops.indexOf(current) + count) % stops.length)!);
}
