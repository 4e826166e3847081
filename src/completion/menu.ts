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

/** Matches count from 1, or back from -1, and both ways wrap around. */
export function numberedMatch(number: number): Match {
  const { matches } = completion.list!;
  return matches.at((number >= 0 ? number - 1 : number) % matches.length)!;
}

/** Moves on by `count` matches, or back. */
export function stepMenu(count: number): void {
  const current = completion.inserted!.match;
  const stops = completion.list!.matches.filter((match) => match === current || isStop(match));
  insertMatch(stops.at((stops.indexOf(current) + count) % stops.length)!);
}
