/** A much-used pattern runs as a regular expression, and must match just as the machine does. */
import { GeneralMatcher } from "../../src/pattern/general-matcher.ts";
import { assert } from "@std/assert/assert";
import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { tiers } from "../../src/codegen/inlining.ts";
import { activeOperators } from "../../src/pattern/disabled.ts";
import { NativeMatcher } from "../../src/pattern/native-matcher.ts";
import { PatternParser } from "../../src/pattern/parser.ts";
import { Program } from "../../src/pattern/program.ts";
import { translate } from "../../src/pattern/translation.ts";
import { markPattern } from "../../src/text/marks.ts";

const UNITS = "a b . ab * ? a# [ab]## [^a]# ?(#c1,2) [0-9]## <-> <2-11> (#i)B (#I) (#s) (#e) (a|) (ab|a|1)";

function sources(depth) {
  const unit = fc.constantFrom(...UNITS.split(" "));
  const piece = depth === 0 ? unit : fc.oneof(unit, sources(depth - 1).map((inner) => `(${inner})`));
  return fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(""));
}

const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aaabbB.1120\xe9"), maxLength: 6 }), {
  minLength: 30,
  maxLength: 30,
});

function outcomes(matcher, text, groupCount) {
  const captures = () =>
    Array.from(
      { length: groupCount },
      (_, group) => [matcher.captured(group, 0), matcher.captured(group, 1)],
    );
  const found = (start) => start >= 0 && [start, matcher.end, captures()];
  return [
    matcher.matches(text) && captures(),
    found(matcher.find(text, 0, true)),
    matcher.matchName(text, false, 0),
    found(matcher.find(text, Math.min(1, text.length), true)),
  ];
}

Deno.test("regular expressions find the same matches and groups", () => {
  tiers.hotAfter = 1;
  let translated = 0;
  const agrees = (flag, source, samples) => {
    const parser = new PatternParser(markPattern(flag + source), activeOperators(true));
    const tree = parser.parseWhole(), count = parser.captureCount;
    const general = new GeneralMatcher(new Program(tree, count)), native = new NativeMatcher(tree, count);
    if (translate(tree) !== undefined) translated++;
    for (const text of samples) {
      assertEquals(outcomes(native, text, count), outcomes(general, text, count), text);
    }
  };
  fc.assert(fc.property(fc.constantFrom("", "(#b)"), sources(2), texts, agrees), { seed: 1, numRuns: 1000 });
  assert(translated > 500);
});
