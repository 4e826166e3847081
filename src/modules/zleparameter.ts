/** The `zsh/zleparameter` module. */
import { keymaps } from "../editor/keymap.ts";
import { type Widget, widgets } from "../editor/widget-table.ts";
import { type Association, inZshOrder } from "../state/association.ts";
import { fail } from "../state/diagnostics.ts";
import { Attribute } from "../state/parameter.ts";
import { specialArray, specialAssociation } from "../state/special.ts";
import type { Module } from "./module.ts";

function describe(widget: Widget): string {
  if (widget.kind === "builtin") return "builtin";
  return widget.kind === "user"
    ? `user:${widget.functionName}`
    : `completion:${widget.style}:${widget.functionName}`;
}

const refuseChange = (): never => fail("read-only variable: widgets");

const widgetView: Association = {
  get: (name) => widgets.has(name) ? describe(widgets.get(name)!) : undefined,
  keys: () => [...widgets.keys()],
  get size() {
    return widgets.size;
  },
  set: refuseChange,
  delete: refuseChange,
};

const HIDDEN = Attribute.Hide | Attribute.HideValue;

export const zleparameter: Module = {
  parameters: {
    keymaps: specialArray({ get: () => inZshOrder([...keymaps.keys()], 7) }, HIDDEN),
    widgets: specialAssociation({ get: () => widgetView }, HIDDEN),
  },
};
