/** What becomes of a command line once it has been read: the hook, the options that ignore it, and sharing. */
import { hookFunctions, runHook } from "../exec/functions.ts";
import { attempt } from "../state/diagnostics.ts";
import { functions } from "../state/functions.ts";
import { isSet, Option } from "../state/options.ts";
import { printOneLine } from "../syntax/printer.ts";
import type { Token } from "../syntax/token.ts";
import type { List } from "../syntax/tree.ts";
import { Flag, secondsNow, tokensOf, UNFINISHED } from "./event.ts";
import { Patience, whileLocked } from "./file-lock.ts";
import { addEvent, dropTransient, followDuplicateOption, history } from "./history.ts";
import { importHistory } from "./loading.ts";
import { appendNewEvents, hasUnsavedEvents, historyFile } from "./saving.ts";
import { popHistory, stackDepth } from "./stack.ts";
import { isSameLine } from "./text-index.ts";

export interface EnteredLine {
  /** With its final newline. */
  readonly text: string;
  /** Absent after a syntax error. */
  readonly commands: List | undefined;
  /** It uses an alias whose text starts with a space. */
  readonly hasSpacedAlias: boolean;
  /** It goes back to the editor, and not into the list. */
  readonly isRecalled: boolean;
}

function appendIfUnlocked(): void {
  const path = historyFile();
  if (path !== undefined && hasUnsavedEvents()) {
    whileLocked(path, Patience.Brief, () => appendNewEvents(path));
  }
}

/** The last command is over, and the next one gets its number. */
export function beginEvent(): void {
  const event = history.list.get(history.commandNumber);
  if (event?.duration === UNFINISHED) event.duration = secondsNow() - event.started;
  history.isReading = true;
  const isSavedAlready = isSet(Option.ShareHistory) || isSet(Option.IncAppendHistory);
  if (isSet(Option.IncAppendHistoryTime) && !isSavedAlready && stackDepth() === 0) appendIfUnlocked();
}

function listsHistory(commands: List): boolean {
  const [, builtin, name] =
    /^(builtin )?(history(?!\S)|r(?!\S)|fc(?= -[a-zA-Z]*l))/.exec(printOneLine(commands)) ?? [];
  return name !== undefined && (builtin !== undefined || functions.get(name) === undefined);
}

function isIgnored({ text, commands, hasSpacedAlias }: EnteredLine): boolean {
  if (isSet(Option.HistIgnoreSpace) && (text[0] === " " || hasSpacedAlias)) return true;
  if (commands === undefined || commands.length === 0) return false;
  if (isSet(Option.HistNoFunctions) && commands[0].pipelines[0].commands[0]?.kind === "function") return true;
  return isSet(Option.HistNoStore) && listsHistory(commands);
}

const startsDocument = ({ kind, text }: Token): boolean => kind === "redirection" && /^\d?<<-?$/.test(text);

/** HIST_REDUCE_BLANKS. Comments keep their place, and a command with a here-document is left alone. */
function reduceBlanks(text: string): string {
  const tokens = tokensOf(text);
  if (tokens.some(startsDocument)) return text;
  let copied = isSet(Option.HistIgnoreSpace) ? text.search(/[^ ]/) : 0;
  let reduced = text.slice(0, copied);
  for (const [index, { kind, start, end }] of tokens.entries()) {
    if (kind === "comment") reduced += text.slice(copied, start);
    else if (index > 0 && start > copied) reduced += " ";
    reduced += text.slice(start, copied = end);
  }
  return reduced;
}

/** HIST_ALLOW_CLOBBER. What may be the text of a here-document is left alone. */
function allowClobbering(text: string): string {
  const redirections = tokensOf(text).filter(({ kind, position }) =>
    kind === "redirection" && !position.startsWith("condition")
  );
  const document = redirections.find(startsDocument);
  const limit = document === undefined ? Infinity : text.indexOf("\n", document.end);
  return redirections.filter((token) => token.end <= limit && /^\d?>>?$/.test(token.text))
    .reduceRight((result, { end }) => `${result.slice(0, end)}|${result.slice(end)}`, text);
}

/** The line as the user is shown it after an expansion, with all its blanks. */
export function shownText(text: string): string {
  const typed = text.replace(/\n$/, "");
  return isSet(Option.HistAllowClobber) ? allowClobbering(typed) : typed;
}

/** With this status a `zshaddhistory` hook keeps a line out of the file alone. Any other failure drops it. */
const PRIVATE_STATUS = 2;

function flagsFor(line: EnteredLine, hookStatus: number): Flag {
  if (isIgnored(line)) return Flag.Transient;
  if (hookStatus === PRIVATE_STATUS) return Flag.Private;
  return hookStatus === 0 ? Flag.None : Flag.Transient;
}

function store(line: EnteredLine, hookStatus: number): void {
  const { list } = history;
  const isBlank = !/[^ \t\n]/.test(line.text);
  if (line.text[0] === " " || !(isBlank || line.isRecalled)) dropTransient();
  history.commandNumber = list.lastNumber + 1;
  if (isBlank || line.isRecalled) return;
  const whole = shownText(line.text);
  const text = isSet(Option.HistReduceBlanks) ? reduceBlanks(whole) : whole;
  let flags = flagsFor(line, hookStatus);
  const { newest } = list;
  const merges = flags === Flag.None && (isSet(Option.HistIgnoreDups) || history.dropsDuplicates);
  if (merges && newest !== undefined && isSameLine(newest.text, text)) {
    flags = newest.flags & Flag.Saved;
    list.retract(newest);
  }
  history.commandNumber = addEvent(text, flags).number;
}

function storeAndShare(line: EnteredLine, hookStatus: number, path: string): void {
  const isShared = whileLocked(path, Patience.Brief, () => {
    importHistory(path);
    store(line, hookStatus);
    appendNewEvents(path);
  });
  if (!isShared) store(line, hookStatus);
}

/** Returns the text that the list has for it. A hook may switch to another history, for this line alone. */
export function enterLine(line: EnteredLine): string {
  const depth = stackDepth();
  history.isReading = false;
  followDuplicateOption();
  const hasHooks = line.text !== "" && hookFunctions("zshaddhistory").length > 0;
  const hookStatus = hasHooks ? attempt(() => runHook("zshaddhistory", [line.text])) ?? 0 : 0;
  const path = historyFile();
  if (isSet(Option.ShareHistory) && path !== undefined) storeAndShare(line, hookStatus, path);
  else {
    store(line, hookStatus);
    if (isSet(Option.IncAppendHistory) || (isSet(Option.IncAppendHistoryTime) && stackDepth() > 0)) {
      appendIfUnlocked();
    }
  }
  const stored = history.list.get(history.commandNumber)?.text ?? "";
  popHistory(depth, () => {});
  return stored;
}
