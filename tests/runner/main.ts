/** The command line of tests/run. */
import { parseArgs } from "@std/cli/parse-args";
import { basename } from "@std/path/basename";
import { join } from "@std/path/join";
import { resolve } from "@std/path/resolve";
import { exists, filesUnder, findProgram, ROOT } from "../../tools/repository.ts";
import { encodeUtf8 } from "./bytes.ts";
import { DZSH, type Shell } from "./sandbox.ts";
import { DEFAULT_TIMEOUT } from "./script.ts";
import { killOpenSessions } from "./session.ts";
import { runSuite } from "./suite.ts";
import { runUnitTests } from "./unit-tests.ts";

const USAGE = `usage: tests/run [OPTION]... [PATH]...

Runs tests on build/dzsh. A PATH is a file, a folder, or a part of a test file's path.

  -n, --name TEXT      only tests whose name contains TEXT
      --verify         run cases and screens on the real zsh
      --record         write what the real zsh does into the test files
      --record-dzsh    write what dzsh does into the tests marked [dzsh only]
      --own-functions  give the real zsh only our functions/ and completions/ as its fpath
      --shell PATH     use this executable
  -j, --jobs N         tests at a time (default: one for each processor)
      --timeout N      seconds for one case, or one step of a screen test (default: ${DEFAULT_TIMEOUT / 1000})
  -q, --quiet          name tests without showing their differences`;

const options = parseArgs(Deno.args, {
  boolean: ["verify", "record", "record-dzsh", "own-functions", "quiet", "help"],
  string: ["name", "shell", "jobs", "timeout", "_"],
  alias: { n: "name", j: "jobs", q: "quiet", h: "help" },
  unknown: (argument: string) => !argument.startsWith("-") || fail(`unknown option ${argument}\n${USAGE}`),
});
const onRealZsh = options.verify || options.record;
const recording = options.record || options["record-dzsh"];

function fail(message: string): never {
  console.error(`tests/run: ${message}`);
  Deno.exit(2);
}

function positiveNumber(option: string, fallback: number): number {
  const value = Number(options[option] ?? fallback);
  return value > 0 ? value : fail(`--${option} needs a positive number`);
}

function testFiles(selectors: string[]): string[] {
  const under = (path: string) => filesUnder(path).filter((file) => /\.(cases|screens|test\.ts)$/.test(file));
  const all = under(join(ROOT, "tests"));
  const matching = (selector: string) => {
    const own = under(resolve(selector));
    const files = own.length > 0 ? own : all.filter((path) => path.slice(ROOT.length).includes(selector));
    return files.length > 0 ? files : fail(`no test file matches ${selector}`);
  };
  return selectors.length === 0 ? all : [...new Set(selectors.flatMap(matching))];
}

function chooseShell(): Shell {
  const path = options.shell ? resolve(options.shell) : onRealZsh ? findProgram("zsh") : DZSH.path;
  if (path === undefined) fail("the real zsh is not installed");
  if (!exists(path)) fail(`${path} does not exist; run make`);
  return { path, environment: options["own-functions"] ? { FPATH: flattenedLibrary().join(":") } : {} };
}

/** Copies our functions into two flat folders, as the executable holds them, with a compinit that zsh can run. */
function flattenedLibrary(): string[] {
  const parent = Deno.makeTempDirSync({ prefix: "dzsh-library-" });
  addEventListener("unload", () => Deno.removeSync(parent, { recursive: true }));
  return ["functions", "completions"].map((name) => {
    const folder = join(parent, name);
    Deno.mkdirSync(folder);
    for (const path of filesUnder(join(ROOT, name))) Deno.copyFileSync(path, join(folder, basename(path)));
    if (name === "completions") {
      Deno.copyFileSync(join(ROOT, "tests/runner/compinit"), join(folder, "compinit"));
    }
    return folder;
  });
}

if (options.help) {
  console.log(USAGE);
  Deno.exit(0);
}
for (const signal of ["SIGINT", "SIGTERM"] as const) {
  Deno.addSignalListener(signal, () => {
    killOpenSessions();
    fail("interrupted");
  });
}

const files = testFiles(options._);
const unitFiles = files.filter((path) => path.endsWith(".ts"));
const dataFiles = files.filter((path) => !path.endsWith(".ts"));
const shell = dataFiles.length > 0 ? chooseShell() : { path: resolve(options.shell ?? DZSH.path) };
const suite = await runSuite(dataFiles, {
  shell,
  recording,
  selects: (test) => test.name.includes(encodeUtf8(options.name ?? "")),
  skips: (test) => test.dzshOnly ? onRealZsh : options["record-dzsh"],
  timeout: positiveNumber("timeout", DEFAULT_TIMEOUT / 1000) * 1000,
  jobs: Math.ceil(positiveNumber("jobs", navigator.hardwareConcurrency)),
  quiet: options.quiet,
});
const units = await runUnitTests(onRealZsh || recording ? [] : unitFiles, shell, options.name);
const [passed, failed, skipped] = (["passed", "failed", "skipped"] as const).map((key) =>
  suite[key] + units[key]
);
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
if (passed + failed + skipped === 0) fail("no test was selected");
Deno.exit(failed > 0 ? 1 : 0);
