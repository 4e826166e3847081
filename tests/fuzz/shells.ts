/** Runs many generated lines in one start of a shell. */
import fc from "fast-check";
import { VALUES } from "./grammars.ts";

const SEPARATOR = "\x1e";
export const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;

export const samples = (grammar, seed, numRuns) => [...new Set(fc.sample(grammar, { seed, numRuns }))];

/** Each line's output and errors. The shell has no `PATH` and no glob qualifiers, and runs in an empty folder. */
export function runLines(program, lines, options = "", environment = {}) {
  const folder = Deno.makeTempDirSync({ prefix: "dzsh-fuzz-" });
  const script = [
    `exec 2>&1; path=(); setopt extendedglob noglob ${options}; show() { print -rn -- "$#:\${(j:|:)@}" }`,
    `try() { local line="$1"; ${VALUES}; eval "$line"; print -n '${SEPARATOR}' }`,
    ...lines.map((line) => `try ${quoted(line)}`),
  ];
  try {
    Deno.writeTextFileSync(`${folder}/script`, script.join("\n"));
    const { stdout } = new Deno.Command("timeout", {
      args: ["300", program, "-f", "script"],
      cwd: folder,
      env: { LANG: "C.UTF-8", PATH: "/usr/bin:/bin", ...environment },
      clearEnv: true,
    }).outputSync();
    return new TextDecoder().decode(stdout).split(SEPARATOR).slice(0, -1);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
