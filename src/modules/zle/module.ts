/** The `zsh/zle` module. */
import { installDefaultKeymaps } from "../../editor/default-keymaps.ts";
import { keymaps } from "../../editor/keymap.ts";
import { isEditing } from "../../editor/session.ts";
import { registerStandardWidgets } from "../../editor/standard-widgets.ts";
import { widgets } from "../../editor/widget-table.ts";
import { setArray } from "../../state/assignment.ts";
import { fail } from "../../state/diagnostics.ts";
import { terminalOptions } from "../../state/option-changes.ts";
import { isSet, Option } from "../../state/options.ts";
import type { Module } from "../module.ts";
import { bindkey } from "./bindkey.ts";
import { registerCompletionStubs } from "./completion-widgets.ts";
import { vared } from "./vared.ts";
import { zle } from "./zle.ts";

function linkMainKeymap(name: string): void {
  const keymap = keymaps.get(name);
  if (keymap !== undefined) keymaps.set("main", keymap);
}

export const zleModule: Module = {
  builtins: { bindkey, vared, zle },
  setUp() {
    registerStandardWidgets();
    registerCompletionStubs();
    installDefaultKeymaps();
    if (isSet(Option.Vi) || isSet(Option.Emacs)) linkMainKeymap(isSet(Option.Vi) ? "viins" : "emacs");
    terminalOptions.selectKeymap = linkMainKeymap;
    setArray("zle_bracketed_paste", ["\x1b[?2004h", "\x1b[?2004l"]);
  },
  tearDown() {
    if (isEditing()) fail("can't unload the zle module while zle is active");
    terminalOptions.selectKeymap = undefined;
    widgets.clear();
  },
};
