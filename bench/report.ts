/** The tables of the benchmark, printed as Markdown a row at a time. */
import { describeDifference } from "../tests/runner/difference.ts";
import { hasFailed, type Measurement } from "./measure.ts";

const NAME_WIDTH = 36;
const CELL_WIDTH = 15;

export function printHeading(title: string, columns: string[]): void {
  console.log();
  printRow(title, columns);
  printRow("-".repeat(NAME_WIDTH), columns.map(() => ":".padStart(CELL_WIDTH, "-")));
}

export function printRow(name: string, cells: string[]): void {
  console.log(
    `| ${[name.padEnd(NAME_WIDTH), ...cells.map((cell) => cell.padStart(CELL_WIDTH))].join(" | ")} |`,
  );
}

export function timeAndMemory(measurement: Measurement | undefined): string {
  return measurement
    ? `${measurement.seconds.toFixed(3)} s ${measurement.megabytes.toFixed(0).padStart(3)} MB`
    : "";
}

export function ratio(value: number): string {
  return Number.isFinite(value) ? `${value.toFixed(2)}x` : "";
}

/** Removes the results whose output is not zsh's, since their times mean nothing, and says why. */
export function discardWrongResults(title: string, results: Map<string, { output: string }>): void {
  const expected = results.get("zsh")!.output;
  if (hasFailed(expected)) throw new Error(`${title} fails in zsh:\n${expected}`);
  for (const [name, { output }] of results) {
    if (output === expected) continue;
    results.delete(name);
    const difference = describeDifference(expected.split("\n"), output.split("\n")).slice(0, 10);
    console.error([`${title}: the output of ${name} is not that of zsh`, ...difference].join("\n    "));
    if (name.startsWith("dzsh")) Deno.exitCode = 1;
  }
}
