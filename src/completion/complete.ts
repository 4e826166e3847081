/** One use of a completion widget, from finding the word to starting menu selection. */
import { argument } from "../editor/argument.ts";
import { clearListing } from "../editor/display/below.ts";
import { expandHistoryInLine } from "../editor/history/words.ts";
import { line } from "../editor/line.ts";
import { editor } from "../editor/session.ts";
import { setSuffix } from "../editor/suffix.ts";
import { insertTyped } from "../editor/widgets/insertion.ts";
import { Abort, warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { cursorOffset, moveCursorTo } from "./buffer.ts";
import { isCompleting } from "./collection.ts";
import type { Intention } from "./compstate.ts";
import { type Context, findContext } from "./context/context.ts";
import { expandWord, isWorthExpanding, listExpansion } from "./expansion.ts";
import { extensions } from "./extensions.ts";
import { generate } from "./generation.ts";
import { invalidate, requestList, withdrawList } from "./listing/showing.ts";
import { stepMenu } from "./menu.ts";
import { Outcome } from "./outcome.ts";
import { completion } from "./state.ts";

export interface Request {
  readonly action: "complete" | "list" | "expand-or-complete" | "expand" | "list-expand";
  /** Start a menu, even without MENU_COMPLETE. */
  readonly menu?: boolean;
  /** The numeric argument by default. */
  readonly count?: number;
  /** Only blanks precede the cursor, where Tab would indent. */
  readonly indents?: boolean;
  /** The word ends at the cursor. */
  readonly prefixOnly?: boolean;
  /** From within menu selection: a menu starts, whatever the function says. */
  readonly forced?: "menu" | "unambiguous";
}

/** The status of the completion function that last ran. */
export const lastFunction = { status: 0 };

/** There is none in a comment, or in a word that began on an earlier line of the command. */
export function contextAtCursor(prefixOnly = false): Context | undefined {
  const earlier = editor.request?.previousLines ?? "";
  const before = earlier + line.slice(0, line.cursor);
  const contextWith = (after: string): Context | undefined =>
    findContext(before + after, before.length, -earlier.length);
  let context = contextWith((prefixOnly ? " " : "") + line.slice(line.cursor));
  // Within quotes a space does not end the word.
  if (prefixOnly && context !== undefined && context.word.end > cursorOffset()) context = contextWith("");
  return context !== undefined && context.word.start >= 0 ? context : undefined;
}

function intentionOf({ action, menu, indents = false }: Request, context: Context): Intention {
  const { mayStartMenu, ambiguity } = completion;
  const startsMenu = mayStartMenu && ambiguity !== undefined &&
    (ambiguity === "listed" || !isSet(Option.BashAutoList));
  const usual = menu || isSet(Option.MenuComplete) ? "menu" : "unambiguous";
  const insert = startsMenu ? "automenu" : usual;
  return {
    insert: action === "list" ? undefined : insert,
    indents,
    atEnd: cursorOffset() === context.word.end,
  };
}

function completeWord(request: Request, context: Context): boolean {
  const intention = intentionOf(request, context);
  const isDefault = completion.generator.functionName === undefined;
  withdrawList();
  Object.assign(completion, { inMenu: false, accepted: 0, acceptedStem: undefined });
  if (completion.list === undefined) completion.ambiguity = undefined;

  const { matches, decision, listStyle, status } = generate(context, intention);
  lastFunction.status = status;
  Object.assign(completion, { word: context.word, toEnd: decision.toEnd, listStyle });
  completion.mayStartMenu = isDefault ? isSet(Option.AutoMenu) : decision.allowsMenu;
  if (decision.insert === "nothing" && !isDefault) {
    completion.ambiguity = decision.allowsMenu ? "found" : undefined;
  }
  if (!decision.keepsList) {
    completion.list = matches.count > 0 || matches.hasMessages ? matches.list() : undefined;
    completion.inserted = undefined;
  }
  if (completion.list === undefined) clearListing();
  if (decision.insert === "tab" && !request.forced) insertTyped("\t", argument.count);
  else if (completion.list === undefined) return false;
  else {
    const outcome = new Outcome(matches, decision, request.count ?? argument.count);
    return request.forced ? outcome.force(request.forced) : outcome.carryOut();
  }
  return true;
}

/** Returns whether selection took place. */
export function offerSelection(): boolean {
  const outcome = extensions.selectFromMenu?.() ?? "declined";
  if (outcome === "declined") return false;
  Object.assign(completion, { inMenu: false, accepted: 0, acceptedStem: undefined, inserted: undefined });
  if (outcome === "accepted") return true;
  setSuffix(undefined);
  line.setText(completion.origin.text, completion.origin.cursor);
  if (outcome === "cancelled") {
    withdrawList();
    clearListing();
    invalidate();
  }
  return true;
}

function start(request: Request): boolean {
  const { action, prefixOnly, forced } = request;
  if (completion.leftEnd !== undefined) moveCursorTo(completion.leftEnd);
  if (expandHistoryInLine()) return true;
  const context = contextAtCursor(prefixOnly);
  if (context === undefined) return false;
  const { word } = context;
  line.insertionStart = Math.min(line.insertionStart, line.positionOfOffset(word.start));
  if (action === "list-expand") return listExpansion(word);
  if (action === "expand" || (action === "expand-or-complete" && isWorthExpanding(word))) {
    const isExpanded = expandWord(word);
    if (isExpanded || action === "expand") {
      completion.ambiguity = undefined;
      return isExpanded;
    }
  }
  completion.origin = { text: line.text, cursor: line.cursor };
  const succeeded = completeWord(request, context);
  return (completion.inMenu && !forced && offerSelection()) || succeeded;
}

/** Returns false for a beep. An error or an interrupt ends the completion, but not the editing. */
export function complete(request: Request): boolean {
  if (isCompleting()) {
    warn("completion cannot be used recursively (yet)");
    return false;
  }
  if (completion.inMenu && completion.inserted !== undefined && request.action !== "list-expand") {
    if (request.action === "list") {
      completion.listStyle = { ...completion.listStyle, onlyExplanations: false, onlyMessages: false };
      requestList();
    } else stepMenu(request.count ?? argument.count);
    return true;
  }
  try {
    return start(request);
  } catch (thrown) {
    if (!(thrown instanceof Abort)) throw thrown;
    withdrawList();
    invalidate();
    return false;
  }
}
