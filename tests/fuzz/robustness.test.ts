import { checkBuiltins } from "./builtins.ts";
import { checkFormat, FORMATS } from "./formats.ts";
import { checkHotCode, checkRollback } from "./optimisations.ts";
import { checkCommands, checkLanguage, LANGUAGES } from "./robustness.ts";

const SEED = 1;

Deno.test("commands parse or give a syntax error, and print back stably", () => checkCommands(SEED, 5000));

for (const name of Object.keys(LANGUAGES)) {
  Deno.test(`malformed ${name} cannot break the shell`, () => checkLanguage(name, SEED, 1000));
}

for (const name of Object.keys(FORMATS)) {
  Deno.test(`malformed ${name} are read or refused`, () => checkFormat(name, SEED, 2000));
}

Deno.test("odd arguments cannot break a builtin", () => checkBuiltins(SEED, 300));
Deno.test("generated code does what the closures do", () => checkHotCode(SEED, 400));
Deno.test("a subshell with no process leaves nothing changed", () => checkRollback(SEED, 400));
