/** The operations of `zle` that define, delete and list widgets and handlers. */
import type { Call } from "../../builtins/builtin.ts";
import { transformations } from "../../editor/display/controls.ts";
import { descriptorHandlers } from "../../editor/input/waiting.ts";
import { Trait } from "../../editor/traits.ts";
import { isProtected, type Widget, widgets } from "../../editor/widget-table.ts";
import { quote } from "../../text/quote.ts";
import { makeVisible } from "../../text/visible.ts";
import { requireModule } from "../loader.ts";
import { asOperands } from "./binding-list.ts";
import type { Operation } from "./operations.ts";

const missing = (call: Call, name: string): number => call.error(`no such widget \`${name}'`);

/** With `undefined`, deletes it. */
function define(call: Call, name: string, widget: Widget | undefined): number {
  if (isProtected(name)) return call.error(`widget name \`${name}' is protected`);
  if (widget !== undefined) widgets.set(name, widget);
  return widget !== undefined || widgets.delete(name) ? 0 : missing(call, name);
}

function defineAlias(call: Call): number {
  const [old, name] = call.operands;
  return widgets.has(old) ? define(call, name, widgets.get(old)) : missing(call, old);
}

function defineUserWidget(call: Call): number {
  const [name, functionName = name] = call.operands;
  return define(call, name, { kind: "user", functionName, traits: Trait.None });
}

function defineCompletionWidget(call: Call): number {
  const [name, style, functionName] = call.operands;
  if (!requireModule("zsh/complete")) return call.error("can't load complete module");
  const model = widgets.get(style.startsWith(".") ? style : `.${style}`);
  if (model?.kind !== "builtin" || !(model.traits & Trait.Completes)) {
    return call.error(`invalid widget \`${style}'`);
  }
  return define(call, name, {
    kind: "completion",
    functionName,
    model,
    style,
    traits: Trait.KeepsCompletion,
  });
}

function describe(name: string, asCommand: boolean): string {
  const widget = widgets.get(name)!;
  if (widget.kind === "builtin") return "";
  const { functionName } = widget;
  if (widget.kind === "completion") {
    return asCommand
      ? `zle -C ${asOperands(name, widget.style, functionName)}\n`
      : `${makeVisible(`${name} -C ${widget.style} ${functionName}`)}\n`;
  }
  if (asCommand) {
    return `zle -N ${functionName === name ? asOperands(name) : asOperands(name, functionName)}\n`;
  }
  return `${makeVisible(functionName === name ? name : `${name} (${functionName})`)}\n`;
}

function listWidgets(call: Call): number {
  if (call.operands.length === 0) {
    const names = [...widgets.keys()].sort();
    call.write(names.map((name) => call.has("a") ? `${name}\n` : describe(name, call.has("L"))).join(""));
  }
  for (const name of call.operands) {
    if (!widgets.has(name) || (widgets.get(name)!.kind === "builtin" && !call.has("a"))) return 1;
    if (call.has("L")) call.write(describe(name, true));
  }
  return 0;
}

function listHandlers(call: Call, only: number | undefined): number {
  if (call.operands.length > 1) return call.error("too many arguments for -FL");
  for (const [fd, { name, isWidget }] of descriptorHandlers) {
    if ((only ?? fd) === fd) call.writeLine(`${call.name} -F ${isWidget ? "-w " : ""}${fd} ${name}`);
  }
  return only === undefined || descriptorHandlers.has(only) ? 0 : 1;
}

function setHandler(call: Call): number {
  const [number, name] = call.operands;
  if (number === undefined) return listHandlers(call, undefined);
  if (!/^\d*$/.test(number)) return call.error(`Bad file descriptor number for -F: ${number}`);
  const fd = Number(number);
  if (call.has("L")) return listHandlers(call, fd);
  if (name !== undefined) descriptorHandlers.set(fd, { name, isWidget: call.has("w") });
  else if (!descriptorHandlers.delete(fd)) return call.error(`No handler installed for fd ${fd}`);
  return 0;
}

function setTransformation(call: Call): number {
  const { operands } = call;
  const [least, most] = call.has("L") ? [0, 1] : call.has("r") ? [1, 1] : [2, 2];
  if (operands.length < least || operands.length > most) {
    return call.error(`too ${operands.length < least ? "few" : "many"} arguments for option -T`);
  }
  if ((operands[0] ?? "tc") !== "tc") return call.error(`-T: no such transformation '${operands[0]}'`);
  if (!call.has("L")) transformations.tc = operands[1];
  else if (transformations.tc !== undefined) {
    call.writeLine(`zle -T tc ${quote(transformations.tc, "readable")}`);
  }
  return 0;
}

export const DEFINITIONS: Readonly<Record<string, Operation>> = {
  l: { run: listWidgets },
  D: { least: 1, run: (call) => Math.max(...call.operands.map((name) => define(call, name, undefined))) },
  A: { least: 2, most: 2, run: defineAlias },
  N: { least: 1, most: 2, run: defineUserWidget },
  C: { least: 3, most: 3, run: defineCompletionWidget },
  F: { most: 2, run: setHandler },
  T: { most: 2, run: setTransformation },
};
