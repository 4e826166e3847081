/** The command line of `make bench`. */
import { COMPLETION_SCENARIOS } from "./completion.ts";
import { pluginScenario, SCENARIOS } from "./interactive-scenarios.ts";
import { compareInteraction } from "./interactive.ts";
import { parseArgs } from "@std/cli/parse-args";
import { killOpenSessions } from "../tests/runner/session.ts";
import { exists } from "../tools/repository.ts";
import { compareCompinit, COMPINIT } from "./compinit.ts";
import { TIME } from "./measure.ts";
import { compareSizes } from "./scaling.ts";
import { compareSpeed, enlarged } from "./speed.ts";
import { compareStartUp, START_UPS } from "./start-up.ts";
import { findWorkloads, INSTALLED_SHELLS, type Workload } from "./workloads.ts";

const USAGE = `usage: make bench ARGS='[OPTION]... [NAME]...'

Runs the workloads whose kind/name contains a NAME, or all of them.

  --runs N       runs of each shell, of which the median counts (default: 3)
  --quick        one run, at a fifth of the size
  --zsh-only     leave out ksh93, bash and dash
  --plugins DIR  also time ohmyzsh and zsh-syntax-highlighting, which are cloned in DIR
  --cpu          count processor time, which a busy machine disturbs less than elapsed time`;

const QUICK_DIVISOR = 5;

function fail(message: string): never {
  killOpenSessions();
  console.error(`bench: ${message}`);
  Deno.exit(2);
}

const options = parseArgs(Deno.args, {
  boolean: ["quick", "zsh-only", "cpu", "help"],
  string: ["runs", "plugins", "_"],
  unknown: (argument: string) => !argument.startsWith("-") || fail(`unknown option ${argument}\n${USAGE}`),
});
if (options.help) {
  console.log(USAGE);
  Deno.exit(0);
}
const method = { runs: Number(options.runs ?? (options.quick ? 1 : 3)), cpu: options.cpu };
if (!(method.runs >= 1)) fail("--runs needs a positive number");
if (!INSTALLED_SHELLS.includes("zsh") || !exists(TIME)) fail("zsh and GNU time must be installed");
for (const signal of ["SIGINT", "SIGTERM"] as const) {
  Deno.addSignalListener(signal, () => fail("interrupted"));
}

const isSelected = ({ name }: { name: string }) =>
  options._.length === 0 || options._.some((part: string) => name.includes(part));
const startUps = START_UPS.filter(isSelected);
const scenarios = [
  ...SCENARIOS,
  ...COMPLETION_SCENARIOS,
  ...options.plugins ? [pluginScenario(options.plugins, fail)] : [],
].filter(
  isSelected,
);
const workloads = findWorkloads().filter(isSelected).map((workload) => ({
  ...workload,
  size: Math.ceil(workload.size / (options.quick ? QUICK_DIVISOR : 1)),
  shells: workload.shells.filter((shell) => !options["zsh-only"] || shell.endsWith("zsh")),
}));
if (workloads.length + startUps.length + scenarios.length === 0 && !isSelected(COMPINIT)) {
  fail("no workload has such a name");
}

const races: Workload[] = [];
for (const workload of workloads.filter(({ kind }) => kind !== "scaling")) {
  races.push(options.quick ? workload : await enlarged(workload));
}
await compareSpeed(races, method);
await compareSizes(workloads.filter(({ kind }) => kind === "scaling"), method);
await compareStartUp(startUps, method);
await compareInteraction(scenarios, method);
if (isSelected(COMPINIT)) await compareCompinit(method);
