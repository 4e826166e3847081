/** The completion widgets, which exist from the start and load `zsh/complete` when one is first used. */
import type { completionWidgets } from "../../completion/widgets.ts";
import { Trait } from "../../editor/traits.ts";
import { registerWidgets } from "../../editor/widget-table.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { requireModule } from "../loader.ts";

type Name = keyof typeof completionWidgets;

const COMPLETES = Trait.KeepsCompletion | Trait.Completes;

const TRAITS: Readonly<Record<Name, Trait>> = {
  "accept-and-menu-complete": Trait.KeepsCompletion,
  "complete-word": COMPLETES,
  "delete-char-or-list": COMPLETES,
  "end-of-list": Trait.KeepsAll,
  "expand-cmd-path": Trait.None,
  "expand-or-complete": COMPLETES,
  "expand-or-complete-prefix": COMPLETES,
  "expand-word": Trait.None,
  "list-choices": COMPLETES | Trait.KeepsColumn,
  "list-expand": Trait.KeepsAll,
  "menu-complete": COMPLETES,
  "menu-expand-or-complete": COMPLETES,
  "reverse-menu-complete": COMPLETES,
  "spell-word": Trait.None,
};

function run(name: Name, count: number): boolean {
  return requireModule("zsh/complete") &&
    loadNow(import.meta, () => import("../../completion/widgets.ts")).completionWidgets[name](count);
}

export function registerCompletionStubs(): void {
  for (const name of Object.keys(TRAITS) as Name[]) {
    registerWidgets({ [name]: { traits: TRAITS[name], run: (count) => run(name, count) } });
  }
}
