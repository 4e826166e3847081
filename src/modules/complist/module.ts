/** zsh/complist: coloured listings, listings that scroll, and menu selection. */
import { extensions } from "../../completion/state.ts";
import { Trait } from "../../editor/traits.ts";
import { having, registerWidgets, unregisterWidgets } from "../../editor/widget-table.ts";
import type { Module } from "../module.ts";
import { createKeymaps, deleteKeymaps } from "./keymaps.ts";
import { paintList } from "./listing.ts";
import { menuSelect, selectFromMenu } from "./selection/starting.ts";

const WIDGETS = having(Trait.KeepsCompletion | Trait.Completes, { "menu-select": menuSelect });

export const complist: Module = {
  setUp() {
    Object.assign(extensions, { paintList, selectFromMenu });
    registerWidgets(WIDGETS);
    createKeymaps();
  },
  tearDown() {
    extensions.paintList = extensions.selectFromMenu = undefined;
    unregisterWidgets(WIDGETS);
    deleteKeymaps();
  },
};
