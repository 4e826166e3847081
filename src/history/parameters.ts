/** What `$history` and `$historywords` show: the events before the current one, newest first. */
import { interaction } from "../state/interaction.ts";
import { wordsOf, wordsOfText } from "./event.ts";
import { currentNumber, history, numberBefore } from "./history.ts";
import type { HistoryList } from "./list.ts";

/** Plugins search `$history` at every key, so its keys are kept until the list changes. */
let known: { readonly list: HistoryList; readonly state: string; readonly keys: string[] } | undefined;

export function eventNumbers(): readonly string[] {
  const { list } = history;
  const last = numberBefore(currentNumber(), 1);
  const state = `${list.size} ${list.firstNumber} ${list.lastNumber} ${last}`;
  if (known?.list !== list || known.state !== state) {
    known = { list, state, keys: list.numbersThrough(last).map(String) };
  }
  return known.keys;
}

export function eventText(key: string): string | undefined {
  return key[0] >= "1" && key[0] <= "9" ? history.list.get(Number(key))?.text : undefined;
}

/** Those of the line that is being edited come first. */
export function historyWords(): string[] {
  const words = wordsOfText(interaction.editor?.text() ?? "").reverse();
  const events = history.list.between(0, numberBefore(currentNumber(), 1)).reverse();
  return words.concat(events.flatMap((event) => wordsOf(event).reverse()));
}
