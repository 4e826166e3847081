/** Pipelines, background jobs and coprocesses. */
import { js, Variable } from "../codegen/code.ts";
import { withStatements } from "../codegen/inlining.ts";
import { WordList } from "../expand/word-list.ts";
import { execution } from "../state/execution.ts";
import { journal, requireOwnProcess } from "../state/journal.ts";
import { currentEmulation, isSet, Option } from "../state/options.ts";
import type { Command, Pipeline, Sublist } from "../syntax/tree.ts";
import { close, isTerminal, makePrivate } from "../sys/descriptors.ts";
import { open } from "../sys/files.ts";
import { Open } from "../sys/platform.ts";
import { unmark } from "../text/marks.ts";
import { builtins } from "./builtin-table.ts";
import { withRealOutput } from "./capture.ts";
import { compileCommand } from "./commands.ts";
import { commandCode, flow, type Runner, Tolerance, tolerating, Unwinding } from "./flow.ts";
import { prepareForLongWork } from "./in-process.ts";
import { jobControl } from "./jobs/control.ts";
import { waitForJob } from "./jobs/foreground.ts";
import { Job, pipelineStatus } from "./jobs/job.ts";
import { givesNotices, notify } from "./jobs/report.ts";
import { addJob } from "./jobs/table.ts";
import { within } from "./lists.ts";
import { type Member, membersOf, startMembers } from "./pipeline-members.ts";
import { NO_PIPES, type Pipes, RedirectionFrame } from "./redirection/frame.ts";
import { KEYBOARD_SIGNALS } from "./signal-policy.ts";
import { openPipe } from "./subshell.ts";
import { closeCoprocess, coprocess } from "./user-descriptors.ts";

/** Where a command stands. */
export interface Placement {
  readonly pipes: Pipes;
  /** The process ends with it, so it needs no child of its own. */
  readonly isFinal: boolean;
  /** It was forked for itself, so a `( ... )` is already in its subshell. */
  readonly isForked?: boolean;
  /** The job that a process started for it should join, while the rest of its pipeline runs. */
  readonly job?: () => Job | undefined;
  /** Puts its pipes in place, where that waits until its words have been expanded. */
  readonly connectPipes?: () => void;
}

export function compilePipeline(
  pipeline: Pipeline,
  mode: Sublist["mode"],
  isFinal: boolean,
  timed = false,
): Runner {
  const { prefix, commands } = pipeline;
  if (commands.length === 0) return () => prefix === "!" ? 1 : 0;
  if (mode !== "foreground" || prefix === "coproc") {
    return compileBackground(commands, mode === "disowned", prefix === "coproc");
  }
  const run = commands.length === 1 && !timed
    ? compileCommand(commands[0], { pipes: NO_PIPES, isFinal: isFinal && prefix === "" })
    : compileForeground(commands, timed);
  if (prefix === "") return run;
  const negate = commands.length === 1 ? negatedAlone : negated;
  return withStatements(() => negate(tolerating(run)), () => {
    const tolerance = new Variable();
    return js`
${tolerance} = ${flow}.tolerance;
${flow}.tolerance = ${Tolerance.Both};
${commandCode(run)}
${flow}.tolerance = ${tolerance};
${execution}.status = ${negate}(${execution}.status);`;
  });
}

function negated(status: number): number {
  return flow.unwinding >= Unwinding.Return ? status : Number(status === 0);
}

/** `$pipestatus` has the command's own status. */
function negatedAlone(status: number): number {
  execution.pipeStatus = undefined;
  execution.lastStatus = status;
  return negated(status);
}

