/** No damage makes a reader of the shell's files and specifications throw or hang. */
import fc from "fast-check";
import { BadSpecification, parseMatchers } from "../../src/completion/matching/specification.ts";
import { decodeEvents } from "../../src/history/file-format.ts";
import { parseDescription } from "../../src/text/terminfo/description.ts";
import { instantiate } from "../../src/text/terminfo/parameters.ts";
import { soup } from "./grammars.ts";
import { samples } from "./shells.ts";

const shorts = (values) =>
  values.map((value) => String.fromCharCode(value & 0xff, value >> 8 & 0xff)).join("");

/** Small counts and offsets after a true magic number, so that most files get past the header. */
const description = fc.tuple(
  fc.constantFrom(0o432, 0o1036),
  fc.array(fc.oneof({ arbitrary: fc.integer({ min: -2, max: 4 }), weight: 9 }, fc.nat(0xffff)), {
    maxLength: 60,
    size: "max",
  }),
).map(([magic, rest]) => shorts([magic, ...rest]));

function readMatchers(text) {
  try {
    parseMatchers(text);
  } catch (thrown) {
    if (!(thrown instanceof BadSpecification)) throw thrown;
  }
}

/** For each format: its texts, and what reads one. */
export const FORMATS = {
  "matcher specifications": [
    soup("m: M: l: L: r: R: b: E: x: | || = = * ** ? [ ] { } [: :] upper a-z - ^ \\ ␣ a \xc3\xa9 \xff"),
    readMatchers,
  ],
  "history files": [
    soup(":␣ 1700000000 99999999999999999999 : ; 0 - \n \n \\ \\\n \0 \x83 \xa2 \r a", 24),
    decodeEvents,
  ],
  "terminfo files": [description, parseDescription],
  "terminfo strings": [
    soup("% %p1 %p9 %d %s %c %i %l %? %t %e %; %{ } %' %P %g a %/ %m %+ %! : - . 0 99 x $< >"),
    (text) => instantiate(text, 3, 0),
  ],
};

export function checkFormat(name, seed, count) {
  const [grammar, read] = FORMATS[name];
  for (const text of samples(grammar, seed, count)) {
    try {
      read(text);
    } catch (cause) {
      throw new Error(`reading ${JSON.stringify(text)}: ${cause}`, { cause });
    }
  }
}
