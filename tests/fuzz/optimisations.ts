/** Generated code and subshells with no process change nothing that a script can see. */
import { assertEquals } from "@std/assert/equals";
import { EXECUTABLE } from "../../tools/repository.ts";
import { loopBody } from "./grammars.ts";
import { quoted, runLines, samples } from "./shells.ts";

const STATE = `show $? "$s" "$e" "$n" "$a[@]" "$z[@]" "\${(@kv)h}" "$x" "$none" \${(t)x} \${(t)n} "$@"`;

const inLoop = (body) => `for i in 1 2 3 4; do ${body}; ${STATE}; done`;

function assertSame(lines, actual, expected) {
  assertEquals(actual.length, lines.length, `the shell ended or hung at: ${lines[actual.length]}`);
  const differing = lines.map((line, index) => ({ line, actual: actual[index], expected: expected[index] }))
    .filter(({ actual, expected }) => actual !== expected || actual.includes("internal error"))
    .sort((a, b) => a.line.length - b.line.length);
  assertEquals(differing.slice(0, 5), []);
}

export function checkHotCode(seed, count) {
  const lines = samples(loopBody, seed, count).map((body) => `( ${inLoop(body)} )`);
  assertSame(lines, runLines(EXECUTABLE, lines, "", { DZSH_ALWAYS_HOT: "1" }), runLines(EXECUTABLE, lines));
}

export function checkRollback(seed, count) {
  const lines = samples(loopBody, seed, count).map((body) =>
    `: "$(eval ${quoted(inLoop(body))} 2>&-)"; ${STATE}; setopt`
  );
  const [untouched] = runLines(EXECUTABLE, [`${STATE}; setopt`]);
  assertSame(lines, runLines(EXECUTABLE, lines), lines.map(() => untouched));
}