/** The last command runs in this shell, unless it is a program. */
function compileForeground(commands: readonly Command[], timed: boolean): Runner {
  const members = membersOf(commands);
  const earlier = members.slice(0, -1), last = members[members.length - 1];
  const isPiped = earlier.length > 0;
  let current: Job;
  let connect: () => void;
  const connectPipes = isPiped && last.connectsLate ? () => connect() : undefined;
  const placement = {
    pipes: { input: isPiped, output: false },
    isFinal: false,
    job: () => current,
    connectPipes,
  };
  const lastCommand = compileCommand(commands[commands.length - 1], placement);
  const runLast = isPiped ? within("pipe", lastCommand) : lastCommand;

  const runWithLastInShell = (job: Job): number => {
    const outer = current;
    const outerConnect = connect;
    const enclosing = jobControl.enclosing;
    const frame = new RedirectionFrame();
    const pipe = isPiped ? openPipe() : undefined;
    let reader = pipe?.reader ?? -1;
    const closeReader = (): void => {
      if (reader >= 0) close(reader);
      reader = -1;
    };
    try {
      if (pipe) startMembers(job, earlier, -1, pipe.writer, [reader]);
      connect = () => {
        frame.redirect(0, reader, "input");
        closeReader();
      };
      if (pipe && !connectPipes) connect();
      current = jobControl.enclosing = job;
      last.enterLine();
      return runLast();
    } finally {
      closeReader();
      connect = outerConnect;
      current = outer;
      jobControl.enclosing = enclosing;
      frame.restore();
    }
  };

  return () => {
    const job = new Job(true);
    job.timed = timed;
    // An in-process subshell may fork within shell code, and could then not wait for the programs before it.
    const startsAll = (journal.epoch !== 0 && !timed && last.isProgram()) ||
      (isPiped && currentEmulation() === "sh");
    job.isStartedWhole = startsAll;
    if (startsAll) prepareForLongWork();
    let status = 0;
    try {
      if (startsAll) withRealOutput(() => startMembers(job, members, -1, -1, []));
      else status = runWithLastInShell(job);
    } finally {
      waitForJob(job);
    }
    const statuses = job.processes.map((process) => process.status);
    if (statuses.length < commands.length) statuses.push(status);
    execution.pipeStatus = statuses;
    return pipelineStatus(statuses);
  };
}

const BACKGROUND_NICENESS = 5;

/** Without job control, nothing would stop a job in the background from reading the terminal. */
const backgroundInput = (): number =>
  isSet(Option.Monitor) || !isTerminal(0) ? -1 : makePrivate(open("/dev/null", Open.O_RDONLY));

function compileBackground(commands: readonly Command[], disowned: boolean, isCoprocess: boolean): Runner {
  const [first] = commands;
  // `%job &` and `%job &!` stand for `bg` and `disown`.
  if (commands.length === 1 && first.kind === "simple" && first.words[0]?.text[0] === "%") {
    const specs = new WordList(first.words);
    return () =>
      (disowned ? ["bg", "disown"] : ["bg"]).map((name) =>
        builtins.get(name)?.invoke([name, ...specs.substitute().map(unmark)]) ?? 1
      ).at(-1)!;
  }
  const members = membersOf(commands);
  return () => {
    requireOwnProcess();
    const job = new Job(false);
    if (isSet(Option.BgNice)) job.niceness = BACKGROUND_NICENESS;
    if (!isSet(Option.Monitor)) job.ignoredSignals = KEYBOARD_SIGNALS;
    if (isCoprocess) startCoprocess(job, members);
    else startMembers(job, members, backgroundInput(), -1, []);
    execution.lastBackgroundId = job.processes[job.processes.length - 1].pid;
    if (disowned) return 0;
    addJob(job);
    if (givesNotices()) notify(`[${job.number}] ${job.processes.map(({ pid }) => pid).join(" ")}\n`);
    return 0;
  };
}

function startCoprocess(job: Job, members: readonly Member[]): void {
  closeCoprocess();
  const toChild = openPipe(), fromChild = openPipe();
  startMembers(job, members, toChild.reader, fromChild.writer, [toChild.writer, fromChild.reader]);
  coprocess.reader = fromChild.reader;
  coprocess.writer = toChild.writer;
}
