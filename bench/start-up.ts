/** Start-up, beside zsh and beside an empty program that is compiled as dzsh is. */
import { join } from "@std/path/join";
import { compile } from "../tools/build/compile.ts";
import { type Method, race } from "./measure.ts";
import { discardWrongResults, printHeading, printRow, ratio, timeAndMemory } from "./report.ts";
import { inTemporaryFolder, programOf } from "./workloads.ts";

export const START_UPS = [
  { name: "start-up/empty-command", flags: ["-fc", ":"], onTerminal: false },
  { name: "start-up/prompt-with-compinit", flags: ["-d"], onTerminal: true },
];

/** Leaves as soon as the first prompt is drawn. Each shell keeps a dump file of its own. */
const ZSHRC = `autoload -Uz compinit
compinit -d ~/.zcompdump-\${DZSH_VERSION:-zsh} || exit 1
zle-line-init() { exit 0 }
zle -N zle-line-init
`;

/** A start is short, so it takes more runs to steady its median. */
const RUNS_FACTOR = 7;

export async function compareStartUp(startUps: typeof START_UPS, method: Method): Promise<void> {
  if (startUps.length === 0) return;
  await inTemporaryFolder(async (folder) => {
    const empty = join(folder, "empty");
    Deno.writeTextFileSync(`${empty}.js`, "");
    compile(`${empty}.js`, empty);
    Deno.writeTextFileSync(join(folder, ".zshrc"), ZSHRC);
    printHeading("start-up", ["time / empty", "memory / empty", "dzsh", "empty program", "zsh"]);
    for (const { name, flags, onTerminal } of startUps) {
      const programs = Object.entries({ dzsh: programOf("dzsh")!, empty, zsh: programOf("zsh")! });
      const contenders = programs.map(([name, program]) => ({
        name,
        command: [program, ...flags],
        onTerminal,
      }));
      await race(contenders, folder, { ...method, runs: 1 }); // Writes the dump files.
      const results = await race(contenders, folder, { ...method, runs: method.runs * RUNS_FACTOR });
      discardWrongResults(name, results);
      const overEmpty = (key: "seconds" | "megabytes") =>
        ratio((results.get("dzsh")?.[key] ?? NaN) / results.get("empty")![key]);
      printRow(name, [
        overEmpty("seconds"),
        overEmpty("megabytes"),
        ...programs.map(([name]) => timeAndMemory(results.get(name))),
      ]);
    }
  });
}
