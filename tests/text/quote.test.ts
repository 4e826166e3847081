import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { quote, unquote } from "../../src/text/quote.ts";

const byte = fc.oneof(
  fc.constantFrom(..."'\"\\$`()\n\0 07"),
  fc.nat(255).map((code) => String.fromCharCode(code)),
);

for (const style of ["backslash", "single", "double", "dollar", "minimal", "readable"] as const) {
  Deno.test(`any bytes survive ${style} quoting`, () => {
    fc.assert(
      fc.property(fc.string({ unit: byte }), (text) => assertEquals(unquote(quote(text, style)), text)),
      { seed: 1, numRuns: 500 },
    );
  });
}
