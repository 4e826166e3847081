/** The widgets of the completion system. */
import { parseKeys } from "../../editor/key-notation.ts";
import { keymaps } from "../../editor/keymap.ts";
import { widgets } from "../../editor/widget-table.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { isLoaded, requireModule } from "../loader.ts";
import { runBuiltin } from "./registrations.ts";

export interface WidgetDefinition {
  readonly name: string;
  /** The standard widget that it behaves like. */
  readonly style: string;
  readonly handler: string;
  readonly keys: readonly string[];
}

/** Those that `compdef` has made, for the dump. */
export const definedWidgets = new Map<string, WidgetDefinition>();

export function defineWidget(definition: WidgetDefinition, keepsBindings: boolean): boolean {
  const { name, handler, keys } = definition;
  const style = definition.style.replace(/^\.?/, ".");
  if (style === ".menu-select") requireModule("zsh/complist");
  if (runBuiltin("zle", "-C", name, style, handler) !== 0) return false;
  const keymap = keymaps.get("main");
  for (const sequence of keys.map(parseKeys)) {
    if (sequence === "" || keymap === undefined || keymap.immutable) continue;
    if (!keepsBindings || keymap.lookUp(sequence) === undefined) keymap.bind(sequence, name);
  }
  definedWidgets.set(name, definition);
  return true;
}

const STANDARD_WIDGETS = [
  "complete-word",
  "delete-char-or-list",
  "expand-or-complete",
  "expand-or-complete-prefix",
  "list-choices",
  "menu-complete",
  "menu-expand-or-complete",
  "menu-select",
  "reverse-menu-complete",
];

function usesExpandCompleter(): boolean {
  if (!isLoaded("zsh/zutil")) return false;
  const { lookUpStyle } = loadNow(import.meta, () => import("../zutil/styles.ts"));
  return lookUpStyle(":completion:", "completer")?.includes("_expand") ?? false;
}

export function takeOverStandardWidgets(): void {
  for (const name of STANDARD_WIDGETS) {
    if (widgets.has(`.${name}`)) runBuiltin("zle", "-C", name, `.${name}`, "_main_complete");
  }
  // expand-or-complete would expand the word before the _expand completer could see it.
  const keymap = keymaps.get("main");
  if (
    keymap?.lookUp("\t") === "expand-or-complete" &&
    usesExpandCompleter()
  ) {
    keymap.bind("\t", "complete-word");
  }
}
