/** The widgets of the manual's Completion group. */
import { argument } from "../editor/argument.ts";
import { connections } from "../editor/connections.ts";
import { isListingShown, leaveListing } from "../editor/display/below.ts";
import { input } from "../editor/input/bytes.ts";
import { line } from "../editor/line.ts";
import { endCompletion, setSuffix } from "../editor/suffix.ts";
import type { CompletionWidget, WidgetFunction } from "../editor/widget-table.ts";
import { deleteCharacters } from "../editor/widgets/deletion.ts";
import { insertTyped } from "../editor/widgets/insertion.ts";
import { correctWord } from "../exec/spelling/corrector.ts";
import { findCommand } from "../state/commands.ts";
import { isSet, Option } from "../state/options.ts";
import { quote, unquote } from "../text/quote.ts";
import { cursorOffset, moveCursorTo, replaceText } from "./buffer.ts";
import { complete, contextAtCursor, lastFunction, type Request } from "./complete.ts";
import { tokensOf } from "./context/command.ts";
import { acceptInserted } from "./insertion.ts";
import { invalidate, isListShown, requestList } from "./listing/showing.ts";
import { completion } from "./state.ts";

/** With only blanks before the cursor, Tab indents, unless a completion function decides otherwise. */
function indentOr(request: Request): boolean {
  const indents = input.keys === "\t" && line.firstNonBlank() >= line.cursor;
  if (!indents || completion.generator.functionName !== undefined) return complete({ ...request, indents });
  insertTyped("\t", argument.count);
  return true;
}

/** Under BASH_AUTO_LIST, the second in a row lists. */
function completeOrList(request: Request): boolean {
  const lists = completion.ambiguity === "found" && isSet(Option.BashAutoList) &&
    !isSet(Option.MenuComplete) &&
    !completion.inMenu;
  if (!lists) return indentOr(request);
  const succeeded = complete({ action: "list" });
  completion.ambiguity = "listed";
  return succeeded;
}

function deleteCharacterOrList(count: number): boolean {
  if (line.cursor === line.length) return complete({ action: "list" });
  endCompletion();
  return deleteCharacters(count);
}

function acceptAndMenuComplete(): boolean {
  if (!completion.inMenu || completion.inserted === undefined) return false;
  acceptInserted();
  if (completion.acceptedStem !== undefined && isListShown()) requestList();
  return complete({ action: "complete", menu: true });
}

/** The text after the cursor is another word, so the space that parts them stays. */
function expandOrCompletePrefix(): boolean {
  const succeeded = completeOrList({ action: "expand-or-complete", prefixOnly: true });
  if (line.at(line.cursor - 1) === " ") setSuffix(undefined);
  return succeeded;
}

function expandCommandPath(): boolean {
  const cursor = cursorOffset();
  const name = tokensOf(line.text).findLast(({ kind, position, start }) =>
    kind === "word" && position === "command" && start <= cursor
  );
  const path = name && findCommand(unquote(name.text) ?? name.text);
  if (name === undefined || path === undefined) return false;
  const text = quote(path, "backslash");
  replaceText(name.start, name.end, text);
  moveCursorTo(cursor >= name.end - 1 ? cursor + text.length - name.text.length : cursor);
  return true;
}

function spellWord(): boolean {
  const context = contextAtCursor();
  const corrected = context &&
    correctWord(context.word.source, context.kind === "command" && context.current === 1);
  if (corrected === undefined) return false;
  replaceText(context!.word.start, context!.word.end, corrected);
  return true;
}

function endOfList(): boolean {
  if (!isListingShown()) return false;
  leaveListing();
  return true;
}

export const completionWidgets = {
  "accept-and-menu-complete": acceptAndMenuComplete,
  "complete-word": () => completeOrList({ action: "complete" }),
  "delete-char-or-list": deleteCharacterOrList,
  "end-of-list": endOfList,
  "expand-cmd-path": expandCommandPath,
  "expand-or-complete": () => completeOrList({ action: "expand-or-complete" }),
  "expand-or-complete-prefix": expandOrCompletePrefix,
  "expand-word": () => indentOr({ action: "expand" }),
  "list-choices": () => complete({ action: "list" }),
  "list-expand": () => complete({ action: "list-expand" }),
  "menu-complete": () => indentOr({ action: "complete", menu: true }),
  "menu-expand-or-complete": () => indentOr({ action: "expand-or-complete", menu: true }),
  "reverse-menu-complete": (count) => indentOr({ action: "complete", menu: true, count: -count }),
  "spell-word": spellWord,
} satisfies Record<string, WidgetFunction>;

/** A widget made by `zle -C` acts as its model does, with the matches that its function adds. */
export function runCompletionWidget(
  { functionName, model }: CompletionWidget,
  args: readonly string[],
): number {
  const outer = completion.generator;
  completion.generator = { functionName, args };
  lastFunction.status = 0;
  try {
    const result = model.run(argument.count, []);
    return lastFunction.status || (typeof result === "number" ? result : Number(result === false));
  } finally {
    completion.generator = outer;
  }
}

connections.completion = { invalidate, endMenu: () => completion.inMenu = false };
