/** Each workload in every shell that can run it. */
import { hasFailed, type Method, race } from "./measure.ts";
import { discardWrongResults, printHeading, printRow, ratio, timeAndMemory } from "./report.ts";
import { contender, INSTALLED_SHELLS, inTemporaryFolder, prepareInput, type Workload } from "./workloads.ts";

/** The same size takes zsh ten times as long on one machine as on another, by the cost of its system calls. */
const LEAST_SECONDS = 2;
const AIM_SECONDS = 2.2;

/** The workload, made larger if zsh would finish it so soon that start-up decides the result. */
export function enlarged(workload: Workload): Promise<Workload> {
  return inTemporaryFolder(async (folder) => {
    const { size } = workload;
    prepareInput(workload, size, folder);
    const results = await race([contender("zsh", workload, size)], folder, { runs: 1, cpu: false });
    const { seconds, output } = results.get("zsh")!;
    if (seconds >= LEAST_SECONDS || hasFailed(output)) return workload;
    return enlarged({ ...workload, size: Math.ceil(size * AIM_SECONDS / seconds) });
  });
}

export async function compareSpeed(workloads: Workload[], method: Method): Promise<void> {
  for (const [kind, members] of Map.groupBy(workloads, (workload) => workload.kind)) {
    printHeading(kind, ["zsh / dzsh", "ksh93 / dzsh", ...INSTALLED_SHELLS]);
    const gains = [];
    for (const workload of members) gains.push(await compareShells(workload, method));
    const mean = Math.exp(gains.reduce((sum, gain) => sum + Math.log(gain), 0) / gains.length);
    if (gains.length > 1) printRow("geometric mean", [ratio(mean), "", ...INSTALLED_SHELLS.map(() => "")]);
  }
}

/** Gives how many times as fast as zsh dzsh is. */
function compareShells(workload: Workload, method: Method): Promise<number> {
  return inTemporaryFolder(async (folder) => {
    prepareInput(workload, workload.size, folder);
    const results = await race(
      workload.shells.map((shell) => contender(shell, workload, workload.size)),
      folder,
      method,
    );
    discardWrongResults(workload.name, results);
    const gainOver = (shell: string) =>
      (results.get(shell)?.seconds ?? NaN) / (results.get("dzsh")?.seconds ?? NaN);
    const cells = INSTALLED_SHELLS.map((shell) => timeAndMemory(results.get(shell)));
    printRow(workload.name, [ratio(gainOver("zsh")), ratio(gainOver("ksh93")), ...cells]);
    return gainOver("zsh");
  });
}
