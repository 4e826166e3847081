/** zsh/sched: commands that run at a given time. */
import type { Call } from "../builtins/builtin.ts";
import { evaluateCode } from "../exec/evaluate.ts";
import { attempt } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { interaction } from "../state/interaction.ts";
import { specialArray } from "../state/special.ts";
import { currentTime } from "../sys/clock.ts";
import { formatTime } from "../text/time-format.ts";
import type { Module } from "./module.ts";

interface ScheduledCommand {
  /** In seconds since the epoch. */
  readonly time: number;
  readonly code: string;
  /** `-o`: the line being edited makes way for its output. */
  readonly writesOutput: boolean;
}

const DAY = 24 * 3600;
const TIME = /^(\+?)(\d*)(?::(\d*)(?::(\d*))?(?:([ap]).*)?)?$/i;

/** In order of time. */
let schedule: ScheduledCommand[] = [];

const toSeconds = (hours = "", minutes = "", seconds = ""): number =>
  Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);

function parseTime(text: string): number | undefined {
  const [matched, plus, first, minutes, seconds, half] = TIME.exec(text) ?? [];
  if (matched === undefined || (plus && half)) return undefined;
  const now = currentTime().seconds;
  const amount = minutes === undefined ? Number(first) : toSeconds(first, minutes, seconds);
  if (plus || minutes === undefined) return plus ? now + amount : amount;
  const midnight = now - toSeconds(...formatTime("%H %M %S", now, 0)!.split(" "));
  const time = midnight + amount + (half?.toLowerCase() === "p" ? DAY / 2 : 0);
  return time < now ? time + DAY : time;
}

function list(call: Call): number {
  schedule.forEach(({ time, code, writesOutput }, index) => {
    const options = (writesOutput ? "-o " : "") + (code[0] === "-" ? "-- " : "");
    call.writeLine(
      `${`${index + 1}`.padStart(3)} ${formatTime("%a %b %e %k:%M:%S", time, 0) ?? time} ${options}${code}`,
    );
  });
  return 0;
}

function remove(call: Call, item: number): number {
  if (item === 0) return call.error("usage for delete: sched -<item#>.");
  return schedule.splice(item - 1, 1).length > 0 ? 0 : call.error("not that many entries");
}

function run(call: Call): number {
  const words = [...call.operands];
  let writesOutput = false;
  while (words[0]?.[0] === "-") {
    const option = words.shift()!.slice(1);
    if (/^\d/.test(option)) return remove(call, parseInt(option));
    if (option[0] === "-") break;
    if (option !== "o") return call.error(option === "" ? "option expected" : `bad option: -${option[0]}`);
    writesOutput = true;
  }
  if (words.length < 2) return words.length === 0 ? list(call) : call.error("not enough arguments");
  const time = parseTime(words.shift()!) ?? call.refuse("bad time specifier");
  schedule = [...schedule, { time, code: words.join(" "), writesOutput }].sort((a, b) => a.time - b.time);
  return 0;
}

function runDue(): void {
  const now = currentTime().seconds;
  // One that schedules itself for now must wait for the next round.
  for (const due of schedule.filter(({ time }) => time <= now)) {
    if (!schedule.includes(due)) continue;
    schedule.splice(schedule.indexOf(due), 1);
    if (due.writesOutput) interaction.editor?.suspendDisplay();
    const status = execution.status;
    attempt(() => evaluateCode(due.code, "sched"));
    execution.status = status;
  }
}

export const sched: Module = {
  builtins: { sched: { keepsDoubleDash: true, run } },
  parameters: {
    zsh_scheduled_events: specialArray({
      get: () =>
        schedule.map(({ time, code, writesOutput }) => `${time}:${writesOutput ? "-o" : ""}:${code}`),
    }),
  },
  setUp() {
    interaction.schedule = {
      delay: () => Math.max((schedule[0]?.time ?? Infinity) * 1000 - Date.now(), 0),
      runDue,
    };
  },
  tearDown() {
    schedule = [];
    interaction.schedule = undefined;
  },
};
