import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { expectedOfCase } from "./cases.ts";
import { describeDifference } from "./difference.ts";
import { encodeKeys, splitKeys } from "./keys.ts";
import { formatTestFile, parseTestFile, sectionText, textSection } from "./test-file.ts";

Deno.test("any output survives being written to a test file", () => {
  const byte = fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code));
  const awkward = fc.constantFrom(
    "\n",
    "\n### ",
    "\n--- stdout\n",
    "\\",
    "\\x41",
    "\xc3\xa9",
    "\xef\xbb\xbf",
    "a",
  );
  const outputs = fc.string({ unit: fc.oneof(byte, awkward) });
  const survives = (output: string) => {
    const sections = expectedOfCase([textSection("stdout", output)]);
    const test = { name: "case", line: 1, dzshOnly: false, body: [":"], sections };
    const { tests } = parseTestFile(formatTestFile({ preamble: [], tests: [test, test] }));
    assertEquals(tests.map(({ sections }) => sections[0] ? sectionText(sections[0]) : ""), [output, output]);
  };
  fc.assert(fc.property(outputs, survives), { seed: 1, numRuns: 500 });
});

Deno.test("keys are split so that none is typed ahead of a command", () => {
  assertEquals(splitKeys("a<Enter>b<Tab><Tab>c<C-c><C-x><C-e>"), [
    "a<Enter>",
    "b<Tab>",
    "<Tab>",
    "c",
    "<C-c>",
    "<C-x><C-e>",
  ]);
  assertEquals(splitKeys("<Paste>a<Enter>b</Paste><Enter>"), ["<Paste>a<Enter>b</Paste><Enter>"]);
});

Deno.test("key names become what xterm sends, and other text stays", () => {
  assertEquals(
    encodeKeys("<C-a><M-b><M-C-h><M->><C-Space><Up><xff>", false),
    "\x01\x1bb\x1b\x08\x1b>\0\x1b[A\xff",
  );
  assertEquals(encodeKeys("<Up>cat <in >out<lt>Tab>", true), "\x1bOAcat <in >out<Tab>");
});

Deno.test("a difference marks only the lines that changed", () => {
  assertEquals(describeDifference(["a", "b", "c"], ["a", "x", "c", "d"]), [
    "  a",
    "- b",
    "+ x",
    "  c",
    "+ d",
  ]);
});
