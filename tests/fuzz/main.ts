/** `make fuzz ARGS='SEED COUNT'`: the robustness tests at length, and then a comparison with the real zsh. */
import { EXECUTABLE } from "../../tools/repository.ts";
import { checkBuiltins } from "./builtins.ts";
import { checkFormat, FORMATS } from "./formats.ts";
import { arithmetic, expansion, patternMatch } from "./grammars.ts";
import { knownFault } from "./known-faults.ts";
import { checkHotCode, checkRollback } from "./optimisations.ts";
import { checkCommands, checkLanguage, LANGUAGES } from "./robustness.ts";
import { runLines, samples } from "./shells.ts";

const [seed = Date.now() % 1e6, count = 20_000] = Deno.args.map(Number);
const MOST_SHOWN = 25;
let failures = 0;

function attempt(name, check) {
  try {
    check();
    console.log(`ok: ${name}`);
  } catch (error) {
    failures++;
    console.log(`FAILED: ${name}: ${error.message ?? error.messages}`);
  }
}

/** Where both shells report an error, its wording is not compared. */
function compare(name, grammar, toLine, options = "") {
  const lines = samples(grammar, seed, count).map(toLine);
  const [ours, theirs] = [EXECUTABLE, "zsh"].map((program) => runLines(program, lines, options));
  const essence = (output) => output?.replace(/^\(eval\):.*\n/s, "error");
  const differing = lines.map((line, index) => ({ line, zsh: theirs[index], dzsh: ours[index] }))
    .filter(({ zsh, dzsh }) => zsh !== undefined && essence(zsh) !== essence(dzsh))
    .sort((a, b) => a.line.length - b.line.length);
  console.log(`${name}: ${differing.length} of ${theirs.length} differ from zsh`);
  const byFault = Map.groupBy(differing, ({ line }) => knownFault(line));
  for (const [fault, { length }] of byFault) {
    if (fault) console.log(`  ${length} may be zsh's fault: ${fault}`);
  }
  for (const { line, zsh, dzsh } of byFault.get(undefined)?.slice(0, MOST_SHOWN) ?? []) {
    console.log(`  ${line}\tzsh ${JSON.stringify(zsh)}\tdzsh ${JSON.stringify(dzsh)}`);
  }
}

console.log(`seed ${seed}`);
attempt("commands", () => checkCommands(seed, count * 5));
for (const name of Object.keys(LANGUAGES)) attempt(name, () => checkLanguage(name, seed, count));
for (const name of Object.keys(FORMATS)) attempt(name, () => checkFormat(name, seed, count));
attempt("builtins", () => checkBuiltins(seed, Math.ceil(count / 5)));
attempt("hot code", () => checkHotCode(seed, count));
attempt("rollback", () => checkRollback(seed, count));
compare("expansions", expansion, (word) => `show ${word}`);
compare("expansions with SH_WORD_SPLIT", expansion, (word) => `show ${word}`, "shwordsplit");
compare("expansions in an assignment", expansion, (word) => `local v=${word}; show "$v"`);
compare("arithmetic", arithmetic, (expression) => `show $(( ${expression} ))`);
compare("patterns", patternMatch, (test) => `${test}; show $?`);
Deno.exit(failures === 0 ? 0 : 1);
