/** `fc`: listing events, running them again, and moving the history to and from files. */
import { loadHistory } from "../../history/loading.ts";
import { historyFile, saveHistory } from "../../history/saving.ts";
import { type HistoryChoice, popHistory, pushHistory, stackDepth } from "../../history/stack.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { interaction } from "../../state/interaction.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { DEFAULT_HISTORY_SIZE, historySettings } from "../../state/specials/history.ts";
import type { Call } from "../builtin.ts";
import { editAndRun } from "./editing.ts";
import { listEvents } from "./listing.ts";
import { refuse, selectEvents } from "./selection.ts";

function sizeOperand(text: string, name: string): number {
  return /^\s*[-+]?\d*$/.test(text) ? parseInt(text) || 0 : refuse(`${name} must be an integer`);
}

/** The `HISTSIZE` and `SAVEHIST` that the operands of `fc -p` ask for. */
function sizesFor([file, size, savedSize = size]: readonly string[]): Omit<HistoryChoice, "file"> {
  if (file === undefined) return { size: DEFAULT_HISTORY_SIZE, savedSize: 0 };
  if (size === undefined) return historySettings;
  return { size: sizeOperand(size, "HISTSIZE"), savedSize: sizeOperand(savedSize, "SAVEHIST") };
}

function push(call: Call): void {
  const file = call.operands[0] || undefined;
  const { size, savedSize } = sizesFor(call.operands);
  if (call.operands.length > 3) refuse("too many arguments");
  pushHistory({ file, size: Math.max(size, 1), savedSize: Math.max(savedSize, 0) }, call.has("a"));
  if (file) loadHistory(file, { follows: true });
}

function pop(call: Call): number {
  if (call.operands.length > 0) refuse("too many arguments");
  if (stackDepth() === 0) return 1;
  popHistory(stackDepth() - 1);
  return 0;
}

function transfer(call: Call): void {
  const path = call.operands[0] ?? historyFile();
  const onlyNew = call.has("I");
  if (!call.has("R")) saveHistory(path, { appends: !call.has("W"), onlyNew, trims: onlyNew, follows: false });
  else if (path !== undefined) loadHistory(path, { onlyNew });
}

export function fc(call: Call): number {
  if (call.hasAny("pPRWA") || !call.has("l")) requireOwnProcess();
  if (call.hasAny("pPRWA")) {
    if (call.has("p")) push(call);
    else if (call.has("P")) return pop(call);
    else transfer(call);
    return 0;
  }
  const operands = [...call.operands];
  const pattern = call.has("m") && operands.length > 0
    ? patternFromText(operands.shift()!) ?? call.refuse("invalid match pattern")
    : undefined;
  if (interaction.editor !== undefined && !call.has("l")) call.refuse("no interactive history within ZLE");
  const selection = selectEvents(call, operands, pattern);
  if (call.has("l")) listEvents(call, selection.events);
  if (selection.complaint !== undefined) refuse(selection.complaint);
  return call.has("l") ? 0 : editAndRun(call, selection.events);
}
