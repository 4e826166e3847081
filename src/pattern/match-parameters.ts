/** The parameters that `(#m)` and `(#b)` set. */
import { assignArray, assignNumber, assignScalar, warnOfScope } from "../state/assignment.ts";
import { isSet, Option } from "../state/options.ts";
import { type Parameter, Type, type Value } from "../state/parameter.ts";
import { plainParameter } from "../state/plain-access.ts";
import { type Binding, bindingOf } from "../state/scope.ts";
import { isSingleByte } from "../text/characters.ts";
import { charset } from "../text/locale.ts";
import { sizeAt } from "./character-set.ts";
import type { Matcher } from "./matcher.ts";

/** Looking through text up to this long costs less than counting its characters. */
const SHORT_TEXT = 256;

const WHOLE = { text: bindingOf("MATCH"), begin: bindingOf("MBEGIN"), end: bindingOf("MEND") };
const GROUPS = { text: bindingOf("match"), begin: bindingOf("mbegin"), end: bindingOf("mend") };

/** The last offset counted, since the matches of a global substitution come in order. */
const counted = { text: "", offset: 0, characters: 0 };

/** The number of characters before a byte offset. */
export function charactersBefore(text: string, offset: number): number {
  if (!charset.multibyte) return offset;
  if (text !== counted.text || offset < counted.offset) counted.offset = counted.characters = 0;
  let { offset: at, characters } = counted;
  for (; at < offset; at += sizeAt(text, at, true)) characters++;
  counted.text = text;
  counted.offset = at;
  return counted.characters = characters;
}

function assign<T extends Value>(
  binding: Binding,
  type: Type,
  store: (binding: Binding, value: T) => Parameter,
  value: T,
): void {
  const earlier = binding.parameter, plain = plainParameter(binding);
  if (plain?.type === type) plain.value = value;
  else warnOfScope(store(binding, value), earlier);
}

export function setMatchParameters(text: string, start: number, end: number): void {
  const base = isSet(Option.KshArrays) ? 0 : 1;
  assign(WHOLE.text, Type.Scalar, assignScalar, text.slice(start, end));
  assign(WHOLE.begin, Type.Integer, assignNumber, charactersBefore(text, start) + base);
  assign(WHOLE.end, Type.Integer, assignNumber, charactersBefore(text, end) + base - 1);
}

export function setGroupParameters(text: string, matcher: Matcher, groupCount: number): void {
  const base = isSet(Option.KshArrays) ? 0 : 1;
  const texts = new Array<string>(groupCount),
    begins = new Array<string>(groupCount),
    ends = new Array<string>(groupCount);
  const countsBytes = matcher.foundInAscii || (text.length < SHORT_TEXT && isSingleByte(text));
  for (let group = 0; group < groupCount; group++) {
    const start = matcher.captured(group, 0);
    const end = matcher.captured(group, 1);
    texts[group] = end < 0 ? "" : text.slice(start, end);
    begins[group] = end < 0 ? "-1" : `${(countsBytes ? start : charactersBefore(text, start)) + base}`;
    ends[group] = end < 0 ? "-1" : `${(countsBytes ? end : charactersBefore(text, end)) + base - 1}`;
  }
  assign(GROUPS.text, Type.Array, assignArray, texts);
  assign(GROUPS.begin, Type.Array, assignArray, begins);
  assign(GROUPS.end, Type.Array, assignArray, ends);
}
