import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { Backlog } from "../../src/history/backlog.ts";
import { EntryIndex } from "../../src/history/entry-index.ts";
import { decodeEvents, encodeEvent } from "../../src/history/file-format.ts";
import { hintFor } from "../../src/history/hint.ts";
import { toBytes } from "../../src/sys/bytes.ts";

const settings = { seed: 1, numRuns: 300 };
const backlogOf = (content) => new Backlog(new EntryIndex(toBytes(content)), 1, 0);

Deno.test("any file has the same entries and prefixes, whether it is indexed or decoded", () => {
  const piece = fc.constantFrom(..."\\\n\t :;-1a\xff", ": 1:0;", ":1:-2;", "\\:", "\\\n", "a longer text");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 30 }), (content) => {
      const texts = decodeEvents(content).map(({ text }) => text);
      assertEquals(backlogOf(content).takeFrom(0).map(({ text }) => text), texts);
      const index = new EntryIndex(toBytes(content));
      for (const [entry, text] of texts.entries()) {
        assertEquals(index.sieveFor(hintFor(text, { isPrefix: true }))(entry, entry + 1), true, text);
      }
    }),
    settings,
  );
});

Deno.test("a NUL anywhere counts as damage", () => {
  const content = ": 1:0;one\n: 2:0;a longer\\\nentry\nlast";
  assertEquals(new EntryIndex(toBytes(content)).isDamaged, false);
  for (let offset = 0; offset <= content.length; offset++) {
    assertEquals(
      new EntryIndex(toBytes(`${content.slice(0, offset)}\0${content.slice(offset)}`)).isDamaged,
      true,
    );
  }
});

Deno.test("a hint changes nothing that a search finds", () => {
  const text = fc.string({ unit: fc.constantFrom(..."abB: \n\x90\xd0"), minLength: 1, maxLength: 9 });
  const search = fc.record({
    source: fc.nat(),
    start: fc.nat(3),
    length: fc.integer({ min: 1, max: 7 }),
    isPrefix: fc.boolean(),
    foldsCase: fc.boolean(),
    direction: fc.constantFrom(-1, 1),
  });
  const runs = fc.array(fc.tuple(text, fc.nat(300)), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(runs, fc.boolean(), search, (runs, extended, search) => {
      const { source, start, length, isPrefix, foldsCase, direction } = search;
      const texts = runs.flatMap(([text, gap]) => [text, ...Array(gap).fill("-")]);
      const content = texts.map((text) => encodeEvent({ text, started: 1, duration: 0 }, extended)).join("");
      const fold = (text) => foldsCase ? text.replaceAll("B", "b") : text;
      const wanted = fold(runs[source % runs.length][0]).slice(isPrefix ? 0 : start).slice(0, length);
      const holds = (text) => isPrefix ? fold(text).startsWith(wanted) : fold(text).includes(wanted);
      const found = [];
      const note = ({ number, text }) => void (holds(text) && found.push(number));
      backlogOf(content).find(-direction * Infinity, direction, note, hintFor(wanted, search));
      const expected = texts.flatMap((text, index) => holds(text) ? [index + 1] : []);
      assertEquals(found, direction < 0 ? expected.reverse() : expected);
    }),
    settings,
  );
});
