/** Has the line editor read the user's lines, whenever the ZLE option is set. */
import { shutdownSteps } from "../exec/exit.ts";
import { type LineContext, lineEditor } from "../exec/line-reader.ts";
import { signalListeners } from "../exec/traps.ts";
import { requireModule } from "../modules/loader.ts";
import { interaction } from "../state/interaction.ts";
import { terminalOptions } from "../state/option-changes.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { prompts } from "../state/specials/prompts.ts";
import { noteWindowSize } from "../state/specials/terminal.ts";
import { shellTerminal } from "../state/terminal.ts";
import { getScalar } from "../state/values.ts";
import { loadNow } from "../sys/on-demand.ts";
import { Signal } from "../sys/platform.ts";
import { type WindowSize, windowSize } from "../sys/terminal.ts";

const LEFT_PROMPTS = { start: "PS1", cont: "PS2", select: "PS3" } as const;

function editLine(context: LineContext, previousLines: string): string | undefined {
  const { readEditedLine } = loadNow(import.meta, () => import("../editor/read-line.ts"));
  const text = readEditedLine(shellTerminal(), {
    context,
    prompt: () => prompts[LEFT_PROMPTS[context]],
    rightPrompt: () => context === "select" ? "" : prompts[context === "start" ? "RPS1" : "RPS2"],
    previousLines,
    usesHistory: context !== "select",
    endOfFile: context === "cont"
      ? "ordinary"
      : context === "start" && isSet(Option.IgnoreEof)
      ? "reminds"
      : "ends",
  });
  return text === undefined ? undefined : `${text}\n`;
}

let knownSize: WindowSize | undefined;

/** Also call before each prompt, since only the job in the foreground hears of a resize. */
export function followWindowSize(): void {
  const size = windowSize(shellTerminal());
  if (size?.columns !== knownSize?.columns || size?.lines !== knownSize?.lines) noteWindowSize(size);
  knownSize = size;
}

/** Call before the start-up files, which may redirect the standard descriptors. */
export function connectLineEditor(): void {
  const fd = shellTerminal();
  if (fd < 0 || getScalar("TERM") === "emacs") setOption(Option.Zle, false);
  if (fd < 0) return;
  terminalOptions.canEdit = () => true;
  lineEditor.isAvailable = () =>
    isSet(Option.Zle) && interaction.editor === undefined && requireModule("zsh/zle");
  lineEditor.readLine = editLine;
  signalListeners.set(Signal.SIGWINCH, followWindowSize);
  knownSize = windowSize(fd);
  shutdownSteps.unshift(() => interaction.editor?.finish());
}
