/** How soon dzsh and zsh answer the same keys. */
import { TimedTerminal, type Timing } from "./interactive-terminal.ts";
import { median, type Method } from "./measure.ts";
import { discardWrongResults, printHeading, printRow, ratio } from "./report.ts";
import { inTemporaryFolder, programOf } from "./workloads.ts";

export interface Scenario {
  name: string;
  zshrc: string;
  /** Fills a folder that `$DATA` names. Each shell has its own, which lasts from run to run. */
  prepare?: (folder: string) => void;
  /** Gives the samples of each row. The screen that it leaves must be the same in both shells. */
  play: (terminal: TimedTerminal) => Promise<Record<string, Timing[]>>;
}

const SHELLS = ["dzsh", "zsh"];

/** One timing for each of `keys`. */
export async function timeEach(terminal: TimedTerminal, keys: Iterable<string>): Promise<Timing[]> {
  const timings = [];
  for (const key of keys) timings.push(await terminal.time(key));
  return timings;
}

export async function compareInteraction(scenarios: Scenario[], method: Method): Promise<void> {
  if (scenarios.length > 0) printHeading("interactive", ["dzsh / zsh", ...SHELLS]);
  for (const scenario of scenarios) await inTemporaryFolder((folder) => compare(scenario, folder, method));
}

async function playOnce({ zshrc, play }: Scenario, shell: string, data: string) {
  await using terminal = new TimedTerminal({
    shell: { path: programOf(shell)!, environment: { DATA: data } },
    zshrc,
  });
  return { rows: await play(terminal), output: terminal.lines({ styles: true }).join("\n") };
}

async function compare(scenario: Scenario, folder: string, { runs, cpu }: Method): Promise<void> {
  const samples = new Map<string, number[][]>();
  const screens = new Map<string, { output: string }>();
  for (const shell of SHELLS) {
    Deno.mkdirSync(`${folder}/${shell}`);
    scenario.prepare?.(`${folder}/${shell}`);
    // This run writes the caches, and is not counted.
    screens.set(shell, await playOnce(scenario, shell, `${folder}/${shell}`));
  }
  discardWrongResults(scenario.name, screens);
  if (!screens.has("dzsh")) return;
  for (let run = 0; run < runs; run++) {
    for (const [index, shell] of SHELLS.entries()) {
      const { rows } = await playOnce(scenario, shell, `${folder}/${shell}`);
      for (const [row, timings] of Object.entries(rows)) {
        if (!samples.has(row)) samples.set(row, SHELLS.map(() => []));
        samples.get(row)![index].push(...timings.map((timing) => cpu ? timing.cpu : timing.elapsed));
      }
    }
  }
  for (const [row, byShell] of samples) {
    const times = byShell.map(median);
    printRow(`${scenario.name.split("/").at(-1)}: ${row}`, [
      ratio(times[0] / times[1]),
      ...times.map((seconds) => `${(seconds * 1000).toFixed(3)} ms`),
    ]);
  }
}
