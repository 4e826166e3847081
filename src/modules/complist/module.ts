/** zsh/complist: coloured listings, listings that scroll, and menu selection. */
import { extensions } from "../../completion/extensions.ts";
import { Trait } from "../../editor/traits.ts";
import { having, registerWidgets, unregisterWidgets } from "../../editor/widget-table.ts";
import { loadNow } from "../../sys/on-demand.ts";
import type { Module } from "../module.ts";
import { createKeymaps, deleteKeymaps } from "./keymaps.ts";

const listing = () => loadNow(import.meta, () => import("./listing.ts"));
const selecting = () => loadNow(import.meta, () => import("./selection/starting.ts"));

const WIDGETS = having(Trait.KeepsCompletion | Trait.Completes, {
  "menu-select": () => selecting().menuSelect(),
});

export const complist: Module = {
  setUp() {
    extensions.paintList = (list) => listing().paintList(list);
    extensions.selectFromMenu = () => selecting().selectFromMenu();
    registerWidgets(WIDGETS);
    createKeymaps();
  },
  tearDown() {
    extensions.paintList = extensions.selectFromMenu = undefined;
    unregisterWidgets(WIDGETS);
    deleteKeymaps();
  },
};
