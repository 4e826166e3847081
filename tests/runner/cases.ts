/** Tests in .cases files: a script, with its output and status. */
import { Skip, type Trial } from "./trial.ts";
import { type Outcome, runScript } from "./script.ts";
import { checkFlags, type Section, sectionText, textSection } from "./test-file.ts";

const SKIP_STATUS = 77;

export function expectedOfCase(sections: Section[]): Section[] {
  const outcome: Outcome = { stdout: "", stderr: "", status: 0 };
  const seen = new Set<string>();
  for (const section of sections) {
    const { kind, argument } = section;
    checkFlags(section);
    if (seen.has(kind)) throw new Error(`two --- ${kind} sections`);
    seen.add(kind);
    if (kind === "status" && /^\d+$/.test(argument) && !section.lines.some(Boolean)) {
      outcome.status = Number(argument);
    } else if ((kind === "stdout" || kind === "stderr") && argument === "") {
      outcome[kind] = sectionText(section);
    } else throw new Error(`bad section: --- ${kind} ${argument}`);
  }
  return outcomeSections(outcome);
}

export async function observeCase({ script, shell, timeout }: Trial): Promise<Section[]> {
  const outcome = await runScript(script, shell, timeout);
  const reason = /^skipped: (.+)\n$/.exec(outcome.stderr)?.[1];
  if (outcome.status === SKIP_STATUS && reason !== undefined) throw new Skip(reason);
  return outcomeSections(outcome);
}

function outcomeSections({ stdout, stderr, status }: Outcome): Section[] {
  const sections = [textSection("stdout", stdout), textSection("stderr", stderr)]
    .filter((section) => section.lines.length > 0);
  // Blank lines at the end of a case only separate it from the next, so a header must close them.
  if (status !== 0 || sections.at(-1)?.lines.at(-1) === "") {
    sections.push({ kind: "status", argument: String(status), flags: [], lines: [] });
  }
  return sections;
}
