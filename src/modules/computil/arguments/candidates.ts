/** The arguments and options that could stand at the cursor, once the line has been read. */
import type { Expectation, Reading } from "./line-reader.ts";
import { type ArgumentSpec, takesRest } from "./specs.ts";

/**
 * The expected argument, and those that it would be if optional ones are left out. As in zsh, the count
 * of normal arguments comes from the `main` reading, whichever set the argument is in.
 */
export function candidateArguments({ argument, option }: Expectation, main: Reading): ArgumentSpec[] {
  if (!argument) return [];
  if (argument.option === undefined) return normalCandidates(argument, main);
  const found = [argument];
  let last = argument;
  while (last.kind === "optional" && last.next) found.push(last = last.next);
  const needsThisWord = last.kind === "required" && option?.placement.includes("next");
  if (needsThisWord || (last.kind !== "optional" && main.atCursor.slack === 0)) return found;
  return [...found, ...normalCandidates(main.availability.argumentAt(main.atCursor.count), main)];
}

function normalCandidates(
  first: ArgumentSpec | undefined,
  { atCursor, availability }: Reading,
): ArgumentSpec[] {
  if (first && takesRest(first)) return [first];
  const { count, slack } = atCursor;
  const found: ArgumentSpec[] = [];
  let next = first;
  for (; next && next.earliest <= count + slack && count <= next.number; next = next.next) found.push(next);
  const reachesRest = found.every(({ kind }) => kind === "optional") || (!next && couldBePast(found, count));
  return reachesRest && availability.rest ? [...found, availability.rest] : found;
}

/** Whether the word could also lie beyond the last of the normal arguments, with which `found` ends. */
function couldBePast(found: readonly ArgumentSpec[], count: number): boolean {
  const last = found.at(-1)!;
  const hasGap = last.number - found[0].number >= found.length;
  return hasGap || (last.number === count && last.earliest < count);
}

/** The name that an argument has in contexts and tags. */
export function subcontextOf(argument: ArgumentSpec): string {
  const owner = argument.option === undefined ? "argument" : `option${argument.option}`;
  return `${argument.group}${owner}-${takesRest(argument) ? "rest" : argument.number}`;
}

/**
 * `cursor` is the index of the current word when the line was read, and `isFirstWord` tells whether it
 * has since become the first of `$words`.
 */
export function offersOptions(
  { atCursor, availability }: Reading,
  place: { cursor: number; isFirstWord: boolean; afterOptionInWord: boolean },
): boolean {
  const { argument, allowsOption, sinceArgument } = atCursor;
  if (availability.options.length === 0) return false;
  if (!argument) return allowsOption;
  const mayBeLeftOut = argument.option !== undefined && argument.kind === "optional";
  if (!allowsOption && !place.afterOptionInWord && !mayBeLeftOut) return false;
  if (argument.kind === "rest-since-option") return place.cursor === sinceArgument;
  return argument.kind !== "rest-alone" || place.isFirstWord;
}
