/**
 * A workload is a script in workloads/<kind>/. Its extension tells which shells can run it, its `# size:`
 * line gives its `$1`, and a `.setup` script of the same name makes its input files, untimed.
 */
import { join } from "@std/path/join";
import { relative } from "@std/path/relative";
import { runCommand } from "../tools/build/command.ts";
import { EXECUTABLE, exists, filesUnder, findProgram, ROOT } from "../tools/repository.ts";
import type { Contender } from "./measure.ts";

export interface Workload {
  /** `kind/script` */
  name: string;
  kind: string;
  path: string;
  size: number;
  shells: string[];
}

const FOLDER = join(ROOT, "bench/workloads");

const SHELLS_BY_EXTENSION: Record<string, string[]> = {
  sh: ["dzsh", "zsh", "ksh93", "bash", "dash"],
  ksh: ["dzsh", "zsh", "ksh93", "bash"],
  zsh: ["dzsh", "zsh"],
};

export const programOf = (shell: string): string | undefined =>
  shell === "dzsh" ? EXECUTABLE : findProgram(shell);
export const INSTALLED_SHELLS: string[] = SHELLS_BY_EXTENSION.sh.filter(programOf);

export function findWorkloads(): Workload[] {
  return filesUnder(FOLDER).filter((path) => !path.endsWith(".setup")).map((path) => {
    const [name, extension] = relative(FOLDER, path).split(".");
    const size = Number(/^# size: (\d+)/m.exec(Deno.readTextFileSync(path))![1]);
    const shells = SHELLS_BY_EXTENSION[extension].filter((shell) => INSTALLED_SHELLS.includes(shell));
    return { name, kind: name.split("/")[0], path, size, shells };
  });
}

export function contender(shell: string, workload: Workload, size: number): Contender {
  const flags = shell.endsWith("zsh") ? ["-f"] : [];
  return { name: shell, command: [programOf(shell)!, ...flags, workload.path, String(size)] };
}

export function prepareInput(workload: Workload, size: number, folder: string): void {
  const setup = join(FOLDER, `${workload.name}.setup`);
  if (exists(setup)) runCommand("sh", [setup, String(size)], { cwd: folder });
}

export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = Deno.makeTempDirSync({ prefix: "dzsh-bench-" });
  try {
    return await work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
