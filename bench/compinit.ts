/** What `compinit` adds to a shell's run, with and without a dump file. */
import { type Method, race } from "./measure.ts";
import { printHeading, printRow, ratio } from "./report.ts";
import { inTemporaryFolder, programOf } from "./workloads.ts";

export const COMPINIT = { name: "start-up/compinit" };

/** An interactive shell has the editor anyway. */
const PRELUDE = "zmodload zsh/zle; autoload -Uz compinit";
const RUNS_FACTOR = 7;

export async function compareCompinit(method: Method): Promise<void> {
  const contenders = ["dzsh", "zsh"].flatMap((shell) =>
    Object.entries({ alone: ":", scan: "compinit -D", dump: `compinit -d ./${shell}.dump` }).map((
      [kind, command],
    ) => ({ name: `${shell} ${kind}`, command: [programOf(shell)!, "-fc", `${PRELUDE}; ${command}`] }))
  );
  await inTemporaryFolder(async (folder) => {
    await race(contenders, folder, { ...method, runs: 1 }); // Writes the dump files.
    const results = await race(contenders, folder, { ...method, runs: method.runs * RUNS_FACTOR });
    for (const [name, { output }] of results) if (output !== "") throw new Error(`${name}: ${output}`);
    const added = (shell: string, kind: string) =>
      results.get(`${shell} ${kind}`)!.seconds - results.get(`${shell} alone`)!.seconds;
    const times = ["dzsh", "zsh"].flatMap((shell) => [added(shell, "scan"), added(shell, "dump")]);
    printHeading("time added", [
      "scan / zsh dump",
      "dzsh, no dump",
      "dzsh, dump",
      "zsh, no dump",
      "zsh, dump",
    ]);
    printRow(COMPINIT.name, [ratio(times[0] / times[3]), ...times.map((time) => `${time.toFixed(3)} s`)]);
  });
}
