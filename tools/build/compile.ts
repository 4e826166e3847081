import { runCommand } from "./command.ts";
import { packHeap } from "./heap-layout.ts";
import { findRuntime, targetOf } from "./runtime.ts";

export const V8_FLAGS = "--v8-flags=" + [
  // One thread makes `fork` safe.
  "--single-threaded",
  // In kB, which fits under the usual limit of 8 MiB.
  "--stack-size=7000",
  // In MB. A small nursery stays in the processor's cache, and has few pages to fault in or to fork.
  "--max-semi-space-size=1",
  // The digits of recent numbers are kept, and so copied by each collection of the nursery. It must exceed 128.
  "--smi-string-cache-size=256",
  // What the parser makes lasts at start-up, but not in `eval`, where making it old at once would cost dearly.
  "--no-allocation-site-pretenuring",
  // The optimising compilers stop the script while they work, so they wait for code that is hot enough to repay it.
  "--invocation-count-for-maglev=2000",
  "--invocation-count-for-turbofan=300000",
  // Byte code that has been dropped would have to be compiled from source, in the middle of a keystroke.
  "--no-flush-bytecode",
  // Most regular expressions run only a few times, and no source is compiled twice.
  "--regexp-tier-up-ticks=20",
  "--no-compilation-cache",
  // For src/sys/heap.ts.
  "--expose-gc",
].join(",");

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
  if (runtime.architecture === "x86_64" && !packHeap(output)) {
    console.error("note: this runtime's heap could not be packed, so forks will be slower");
  }
}
