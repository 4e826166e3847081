/** The patterns within a matcher. Each element matches one character. */
import { codeOf, toLowerCase, toUpperCase } from "../../editor/characters.ts";
import { isInNamedClass } from "../../pattern/character-set.ts";
import { encodeUtf8 } from "../../text/characters.ts";

export type Characters = readonly string[];

/** A range of codes, or the name of a class. */
export type Member = readonly [first: number, last: number] | string;

export type Element =
  | { readonly kind: "literal"; readonly character: string }
  | { readonly kind: "any" }
  | { readonly kind: "class" | "negated" | "correspondence"; readonly members: readonly Member[] };

/** Where a character stands in a set, in which a named class takes one place. */
interface Place {
  readonly index: number;
  readonly className?: string;
}

function placeIn(members: readonly Member[], character: string): Place | undefined {
  const code = codeOf(character);
  let index = 0;
  for (const member of members) {
    if (typeof member === "string") {
      if (isInNamedClass(member, code, character, 0)) return { index, className: member };
      index++;
    } else if (code >= member[0] && code <= member[1]) return { index: index + code - member[0] };
    else index += member[1] - member[0] + 1;
  }
  return undefined;
}

export function accepts(element: Element, character: string | undefined): boolean {
  if (character === undefined) return false;
  if (element.kind === "literal") return element.character === character;
  if (element.kind === "any") return true;
  return (placeIn(element.members, character) === undefined) === (element.kind === "negated");
}

export function matchesAt(pattern: readonly Element[], text: Characters, start: number): boolean {
  for (let index = 0; index < pattern.length; index++) {
    if (!accepts(pattern[index], text[start + index])) return false;
  }
  return true;
}

/** The character in `to` that has the place of `character` in `from`. */
export function counterpart(character: string, from: Element, to: Element): string | undefined {
  if (from.kind !== "correspondence" || to.kind !== "correspondence") return undefined;
  const place = placeIn(from.members, character);
  let index = place?.index ?? -1;
  for (const member of to.members) {
    if (index < 0) break;
    if (typeof member !== "string") {
      if (index <= member[1] - member[0]) return encodeUtf8(member[0] + index);
      index -= member[1] - member[0] + 1;
    } else if (index-- === 0) {
      if (member === place!.className) return character;
      if (member === "lower" && place!.className === "upper") return toLowerCase(character);
      if (member === "upper" && place!.className === "lower") return toUpperCase(character);
    }
  }
  return undefined;
}

const isFirstIn = (element: Element, character: string): boolean =>
  element.kind !== "correspondence" || placeIn(element.members, character)!.index === 0;

/** For two characters that their elements accept. An element that is no correspondence class has one place. */
export function correspond(
  typedElement: Element,
  typed: string,
  wordElement: Element,
  word: string,
): boolean {
  if (typedElement.kind !== "correspondence" || wordElement.kind !== "correspondence") {
    return isFirstIn(typedElement, typed) && isFirstIn(wordElement, word);
  }
  const [a, b] = [placeIn(typedElement.members, typed)!, placeIn(wordElement.members, word)!];
  if (a.index !== b.index) return false;
  return a.className === b.className ||
    (a.className !== undefined && b.className !== undefined && toLowerCase(typed) === toLowerCase(word));
}
