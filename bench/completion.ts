/** Tab in a folder of 20,000 files. */
import { join } from "@std/path/join";
import type { Scenario } from "./interactive.ts";
import type { TimedTerminal, Timing } from "./interactive-terminal.ts";

const FILE_COUNT = 20_000;
const REPEATS = 4;
const STEMS =
  "alpha backup config data export figure guide header image journal key log model notes output photo query report sample test"
    .split(" ");
const EXTENSIONS = ["txt", "c", "h", "md", "json", "png"];

function makeFiles(folder: string): void {
  Deno.mkdirSync(join(folder, "files"));
  for (let number = 0; number < FILE_COUNT; number++) {
    const name = `${STEMS[number % STEMS.length]}-${number}.${EXTENSIONS[number % EXTENSIONS.length]}`;
    Deno.writeTextFileSync(join(folder, "files", name), "");
  }
}

/** Only the Tab is timed. With no word, it ends at the question whether to list all the files. */
async function timeTabs(terminal: TimedTerminal, word: string, count: number): Promise<Timing[]> {
  const timings = [];
  while (timings.length < count) {
    await terminal.time(`<C-g><C-u>cat ${word}`);
    timings.push(await terminal.time("<Tab>"));
  }
  return timings;
}

const scenario = (name: string, setUp: string): Scenario => ({
  name: `completion/${name}`,
  zshrc: `bindkey -e; cd $DATA/files; ${setUp}`,
  prepare: makeFiles,
  async play(terminal) {
    await terminal.timeStart();
    return {
      "20,000 matches, first Tab": await timeTabs(terminal, "", 1),
      "1,000 matches": await timeTabs(terminal, "rep", REPEATS),
      "1 match": await timeTabs(terminal, "report-1001", REPEATS),
      "20,000 matches": await timeTabs(terminal, "", REPEATS),
    };
  },
});

export const COMPLETION_SCENARIOS: Scenario[] = [
  scenario("plain", ""),
  scenario("compinit", "autoload -Uz compinit; compinit -d $DATA/dump"),
];
