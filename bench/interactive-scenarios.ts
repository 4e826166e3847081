/** What the interactive benchmarks type. */
import { join } from "@std/path/join";
import { exists } from "../tools/repository.ts";
import { type Scenario, timeEach } from "./interactive.ts";

const COMMAND = `for name in src/*.ts; do grep -n "TODO: $USER" $name | sort -u >>notes.txt; done`;
const PROMPTS = Array(20).fill("<Enter>");
const HISTORY_SIZE = 500_000;

const typing: Scenario = {
  name: "interactive/editor",
  zshrc: "bindkey -e",
  async play(terminal) {
    await terminal.timeStart();
    return { prompt: await timeEach(terminal, PROMPTS), keystroke: await timeEach(terminal, COMMAND) };
  },
};

function writeHistory(folder: string): void {
  const entry = (number: number) =>
    `: ${1_700_000_000 + number}:0;` +
    (number === 0 ? "echo oldest" : `git commit -m 'change ${number}' src/file-${number % 977}.ts`);
  const entries = Array.from({ length: HISTORY_SIZE }, (_, number) => `${entry(number)}\n`);
  Deno.writeTextFileSync(join(folder, "history"), entries.join(""));
}

const history: Scenario = {
  name: "interactive/history",
  zshrc: `bindkey -e; HISTFILE=$DATA/history HISTSIZE=${HISTORY_SIZE + 1} SAVEHIST=0`,
  prepare: writeHistory,
  async play(terminal) {
    return {
      "load 500,000": [await terminal.timeStart()],
      "search for the oldest": [await terminal.time("<C-r>oldest<C-e>")],
      "search by prefix": [await terminal.time("<C-u><M->>echo <M-p>")],
    };
  },
};

/** In a shell of its own, so that no earlier search has done part of the work. */
function firstSearch(row: string, keys: string): Scenario {
  return {
    ...history,
    zshrc: `${history.zshrc}; bindkey ^P history-beginning-search-backward`,
    async play(terminal) {
      await terminal.timeStart();
      await timeEach(terminal, keys);
      return { [row]: [await terminal.time("<C-p>")] };
    },
  };
}

export const SCENARIOS: Scenario[] = [
  typing,
  history,
  firstSearch("first search, rare prefix", "echo "),
  firstSearch("first search, common start", "git commit -m 'change 1' "),
];

/** `folder` holds clones of the two projects. */
export function pluginScenario(folder: string, fail: (message: string) => never): Scenario {
  const [framework, highlighter] = [
    "ohmyzsh/oh-my-zsh.sh",
    "zsh-syntax-highlighting/zsh-syntax-highlighting.zsh",
  ]
    .map((name) => join(folder, name));
  for (const path of [framework, highlighter]) if (!exists(path)) fail(`${path} is missing`);
  const quoted = (path: string) => `'${Deno.realPathSync(path).replaceAll("'", `'\\''`)}'`;
  return {
    name: "interactive/plugins",
    zshrc: `zstyle :omz:update mode disabled
      ZSH_THEME=robbyrussell ZSH_CACHE_DIR=$DATA ZSH_COMPDUMP=$DATA/dump plugins=(git)
      source ${quoted(framework)}
      source ${quoted(highlighter)}`,
    async play(terminal) {
      return {
        "first prompt": [await terminal.timeStart()],
        prompt: await timeEach(terminal, PROMPTS),
        keystroke: await timeEach(terminal, COMMAND),
      };
    },
  };
}
