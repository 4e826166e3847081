/** Tests in .screens files: a .zshrc and files, then steps of keys and expected screens. */
import { decodeUtf8, encodeUtf8, toBytes } from "./bytes.ts";
import type { Sandbox } from "./sandbox.ts";
import { type Moment, Terminal } from "./terminal.ts";
import {
  checkFlags,
  dropTrailingBlankLines,
  formatSections,
  type Section,
  sectionText,
  textSection,
} from "./test-file.ts";
import type { Trial } from "./trial.ts";

const MOMENTS = /^(asleep|at once)$/;
const FLAGS: Record<string, RegExp> = {
  size: /^$/,
  file: /^executable$/,
  keys: MOMENTS,
  wait: /^$/,
  resize: MOMENTS,
  screen: /^(asleep|at once|styles|cursor \d+,\d+)$/,
  exit: /^$/,
};

/** How long a settled shell may take to draw the expected screen after all, from a handler or a job. */
const LATE_OUTPUT = 3_000;

export function expectedOfScreens(sections: Section[]): Section[] {
  if (!sections.some(({ kind }) => kind === "screen" || kind === "exit")) {
    throw new Error("no --- screen or --- exit section, so nothing is checked");
  }
  return sections.map((section) => {
    if (!(section.kind in FLAGS)) throw new Error(`bad section: --- ${section.kind}`);
    checkFlags(section, FLAGS[section.kind]);
    if (section.kind !== "screen") return section;
    const lines = sectionText(section).split("\n").map((line) => line.replace(/ +$/, ""));
    return screenSection(section, lines, section.flags.find((flag) => flag.startsWith("cursor ")));
  });
}

export async function observeScreens(trial: Trial): Promise<Section[]> {
  const size = trial.sections.find(({ kind }) => kind === "size");
  const [columns, rows] = size ? parseSize(size) : [];
  const { shell, timeout } = trial;
  const prepare = (sandbox: Sandbox) => writeFiles(sandbox, trial.sections);
  await using terminal = new Terminal({
    shell,
    timeout,
    columns,
    rows,
    prepare,
    zshrc: decodeUtf8(trial.script),
  });
  const steps = expectedOfScreens(trial.sections);
  for (const [index, step] of steps.entries()) {
    steps[index] = await takeStep(terminal, step, trial);
    if (!trial.recording && !isSame(step, steps[index])) break;
  }
  return steps;
}

function writeFiles(sandbox: Sandbox, sections: Section[]): void {
  for (const file of sections.filter(({ kind }) => kind === "file")) {
    const mode = file.flags.includes("executable") ? 0o755 : 0o644;
    sandbox.write(decodeUtf8(file.argument), toBytes(sectionText(file)), mode);
  }
}

/** Gives the step back as it turned out. */
async function takeStep(terminal: Terminal, step: Section, trial: Trial): Promise<Section> {
  const moment = (step.flags.find((flag) => MOMENTS.test(flag)) ?? "reading") as Moment;
  switch (step.kind) {
    case "keys":
      for (const line of [step.argument, ...step.lines]) await terminal.type(decodeUtf8(line), moment);
      return step;
    case "wait":
      await terminal.waitForText(decodeUtf8(step.argument));
      return step;
    case "resize":
      await terminal.settle(moment);
      terminal.resize(...parseSize(step));
      return step;
    case "screen":
      await terminal.settle(moment);
      if (!trial.recording) {
        const patience = moment === "reading" ? LATE_OUTPUT : trial.timeout;
        await terminal.reaches(() => isSame(step, captureScreen(terminal, step)), patience);
      }
      return captureScreen(terminal, step);
    case "exit":
      await terminal.waitFor("the shell to end", () => terminal.session.status !== undefined);
      return { ...step, argument: String(terminal.session.status) };
    default:
      return step;
  }
}

function captureScreen(terminal: Terminal, step: Section): Section {
  const lines = terminal.lines({ styles: step.flags.includes("styles") }).map(encodeUtf8);
  const { row, column } = terminal.cursor;
  return screenSection(step, lines, `cursor ${row},${column}`);
}

function screenSection(step: Section, lines: string[], cursor: string | undefined): Section {
  dropTrailingBlankLines(lines);
  const section = textSection("screen", lines.map((line) => line + "\n").join(""));
  section.flags.push(...step.flags.filter((flag) => flag === "styles" || MOMENTS.test(flag)));
  if (cursor) section.flags.push(cursor);
  return section;
}

function isSame(first: Section, second: Section): boolean {
  return formatSections([first]).join("\n") === formatSections([second]).join("\n");
}

function parseSize({ kind, argument }: Section): [number, number] {
  const match = /^(\d+)x(\d+)$/.exec(argument);
  if (!match) throw new Error(`--- ${kind} needs COLUMNSxROWS`);
  return [Number(match[1]), Number(match[2])];
}
