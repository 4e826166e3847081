/** Random patterns, matched by the compiled matchers and by their definition as sets of offsets. */
import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { compilePattern } from "../../src/pattern/pattern.ts";
import { markPattern } from "../../src/text/marks.ts";

const offsets = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

// Each model has its source, and `ends`: every offset at which a match from `start` can end.
const character = (source, members) => ({
  source,
  ends: (text, start) => start < text.length && members.includes(text[start]) ? [start + 1] : [],
});
const star = { source: "*", ends: (text, start) => offsets(start, text.length) };
const advance = (model, text, starts) => [...new Set(starts.flatMap((start) => model.ends(text, start)))];

const sequence = (items) => ({
  source: items.map((item) => item.source).join(""),
  ends: (text, start) => items.reduce((starts, item) => advance(item, text, starts), [start]),
});
const either = ([left, right]) => ({
  source: `(${left.source}|${right.source})`,
  ends: (text, start) => [...left.ends(text, start), ...right.ends(text, start)],
});
const except = ([body, excluded]) => ({
  source: `(${body.source}~${excluded.source})`,
  ends(text, start) {
    const refused = excluded.ends(text, start);
    return body.ends(text, start).filter((end) => !refused.includes(end));
  },
});
const not = (excluded) => ({ ...except([star, excluded]), source: `(^${excluded.source})` });
const repeat = ([body, [suffix, minimum, maximum]]) => ({
  source: `${/^([ab?]|\[\^a\])$/.test(body.source) ? body.source : `(${body.source})`}${suffix}`,
  ends(text, start) {
    const ends = new Set();
    for (let count = 0, reached = [start]; count <= Math.min(maximum, text.length + minimum); count++) {
      if (count >= minimum) reached.forEach((end) => ends.add(end));
      reached = advance(body, text, reached);
    }
    return [...ends];
  },
});

const simple = fc.constantFrom(character("a", "a"), character("b", "b"), star);
const unit = fc.oneof(simple, fc.constantFrom(character("?", "abc"), character("[^a]", "bc")));
const counts = fc.constantFrom(["#", 0, Infinity], ["##", 1, Infinity], ["(#c2,3)", 2, 3], [
  "(#c2,)",
  2,
  Infinity,
]);

function models(depth) {
  const inner = depth === 0 ? undefined : models(depth - 1);
  const piece = inner === undefined ? unit : fc.oneof(
    { arbitrary: unit, weight: 4 },
    fc.tuple(inner, inner).map(either),
    fc.tuple(inner, inner).map(except),
    fc.tuple(inner, counts).map(repeat),
    inner.map(not),
  );
  return fc.array(piece, { minLength: 1, maxLength: 3 }).map(sequence);
}

const texts = (maxLength) => fc.string({ unit: fc.constantFrom("a", "a", "b", "c"), maxLength, size: "max" });

function agrees(model, text) {
  const { matcher } = compilePattern(markPattern(model.source), { extended: true });
  const ends = offsets(0, text.length).map((start) => model.ends(text, start));
  const suffixes = offsets(0, text.length).filter((start) => ends[start].includes(text.length));
  assertEquals(matcher.matches(text), suffixes[0] === 0);
  assertEquals(matcher.matchFrom(text, 0, false), ends[0].length > 0 ? Math.min(...ends[0]) : -1);
  const greedy = matcher.matchFrom(text, 0, true);
  assertEquals(greedy < 0 ? ends[0].length === 0 : ends[0].includes(greedy), true);
  assertEquals(matcher.matchSuffix(text, true), suffixes[0] ?? -1);
  assertEquals(matcher.matchSuffix(text, false), suffixes.at(-1) ?? -1);
  assertEquals(matcher.find(text, 0, true), ends.findIndex((found) => found.length > 0));
}

Deno.test("patterns of literals and stars match as defined", () => {
  const wildcards = fc.array(simple, { maxLength: 7 }).map(sequence);
  fc.assert(fc.property(wildcards, texts(9), agrees), { seed: 1, numRuns: 2000 });
});

Deno.test("single sets match as defined", () => {
  const sets = fc.oneof(unit, fc.tuple(unit, counts).map(repeat));
  fc.assert(fc.property(sets, texts(6), agrees), { seed: 4, numRuns: 500 });
});

Deno.test("nested operators match as defined", () => {
  fc.assert(fc.property(models(2), texts(8), agrees), { seed: 2, numRuns: 1500 });
});

Deno.test("they still do on texts that need much backtracking", () => {
  const costly = fc.array(models(1), { minLength: 2, maxLength: 4 }).map((items) =>
    sequence(items.flatMap((item) => [star, item]))
  );
  fc.assert(fc.property(costly, texts(40), agrees), { seed: 3, numRuns: 80 });
});
