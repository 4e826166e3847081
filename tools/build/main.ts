/** Builds build/dzsh, for this machine. */
import { EXECUTABLE } from "../repository.ts";
import { buildExecutable } from "./executable.ts";
import { findRuntime } from "./runtime.ts";

try {
  const started = new Date();
  await buildExecutable(EXECUTABLE, findRuntime());
  // A file that was edited during the build must count as newer than its result.
  Deno.utimeSync(EXECUTABLE, started, started);
} catch (error) {
  console.error(`build: ${(error as Error).message}`);
  Deno.exit(1);
}
