import { assertEquals } from "@std/assert/equals";
import { parseDescription } from "../../src/text/terminfo/description.ts";
import { instantiate } from "../../src/text/terminfo/parameters.ts";

const shorts = (...values: number[]) =>
  values.map((value) => String.fromCharCode(value & 0xff, value >> 8 & 0xff)).join("");

const STANDARD = shorts(0o432, 2, 2, 2, 2, 2) + "t\0" + "\0\x01" + shorts(80, -1) + shorts(-2, 0) + "\x07\0";
const EXTENDED = shorts(1, 0, 1, 3, 9) + "\x01\0" + shorts(0) + shorts(0, 3) + "xy\0AX\0E3\0";

Deno.test("a compiled description gives its standard and extended capabilities", () => {
  assertEquals(parseDescription(STANDARD + EXTENDED), {
    flags: new Set(["am", "AX"]),
    numbers: new Map([["cols", 80]]),
    strings: new Map([["bel", "\x07"], ["E3", "xy"]]),
  });
});

Deno.test("other files and cut ones are no descriptions", () => {
  for (const content of ["", "plain text file", STANDARD.slice(0, -3)]) {
    assertEquals(parseDescription(content), undefined);
  }
});

Deno.test("parameters pass through arithmetic, conditions and formats", () => {
  assertEquals(instantiate("%i%p1%d;%p2%03d$<5>", 4, 9), "5;010");
  assertEquals(instantiate("%p1%' '%+%c%p2%Pa%ga%ga%*%2.2X%%", 1, 4), "!10%");
  const nested = "%?%p1%{1}%=%ta%e%p1%{2}%=%t%?%p2%tb%ec%;%ed%;.";
  assertEquals([[1], [2, 1], [2, 0], [3]].map((given) => instantiate(nested, ...given)), [
    "a.",
    "b.",
    "c.",
    "d.",
  ]);
});
