import { runCommand } from "./command.ts";
import { findRuntime, targetOf } from "./runtime.ts";

/**
 * One thread makes `fork` safe; the stack size, in kB, fits under the usual limit of 8 MiB. With one
 * thread the last tier of the compiler stops the script while it works, so it waits for code that is very hot.
 */
export const V8_FLAGS =
  "--v8-flags=--single-threaded,--stack-size=7000,--max-semi-space-size=1,--invocation-count-for-turbofan=300000";

/** Keeps the repository's configuration, and its node_modules, out of a program. */
const ISOLATION = { flags: ["--no-config", "--no-npm", "--no-lock"], env: { DENO_NO_PACKAGE_JSON: "1" } };

/** Deno's own code cache is off: it is read from the shared temporary folder, whoever wrote it. */
export function compile(
  program: string,
  output: string,
  runtime = findRuntime(),
): void {
  runCommand(Deno.execPath(), [
    ...["compile", "--allow-all", "--no-check", "--no-code-cache", V8_FLAGS, ...ISOLATION.flags],

    ...["--target", targetOf(runtime.architecture), "--output", output, program],
  ], { env: { ...ISOLATION.env, DENORT_BIN: runtime.path } });
}
