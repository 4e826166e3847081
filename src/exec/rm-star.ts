/** The question before `rm *`, unless RM_STAR_SILENT is set. */
import { currentDirectory } from "../state/directories.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { shellTerminal } from "../state/terminal.ts";
import { read, write } from "../sys/descriptors.ts";
import { readDirectory } from "../sys/files.ts";
import { poll } from "../sys/signals.ts";
import { pendingInput } from "../sys/terminal.ts";
import { marked, unmark } from "../text/marks.ts";
import { makeVisible } from "../text/visible.ts";
import { ask, withSingleKeys } from "./questions.ts";
import { runPendingTraps } from "./traps.ts";

const STAR = marked("*");
const MOST_COUNTED = 100;
const WAIT_MILLISECONDS = 10_000;

function describeFiles(directory: string): string {
  const count =
    readDirectory(directory)?.filter(({ name }) => name[0] !== "." || isSet(Option.GlobDots)).length ?? 0;
  if (count > MOST_COUNTED) return `more than ${MOST_COUNTED} files`;
  return count === 1 ? "the only file" : count === 0 ? "all the files" : `all ${count} files`;
}

/** RM_STAR_WAIT: whatever is typed meanwhile is thrown away, so that no answer is given by reflex. */
function pause(question: string): void {
  withSingleKeys((terminal) => {
    write(terminal, `${question}? (waiting ten seconds)\x07`);
    for (const end = performance.now() + WAIT_MILLISECONDS; performance.now() < end; runPendingTraps()) {
      poll([], Math.max(0, end - performance.now()));
    }
    while (pendingInput(terminal) > 0) read(terminal, 1);
    write(terminal, "\n");
  });
}

function confirm(written: string): boolean {
  const directory = written[0] === "/"
    ? written
    : [currentDirectory().replace(/\/$/, ""), written].filter(Boolean).join("/") || "/";
  const question = `${execution.shellName}: sure you want to delete ${describeFiles(directory)} in ${
    makeVisible(directory)
  }`;
  if (isSet(Option.RmStarWait)) pause(question);
  return ask(
    `${isSet(Option.RmStarWait) ? "" : question} [yn]? ${isSet(Option.Beep) ? "\x07" : ""}`,
    "ny",
  ) === "y";
}

/** Whether a command may go ahead. `words` are marked, and not yet globbed. */
export function permitsRemoval(words: readonly string[]): boolean {
  const asks = words[0] === "rm" && isSet(Option.Interactive) && isSet(Option.ShinStdin) &&
    !isSet(Option.RmStarSilent);
  if (!asks || shellTerminal() < 0) return true;
  return words.every((word) => {
    if (word !== STAR && !word.endsWith(`/${STAR}`)) return true;
    return confirm(word === `/${STAR}` ? "/" : unmark(word.slice(0, -2)));
  });
}
