/** What `$history` and `$historywords` show: the events before the current one, newest first. */
import { interaction } from "../state/interaction.ts";
import { type HistoryEvent, lexicalWords, wordsOf } from "./event.ts";
import { currentNumber, history, numberBefore } from "./history.ts";

function earlierEvents(): HistoryEvent[] {
  return history.list.between(0, numberBefore(currentNumber(), 1)).reverse();
}

/** Plugins search `$history` at every key, so its keys are kept until the list changes. */
let known:
  | { readonly events: readonly HistoryEvent[]; readonly state: string; readonly keys: string[] }
  | undefined;

export function eventNumbers(): readonly string[] {
  const { events } = history.list;
  const state = `${events.length} ${events[0]?.number} ${history.list.lastNumber} ${
    numberBefore(currentNumber(), 1)
  }`;
  if (known?.events !== events || known.state !== state) {
    known = { events, state, keys: earlierEvents().map(({ number }) => `${number}`) };
  }
  return known.keys;
}

export function eventText(key: string): string | undefined {
  return key[0] >= "1" && key[0] <= "9" ? history.list.get(Number(key))?.text : undefined;
}

/** Those of the line that is being edited come first. */
export function historyWords(): string[] {
  const edited = interaction.editor?.text() ?? "";
  const words = lexicalWords(edited).map(({ start, end }) => edited.slice(start, end)).reverse();
  return words.concat(earlierEvents().flatMap((event) => wordsOf(event).reverse()));
}
