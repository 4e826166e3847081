/** What each widget means during menu selection. They go by name, so a user's own versions change nothing. */
import type { SelectionOutcome } from "../../../completion/extensions.ts";
import { clearScreen, redisplay } from "../../../editor/display/display.ts";
import { readPastedText, typedCharacter, typedWithoutMeta } from "../../../editor/input/bytes.ts";
import { unreadCommand } from "../../../editor/input/commands.ts";
import { beep } from "../../../editor/tty.ts";
import { widgets } from "../../../editor/widget-table.ts";
import { COMPLETING_WIDGETS, DOWNWARD_WIDGETS } from "../input.ts";
import { Filter } from "./interactive.ts";
import type { Mark } from "./mark.ts";
import { Search } from "./search.ts";
import type { Selection } from "./selection.ts";
import { roomBelow } from "./view.ts";

/** An outcome ends the selection. */
type Command = (selection: Selection) => SelectionOutcome | void;
type Commands = Readonly<Record<string, Command>>;

const named = (names: readonly string[], command: Command): Commands =>
  Object.fromEntries(names.map((name) => [name, command]));

const movement = (names: readonly string[], move: (mark: Mark) => void): Commands =>
  named(names, (selection) => {
    move(selection.mark!);
    selection.insertMarked();
  });

function accept(selection: Selection): SelectionOutcome {
  selection.accept();
  return "accepted";
}

const undo: Command = (selection) => selection.undo() ? undefined : "cancelled";

/** These work even when there are no matches. */
const ALWAYS: Commands = {
  undo,
  "send-break"() {
    beep();
    return "cancelled";
  },
};

const ORDINARY: Commands = {
  ...ALWAYS,
  ...named(["accept-line", "accept-search"], accept),
  ...named(["accept-and-hold", "accept-and-menu-complete"], (selection) => selection.acceptAndHold()),
  "accept-and-infer-next-history": (selection) => selection.acceptAndComplete(),
  "redisplay": () => redisplay(),
  "clear-screen": () => clearScreen(),
  "vi-insert": (selection) => selection.beginInteractive(),
  "history-incremental-search-forward": (selection) => selection.beginSearch(false),
  "history-incremental-search-backward": (selection) => selection.beginSearch(true),
  "undefined-key": (selection) => void (selection.mode = undefined),
  ...named(COMPLETING_WIDGETS, (selection) => selection.step(1)),
  "reverse-menu-complete": (selection) => selection.step(-1),

  ...movement(DOWNWARD_WIDGETS, (mark) => mark.down()),
  ...movement(
    ["up-history", "up-line-or-history", "up-line-or-search", "vi-up-line-or-history"],
    (mark) => mark.up(),
  ),
  ...movement(["forward-char", "vi-forward-char"], (mark) => mark.sideways(1)),
  ...movement(["backward-char", "vi-backward-char"], (mark) => mark.sideways(-1)),
  ...movement(
    ["forward-word", "emacs-forward-word", "vi-forward-word", "vi-forward-word-end"],
    (mark) => mark.page(1, roomBelow() - 1),
  ),
  ...movement(
    ["backward-word", "emacs-backward-word", "vi-backward-word"],
    (mark) => mark.page(-1, roomBelow() - 1),
  ),
  ...movement(["vi-forward-blank-word", "vi-forward-blank-word-end"], (mark) => mark.toOtherGroup(1)),
  ...movement(["vi-backward-blank-word"], (mark) => mark.toOtherGroup(-1)),
  ...movement(["beginning-of-history"], (mark) => mark.moveToRow(0)),
  ...movement(["end-of-history"], (mark) => mark.moveToRow(-1)),
  ...movement(
    ["beginning-of-line", "beginning-of-line-hist", "beginning-of-buffer-or-history", "vi-beginning-of-line"],
    (mark) => mark.toRowStart(),
  ),
  ...movement(
    ["end-of-line", "end-of-line-hist", "end-of-buffer-or-history", "vi-end-of-line"],
    (mark) => mark.toRowEnd(),
  ),
};

const TYPING: Commands = {
  "self-insert": (selection) => selection.type(typedCharacter()),
  "self-insert-unmeta": (selection) => selection.type(typedWithoutMeta()),
  "backward-delete-char": undo,
};

const INTERACTIVE: Commands = {
  ...ORDINARY,
  ...TYPING,
  ...named(COMPLETING_WIDGETS, (selection) => selection.putInLine((selection.mode as Filter).proposal)),
  "vi-insert": (selection) => selection.insertMarked(),
};

const searching = (action: (search: Search) => void): Command => (selection) => selection.search(action);

const SEARCHING: Commands = {
  ...ORDINARY,
  ...named(["accept-line", "accept-search"], (selection) => selection.insertMarked()),
  "self-insert": searching((search) => search.extend(typedCharacter())),
  "self-insert-unmeta": searching((search) => search.extend(typedWithoutMeta())),
  "bracketed-paste": searching((search) => search.extend(readPastedText())),
  "backward-delete-char": searching((search) => search.takeBack()),
  "history-incremental-search-forward": searching((search) => search.repeat(false)),
  "history-incremental-search-backward": searching((search) => search.repeat(true)),
};

function commandsFor({ mark, mode }: Selection): Commands {
  if (!mark) return mode ? { ...ALWAYS, ...TYPING } : ALWAYS;
  if (mode instanceof Filter) return INTERACTIVE;
  return mode instanceof Search ? SEARCHING : ORDINARY;
}

/** Any other widget ends the selection and then runs. One that completes finds the word as it was typed. */
export function perform(widget: string, selection: Selection): SelectionOutcome | void {
  const commands = commandsFor(selection);
  if (Object.hasOwn(commands, widget)) return commands[widget](selection);
  unreadCommand();
  if (!selection.mark) return "cancelled";
  if (widgets.get(widget)?.kind !== "completion") return accept(selection);
  selection.display(false);
  return "restored";
}
