/** Widgets by name. */
import { Trait } from "./traits.ts";

/** A status, or `false` for 1. Anything else is success. */
export type WidgetResult = number | boolean | void;

/** `count` is the numeric argument, and `args` are the words after the name in a call by `zle`. */
export type WidgetFunction = (count: number, args: readonly string[]) => WidgetResult;

export interface BuiltinWidget {
  readonly kind: "builtin";
  /** The standard name, whatever name it is reached by. */
  readonly name: string;
  readonly traits: Trait;
  readonly run: WidgetFunction;
}

/** Made by `zle -N`. */
export interface UserWidget {
  readonly kind: "user";
  readonly functionName: string;
  /** What `zle -f` has declared during the current call. */
  traits: Trait;
}

/** Made by `zle -C`. */
export interface CompletionWidget {
  readonly kind: "completion";
  readonly functionName: string;
  /** The widget that it behaves like, and the name that the user gave for that. */
  readonly model: BuiltinWidget;
  readonly style: string;
  readonly traits: Trait;
}

export type Widget = BuiltinWidget | UserWidget | CompletionWidget;

export type WidgetTable = Readonly<Record<string, WidgetFunction | Pick<BuiltinWidget, "traits" | "run">>>;

export const widgets = new Map<string, Widget>();

/** Gives a group of widgets the same traits. */
export function having(traits: Trait, group: Readonly<Record<string, WidgetFunction>>): WidgetTable {
  const table: Record<string, WidgetTable[string]> = {};
  for (const name in group) table[name] = { traits, run: group[name] };
  return table;
}

/** Each gets its name, unless the user has taken that, and the same name after a dot. */
export function registerWidgets(table: WidgetTable): void {
  for (const name in table) {
    const entry = table[name];
    const widget: BuiltinWidget = typeof entry === "function"
      ? { kind: "builtin", name, traits: Trait.None, run: entry }
      : { kind: "builtin", name, traits: entry.traits, run: entry.run };
    widgets.set(`.${name}`, widget);
    if (!widgets.has(name)) widgets.set(name, widget);
  }
}

export function unregisterWidgets(table: WidgetTable): void {
  for (const [name, widget] of widgets) {
    if (widget.kind === "builtin" && Object.hasOwn(table, widget.name)) widgets.delete(name);
  }
}

/** The dotted name of a builtin widget can be neither redefined nor deleted. */
export function isProtected(name: string): boolean {
  const widget = widgets.get(name);
  return widget?.kind === "builtin" && name === `.${widget.name}`;
}
