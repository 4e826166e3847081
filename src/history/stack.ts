/** `fc -p` and `fc -P`: putting the history aside for another. */
import { setScalar, unsetParameter } from "../state/assignment.ts";
import { attempt } from "../state/diagnostics.ts";
import { scope } from "../state/scope.ts";
import { historySettings } from "../state/specials/history.ts";
import { type Bookmark, emptyBookmark, history } from "./history.ts";
import { HistoryList } from "./list.ts";
import { historyFile, saveFinally } from "./saving.ts";

export interface HistoryChoice {
  readonly file: string | undefined;
  readonly size: number;
  readonly savedSize: number;
}

interface Frame extends HistoryChoice {
  readonly list: HistoryList;
  readonly bookmark: Bookmark;
  /** The depth of the function whose return brings it back, or 0. */
  readonly level: number;
}

const frames: Frame[] = [];

export const stackDepth = (): number => frames.length;

function use({ file, size, savedSize }: HistoryChoice, list: HistoryList, bookmark: Bookmark): void {
  Object.assign(history, { list, bookmark });
  Object.assign(historySettings, { size, savedSize });
  if (file === undefined) unsetParameter("HISTFILE");
  else setScalar("HISTFILE", file);
}

export function pushHistory(choice: HistoryChoice, endsWithFunction: boolean): void {
  const { list, bookmark } = history;
  const { size, savedSize } = historySettings;
  frames.push({
    file: historyFile(),
    size,
    savedSize,
    list,
    bookmark,
    level: endsWithFunction ? scope.level : 0,
  });
  if (endsWithFunction) scope.afterLeaving = popFinishedFunctions;
  use(choice, new HistoryList(), emptyBookmark());
}

/** Goes back until `depth` histories are left aside. `leave` runs on each that goes out of use. */
export function popHistory(depth: number, leave: () => void = saveFinally): void {
  while (frames.length > depth) {
    attempt(leave);
    const frame = frames.pop()!;
    use(frame, frame.list, frame.bookmark);
  }
}

function popFinishedFunctions(): void {
  const depth = frames.findIndex(({ level }) => level > scope.level);
  if (depth >= 0) popHistory(depth);
}

/** When the shell exits, or becomes another program. */
export function saveAllHistories(isHurried: boolean): void {
  popHistory(0, () => saveFinally(isHurried));
  attempt(() => saveFinally(isHurried));
}
