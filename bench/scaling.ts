/** How time and memory grow with ten times the data. zsh checks the smaller run, being quadratic in some. */
import { hasFailed, type Method, race } from "./measure.ts";
import { discardWrongResults, printHeading, printRow, ratio, timeAndMemory } from "./report.ts";
import { contender, inTemporaryFolder, prepareInput, type Workload } from "./workloads.ts";

const FACTOR = 10;

export async function compareSizes(workloads: Workload[], method: Method): Promise<void> {
  if (workloads.length === 0) return;
  printHeading("scaling", ["time grows", "memory grows", "dzsh", `dzsh, ${FACTOR} times`, "zsh"]);
  for (const workload of workloads) {
    await inTemporaryFolder((folder) => compareSize(workload, folder, method));
  }
}

async function compareSize(workload: Workload, folder: string, method: Method): Promise<void> {
  const { name, size } = workload;
  for (const each of [size, size * FACTOR]) prepareInput(workload, each, folder);
  const larger = { ...contender("dzsh", workload, size * FACTOR), name: "larger" };
  const results = await race(
    [contender("dzsh", workload, size), larger, contender("zsh", workload, size)],
    folder,
    method,
  );
  const large = results.get("larger")!;
  results.delete("larger");
  discardWrongResults(name, results);
  const small = results.get("dzsh");
  if (!small) return;
  if (hasFailed(large.output)) {
    console.error(`${name}: dzsh fails at ${FACTOR} times the size:\n${large.output}`);
    Deno.exitCode = 1;
    return;
  }
  const growth = [ratio(large.seconds / small.seconds), ratio(large.megabytes / small.megabytes)];
  printRow(name, [...growth, ...[small, large, results.get("zsh")].map(timeAndMemory)]);
}
