/** When menu selection starts, and its loop. */
import { offerSelection } from "../../../completion/complete.ts";
import { type SelectionOutcome } from "../../../completion/extensions.ts";
import { isListShown, requestList } from "../../../completion/listing/showing.ts";
import { completion } from "../../../completion/state.ts";
import { completionWidgets } from "../../../completion/widgets.ts";
import { isSingleLine } from "../../../editor/display/size.ts";
import { editor } from "../../../editor/session.ts";
import { beep } from "../../../editor/tty.ts";
import { isSet, Option } from "../../../state/options.ts";
import { getScalar } from "../../../state/values.ts";
import { readListCommand } from "../input.ts";
import { perform } from "./commands.ts";
import { Selection } from "./selection.ts";
import { roomBelow } from "./view.ts";

/** The `menu-select` widget is running, so `MENUSELECT` has no say. */
let isRequested = false;

export function menuSelect(): void {
  isRequested = completion.answer !== "no";
  try {
    if (!completion.inMenu || !offerSelection()) completionWidgets["menu-complete"]();
  } finally {
    isRequested = false;
  }
}

function isWanted(): boolean {
  const least = getScalar("MENUSELECT");
  return isRequested || (least !== undefined && completion.list!.count >= (parseInt(least) || 0));
}

export function selectFromMenu(): SelectionOutcome {
  if (!completion.inserted || isSingleLine() || roomBelow() <= 0 || !isWanted()) return "declined";
  if (!completion.listStyle.returnsToPrompt) {
    // The list is shown all the same, but the prompt beneath it leaves no way to select from it.
    requestList();
    return "declined";
  }
  const selection = new Selection();
  if (!selection.mark) return "declined";
  if (isSet(Option.ListBeep) && !isListShown()) beep();
  const mode = getScalar("MENUMODE") ?? "";
  if (mode === "interactive") selection.beginInteractive();
  else if (mode.startsWith("search")) selection.beginSearch(mode.includes("back"));
  return select(selection);
}

function select(selection: Selection): SelectionOutcome {
  try {
    for (;;) {
      selection.display();
      const outcome = perform(readListCommand("menuselect"), selection);
      if (outcome) return outcome;
    }
  } finally {
    editor.statusLine = undefined;
  }
}
