import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { decodeEvents, encodeEvent, keepOnly, separatorAfter } from "../../src/history/file-format.ts";

const byte = fc.oneof(
  fc.constantFrom(..."\\\n\0 :;\x83\xa2"),
  fc.nat(255).map((code) => String.fromCharCode(code)),
);
// With no stamp before it, zsh's format cannot tell this start from a plain colon.
const text = fc.string({ unit: byte }).filter((line) => !line.startsWith("\\:"));
const texts = fc.array(text);
const settings = { seed: 1, numRuns: 500 };

const encode = (lines, extended) =>
  lines.map((text) => encodeEvent({ number: 0, text, started: 1700000000, duration: 1, flags: 0 }, extended))
    .join("");
const decode = (content) => decodeEvents(content).map((event) => event.text);

Deno.test("any entries survive a history file", () => {
  fc.assert(
    fc.property(
      texts,
      fc.boolean(),
      (lines, extended) => assertEquals(decode(encode(lines, extended)), lines),
    ),
    settings,
  );
});

Deno.test("a file cut off anywhere keeps its whole entries, and those appended to it", () => {
  fc.assert(
    fc.property(texts, text, fc.nat(), text, (lines, torn, cut, added) => {
      const entry = encode([torn], true);
      const content = encode(lines, true) + entry.slice(0, cut % entry.length);
      const read = decode(content + separatorAfter(content.slice(-2)) + encode([added], true));
      assertEquals([read.slice(0, lines.length), read.at(-1)], [lines, added]);
    }),
    settings,
  );
});

Deno.test("trimming keeps just the chosen entries, whatever form each had", () => {
  const entries = fc.array(fc.record({ text, stamped: fc.boolean(), kept: fc.boolean() }));
  fc.assert(
    fc.property(entries, fc.boolean(), (all, extended) => {
      const content = all.map(({ text, stamped }) => encode([text], stamped)).join("");
      const bounds = [];
      const events = decodeEvents(content, { bounds }).map((event, index) => ({
        ...event,
        number: index + 1,
      }));
      const trimmed = keepOnly(content, bounds, events.filter((_, index) => all[index].kept), extended);
      assertEquals(decode(trimmed), all.filter(({ kept }) => kept).map(({ text }) => text));
    }),
    settings,
  );
});
