/** What `$history` and `$historywords` show: the events before the current one, newest first. */
import { interaction } from "../state/interaction.ts";
import { type HistoryEvent, lexicalWords, wordsOf } from "./event.ts";
import { currentNumber, history, numberBefore } from "./history.ts";

function earlierEvents(): HistoryEvent[] {
  return history.list.between(0, numberBefore(currentNumber(), 1)).reverse();
}

export const eventNumbers = (): string[] => earlierEvents().map(({ number }) => `${number}`);

export function eventText(key: string): string | undefined {
  return /^(0|[1-9]\d*)$/.test(key) ? history.list.get(Number(key))?.text : undefined;
}

/** Those of the line that is being edited come first. */
export function historyWords(): string[] {
  const edited = interaction.editor?.text() ?? "";
  const words = lexicalWords(edited).map(({ start, end }) => edited.slice(start, end)).reverse();
  return words.concat(earlierEvents().flatMap((event) => wordsOf(event).reverse()));
}
