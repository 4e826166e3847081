/** What an interactive shell arranges around its start-up files. */
import { shutdownSteps } from "../exec/exit.ts";
import { replacementSteps } from "../exec/programs.ts";
import { signalListeners } from "../exec/traps.ts";
import { loadHistory } from "../history/loading.ts";
import { historyFile } from "../history/saving.ts";
import { saveAllHistories } from "../history/stack.ts";
import { isSet, Option } from "../state/options.ts";
import { Signal } from "../sys/platform.ts";
import { connectLineEditor } from "./line-editing.ts";
import { onAlarm } from "./typed-lines.ts";

function saveOnLeaving(isHurried: boolean): void {
  if (isSet(Option.Rcs)) saveAllHistories(isHurried);
}

/** Call before the start-up files. */
export function prepareInteraction(): void {
  shutdownSteps.unshift((reason) => saveOnLeaving(reason === "signal"));
  replacementSteps.push(() => saveOnLeaving(false));
  signalListeners.set(Signal.SIGALRM, onAlarm);
  connectLineEditor();
}

/** Call after them. */
export function loadStartingHistory(): void {
  const path = historyFile();
  if (path !== undefined && isSet(Option.Rcs)) loadHistory(path, { follows: true });
}
