/** Runs or records the tests of .cases and .screens files. */
import { relative } from "@std/path/relative";
import { decodeUtf8, fromBytes, toBytes } from "./bytes.ts";
import { expectedOfCase, observeCase } from "./cases.ts";
import { describeDifference } from "./difference.ts";
import type { Shell } from "./sandbox.ts";
import {
  formatSections,
  formatTestFile,
  parseTestFile,
  scriptOf,
  type Section,
  type Test,
  type TestFile,
} from "./test-file.ts";
import { type Format, Skip, type Trial } from "./trial.ts";

export interface Settings {
  shell: Shell;
  recording: boolean;
  selects: (test: Test) => boolean;
  skips: (test: Test) => boolean;
  timeout: number;
  jobs: number;
  quiet: boolean;
}

export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

interface Entry {
  path: string;
  file: TestFile;
  test: Test;
}

export async function runSuite(paths: string[], settings: Settings): Promise<Tally> {
  const selected = paths.flatMap((path) => {
    const file = readTestFile(path);
    return file.tests.filter(settings.selects).map((test) => ({ path, file, test }));
  });
  const queue = selected.filter(({ test }) => !settings.skips(test));
  const tally = { passed: 0, failed: 0, skipped: selected.length - queue.length };
  const work = async () => {
    for (let entry; (entry = queue.shift());) {
      const problem = await attempt(entry, settings)
        .catch((error) => error instanceof Skip ? error : error.message.split("\n"));
      tally[problem instanceof Skip ? "skipped" : problem ? "failed" : "passed"]++;
      if (problem instanceof Skip) report("SKIPPED", entry, [problem.message]);
      else if (problem) report("FAIL", entry, settings.quiet ? [] : problem);
    }
  };
  await Promise.all(Array.from({ length: settings.jobs }, work));
  return tally;
}

/** Gives the lines that describe a failure, if there is one. */
async function attempt(entry: Entry, settings: Settings): Promise<string[] | undefined> {
  const { path, file, test } = entry;
  const format = await formatOf(path);
  const trial: Trial = { ...settings, script: scriptOf(file, test), sections: test.sections };
  const observed = await format.observe(trial);
  if (!settings.recording) return differences(format.expected(test.sections), observed);
  const unstable = differences(observed, await format.observe(trial));
  if (unstable) return ["not recorded, since two runs differ:", ...unstable];
  const changes = differences(test.sections, observed);
  if (changes) {
    save(entry, observed);
    report("RECORDED", entry, settings.quiet ? [] : changes);
  }
}

async function formatOf(path: string): Promise<Format> {
  if (path.endsWith(".cases")) return { expected: expectedOfCase, observe: observeCase };
  // The terminal emulator takes longer to load than most runs of cases last.
  const { expectedOfScreens, observeScreens } = await import("./screens.ts");
  return { expected: expectedOfScreens, observe: observeScreens };
}

function differences(expected: Section[], actual: Section[]): string[] | undefined {
  const [wanted, found] = [formatSections(expected), formatSections(actual)];
  return wanted.join("\n") === found.join("\n")
    ? undefined
    : describeDifference(wanted, found).map(decodeUtf8);
}

function readTestFile(path: string): TestFile {
  return parseTestFile(fromBytes(Deno.readFileSync(path)));
}

/** Reads the file again first, to keep what was edited while the tests ran. */
function save({ path, test }: Entry, sections: Section[]): void {
  const file = readTestFile(path);
  const identity = ({ name, body, sections }: Test) => JSON.stringify([name, body, sections]);
  const current = file.tests.find((other) => identity(other) === identity(test));
  if (!current) throw new Error("not recorded, since the test was edited meanwhile");
  current.sections = sections;
  Deno.writeFileSync(path, toBytes(formatTestFile(file)));
}

function report(verdict: string, { path, test }: Entry, details: string[]): void {
  const title = `${verdict} ${relative(Deno.cwd(), path)}:${test.line}: ${decodeUtf8(test.name)}`;
  console.log([title, ...details.map((line) => `    ${line}`)].join("\n"));
}
