/** A quick first test that rules out most of the words that cannot match, and none that can. */
import { accepts } from "./elements.ts";
import { type Matcher, standsFor } from "./specification.ts";

/** Up to the first character that quoting could add or change. */
export const ordinaryStart = (text: string): string => /^[\w./:@%+-]*/.exec(text)![0];

const ASCII = Array.from({ length: 0x80 }, (_, code) => String.fromCharCode(code));

const swapsOneCharacter = ({ typed, word }: Matcher): boolean =>
  typed.length === 1 && typeof word !== "string" && word.length === 1;

/** The members of a class with all that a word may have for a typed character, unless it may have nothing. */
function spellings(character: string, matchers: readonly Matcher[]): string | undefined {
  const involved = matchers.filter(({ typed }) => typed.some((element) => accepts(element, character)));
  if (!involved.every(swapsOneCharacter)) return undefined;
  const escape = (member: string): string => `\\x${member.charCodeAt(0).toString(16).padStart(2, "0")}`;
  if (involved.length === 0) return escape(character);
  const others = ASCII.filter((other) =>
    involved.some((matcher) => standsFor(matcher, [character], 0, [other], 0))
  );
  return [character, ...others].map(escape).join("");
}

/** Whether the matcher could let the word have more characters than were typed, or fewer. */
function shifts(matcher: Matcher, typed: string): boolean {
  const { side, anchor } = matcher;
  const lacksAnchor = side === "right" &&
    (anchor.length === 0 || ![...typed].some((character) => accepts(anchor[0], character)));
  return !swapsOneCharacter(matcher) && !(lacksAnchor && matcher.typed.length + anchor.length <= 1);
}

/** It is for words that are not quoted yet. One that has more than ASCII is let through for the matchers to judge. */
export function sieveFor(prefix: string, matchers: readonly Matcher[]): RegExp | undefined {
  const typed = ordinaryStart(prefix);
  if (typed === "") return undefined;
  const classes = [...typed].flatMap((character) => spellings(character, matchers) ?? []);
  const skips = classes.length < typed.length || matchers.some((matcher) => shifts(matcher, typed));
  const steps = classes.map((members) => skips ? `[^${members}]*[${members}]` : `\\\\?[${members}]`);
  return new RegExp(`^${steps.join("")}${matchers.length > 0 ? "|[^ -~]" : ""}`);
}
