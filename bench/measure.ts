/** Times whole processes, taking turns so that a change in the machine's load falls on all alike. */
import { join } from "@std/path/join";
import { fromBytes } from "../tests/runner/bytes.ts";
import { Session } from "../tests/runner/session.ts";
import { Terminal } from "../tests/runner/terminal.ts";

export interface Contender {
  name: string;
  command: string[];
  onTerminal?: boolean;
}

export interface Measurement {
  seconds: number;
  megabytes: number;
  /** Both output streams, then the status if it is not 0. */
  output: string;
}

/** Whether the `output` of a measurement tells of a status that is not 0. */
export const hasFailed = (output: string): boolean => /^status \d+\n$/m.test(output);

export interface Method {
  runs: number;
  /** Counts processor time instead of elapsed time. */
  cpu: boolean;
}

/** A child of this process would inherit its peak memory, so GNU time stands between. */
export const TIME = "/usr/bin/time";
const LONGEST_RUN = 120_000;

/** The median time and memory of each contender, by name. `folder` is the working and home folder. */
export async function race(
  contenders: Contender[],
  folder: string,
  method: Method,
): Promise<Map<string, Measurement>> {
  const samples = contenders.map((): Measurement[] => []);
  for (let run = 0; run < method.runs; run++) {
    for (const [index, contender] of contenders.entries()) {
      samples[index].push(await measure(contender, folder, method));
    }
  }
  return new Map(contenders.map(({ name }, index) => [name, summarise(samples[index])]));
}

function summarise(samples: Measurement[]): Measurement {
  return {
    seconds: median(samples.map(({ seconds }) => seconds)),
    megabytes: median(samples.map(({ megabytes }) => megabytes)),
    output: [...new Set(samples.map(({ output }) => output))].join("another run gave:\n"),
  };
}

export function median(values: number[]): number {
  const sorted = values.toSorted((first, second) => first - second);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function measure(contender: Contender, folder: string, method: Method): Promise<Measurement> {
  const [usagePath, outputPath] = [join(folder, ".usage"), join(folder, ".output")];
  for (const path of [usagePath, outputPath]) Deno.writeTextFileSync(path, "");
  const command = ["time", "--quiet", "--format=%U %S %M", `--output=${usagePath}`, ...contender.command];
  const { elapsed, status } =
    await (contender.onTerminal ? runOnTerminal(command, folder) : run(command, folder, outputPath));
  const [user, system, kilobytes] = Deno.readTextFileSync(usagePath).split(" ").map(Number);
  return {
    seconds: method.cpu ? user + system : elapsed,
    megabytes: kilobytes / 1024,
    output: fromBytes(Deno.readFileSync(outputPath)) + (status === 0 ? "" : `status ${status}\n`),
  };
}

interface Ending {
  elapsed: number;
  status: number;
}

async function awaitEnding(session: Session, started: number): Promise<Ending> {
  const timer = setTimeout(() => session.kill(), LONGEST_RUN);
  const status = await session.exited;
  clearTimeout(timer);
  return { elapsed: (performance.now() - started) / 1000, status };
}

async function run(command: string[], folder: string, outputPath: string): Promise<Ending> {
  const environment = { HOME: folder, LANG: "C.UTF-8", PATH: "/usr/local/bin:/usr/bin:/bin" };
  const started = performance.now();
  const session = new Session({
    program: TIME,
    arguments: command,
    environment,
    folder,
    streams: ["/dev/null", outputPath, 1],
  });
  const ending = await awaitEnding(session, started);
  await session.close();
  return ending;
}

/** Nothing draws the terminal meanwhile, so the command must print less than its buffer holds. */
async function runOnTerminal(command: string[], folder: string): Promise<Ending> {
  let started = 0;
  await using terminal = new Terminal({
    shell: { path: TIME, environment: { HOME: folder } },
    arguments: command,
    prepare: () => started = performance.now(),
  });
  return await awaitEnding(terminal.session, started);
}
