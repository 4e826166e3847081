/** PROMPT_SP: keeping output that did not end its line from being covered by the prompt. */
import { measurePrompt, withoutMarks } from "../expand/prompt/marked-prompt.ts";
import { expandMarkedPrompt } from "../expand/prompt/prompt.ts";
import { isSet, Option } from "../state/options.ts";
import { shellTerminal } from "../state/terminal.ts";
import { terminalDescription } from "../state/terminfo.ts";
import { getNumber, getScalar } from "../state/values.ts";
import { write } from "../sys/descriptors.ts";

/**
 * Writes a mark and a line's worth of spaces. After a partial line they wrap, and the mark stays.
 * At the start of a line they do not, and the mark is written over.
 */
export function preservePartialLine(): void {
  if (!isSet(Option.PromptSp) || !isSet(Option.PromptCr)) return;
  const custom = getScalar("PROMPT_EOL_MARK");
  const mark = expandMarkedPrompt(custom ?? "%B%S%#%s%b", {
    percentOnly: !custom || !isSet(Option.PromptPercent),
  });
  const width = measurePrompt(mark).column;
  const wrapsAtOnce = !terminalDescription()?.flags.has("xenl");
  const padding = Math.max((getNumber("COLUMNS") ?? 0) - width - (wrapsAtOnce ? 1 : 0), 0);
  write(
    shellTerminal() < 0 ? 2 : shellTerminal(),
    `${withoutMarks(mark)}${" ".repeat(padding)}\r${" ".repeat(width)}\r`,
  );
}
