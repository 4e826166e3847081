/** `make soak ARGS=COUNT`: many commands in one interactive shell, which must leave nothing behind. */
import { processesOfSession } from "../runner/processes.ts";
import { Terminal } from "../runner/terminal.ts";

const [count = 10_000] = Deno.args.map(Number);
const CHECKPOINTS = 10;
/** The heap takes a while to reach its working size, so the end is compared with the middle. */
const MOST_GROWTH = 1.1;

const ZSHRC = `bindkey -e; HISTFILE=~/history HISTSIZE=500 SAVEHIST=500; setopt sharehistory
autoload -Uz compinit; compinit -D; mkdir folder; touch folder/{one,two} notes.txt
precmd() { RPS1=$(print -P %~) }`;

/** Each step is keys and the moment to type them at. `#` becomes a new number every time, which no cache has seen. */
const ROUND = [
  ["print number # $(( # * 2 )) ${(U):-word#}<Enter>"],
  ["cat not<Tab><Enter>"],
  ["ls folder/<Tab><Tab><Tab><Enter>"],
  ["ls --col<Tab><C-c>"],
  ["sleep 100 &<Enter>"],
  ["kill %sleep; wait<Enter>"],
  ["cat | cat<Enter>"],
  ["<C-z>"],
  ["fg<Enter>"],
  ["<C-c>"],
  ["while :; do sleep 100; done<Enter>"],
  ["<C-c>", "asleep"],
  ["{ read line <<<# } 2>/dev/null; [[ $line = *#(|a) ]]<Enter>"],
  ["cat <lt>(print #) =(print) >/dev/null | cat<Enter>"],
  ["value=$(print # | cat); (exit 1); true &!<Enter>"],
  ["again() { local name#=1 }; again >copy >/dev/null<Enter>"],
  ["missing#; : <lt>missing; print ${unset?}<Enter>"],
  ["<C-r>number<Enter>"],
];
const COMMANDS_PER_ROUND = ROUND.filter(([keys]) => keys.endsWith("<Enter>")).length;

function inspect({ session: { pid } }) {
  return {
    megabytes: Math.round(/^VmRSS:\s*(\d+)/m.exec(Deno.readTextFileSync(`/proc/${pid}/status`))[1] / 1024),
    descriptors: [...Deno.readDirSync(`/proc/${pid}/fd`)].length,
    children: processesOfSession(pid).length - 1,
  };
}

async function soak() {
  await using terminal = new Terminal({ zshrc: ZSHRC, timeout: 60_000 });
  const rounds = Math.ceil(count / COMMANDS_PER_ROUND / CHECKPOINTS);
  const states = [];
  for (let round = 1; states.length < CHECKPOINTS; round++) {
    for (const [keys, moment] of ROUND) await terminal.type(keys.replaceAll("#", round), moment);
    if (round % rounds !== 0) continue;
    await terminal.settle();
    await terminal.reaches(() => inspect(terminal).children === 0, 5000);
    states.push(inspect(terminal));
    console.log(`${round * COMMANDS_PER_ROUND} commands:`, states.at(-1));
  }
  return states;
}

const states = await soak();
const peak = (some) => Math.max(...some.map(({ megabytes }) => megabytes));
const faults = Object.entries({
  "processes are left over": states.some(({ children }) => children > 0),
  "descriptors leak": states.at(-1).descriptors > states[0].descriptors,
  "memory grows": peak(states.slice(-2)) > peak(states.slice(2, 6)) * MOST_GROWTH,
}).filter(([, found]) => found);
console.log(faults.map(([fault]) => `FAILED: ${fault}`).join("\n") || "ok");
Deno.exit(faults.length === 0 ? 0 : 1);
