/** Running widgets by name. */
import { Abort } from "../state/diagnostics.ts";
import { functions } from "../state/functions.ts";
import { makeVisible } from "../text/visible.ts";
import { argument } from "./argument.ts";
import { connections } from "./connections.ts";
import { showMessage } from "./display/below.ts";
import { line } from "./line.ts";
import { editor } from "./session.ts";
import { callWidgetFunction, ignoringErrors } from "./shell-function.ts";
import { endCompletion, removeSuffix } from "./suffix.ts";
import { Trait } from "./traits.ts";
import { endChange, isRecordingChange } from "./vi/repeat.ts";
import { type BuiltinWidget, type CompletionWidget, type UserWidget, widgets } from "./widget-table.ts";

export interface WidgetCall {
  readonly args?: readonly string[];
  /** `$WIDGET` goes on naming the caller. */
  readonly keepsName?: boolean;
  /** `$LASTWIDGET` is left as it was. */
  readonly notLast?: boolean;
}

function runNative(widget: BuiltinWidget | CompletionWidget, args: readonly string[]): number {
  const { traits } = widget;
  if (!(traits & Trait.KeepsSuffix)) removeSuffix();
  if (!(traits & Trait.KeepsMenu)) endCompletion();
  if (!(traits & Trait.KeepsColumn)) editor.goalColumn = undefined;
  if (traits & Trait.MovesByLines && editor.operator) editor.operator.byLines = true;
  const result = widget.kind === "builtin"
    ? widget.run(argument.count, args)
    : connections.runCompletionWidget?.(widget, args) ?? false;
  if (!(traits & Trait.Transparent)) editor.lastTraits = traits;
  return typeof result === "number" ? result : result === false ? 1 : 0;
}

/** Where the user's version of a standard widget is broken, the original keeps the editor usable. */
function runOriginal(name: string, args: readonly string[]): number {
  return widgets.has(`.${name}`) ? runWidget(`.${name}`, { args, keepsName: true }) : 1;
}

function runUserDefined(name: string, widget: UserWidget, args: readonly string[]): number {
  if (functions.get(widget.functionName) === undefined) {
    showMessage(`No such shell function \`${makeVisible(widget.functionName)}'`);
    return runOriginal(name, args);
  }
  try {
    return callWidgetFunction(widget.functionName, args) ?? 1;
  } catch (thrown) {
    if (thrown instanceof Abort && thrown.cause !== "interrupt" && runOriginal(name, args) === 0) return 0;
    throw thrown;
  } finally {
    editor.lastTraits = widget.traits;
    widget.traits = Trait.None;
  }
}

function runNamed(name: string, args: readonly string[]): number {
  const widget = widgets.get(name);
  if (widget === undefined) {
    showMessage(`No such widget \`${makeVisible(name)}'`);
    return runOriginal(name, args);
  }
  const status = widget.kind === "user" ? runUserDefined(name, widget, args) : runNative(widget, args);
  editor.lastWidgetName = name;
  return status;
}

/** Returns the widget's status. */
export function runWidget(name: string, { args = [], keepsName, notLast }: WidgetCall = {}): number {
  const { widgetName, lastWidgetName } = editor;
  const withinChange = isRecordingChange();
  if (!keepsName) editor.widgetName = name;
  try {
    const status = runNamed(name, args);
    line.cursor = line.alignRight(line.clamp(line.cursor));
    if (!withinChange) endChange(status === 0);
    return status;
  } finally {
    editor.widgetName = widgetName;
    if (notLast) editor.lastWidgetName = lastWidgetName;
  }
}

/** Runs a widget such as `zle-line-init`, if it is defined. An error in it does not end the editing. */
export function callHookWidget(name: string, ...args: string[]): void {
  if (widgets.has(name)) ignoringErrors(() => runWidget(name, { args }));
}

/** `zle-line-pre-redraw`, which leaves no trace for the next widget to see. */
export function callRedrawHook(): void {
  const name = "zle-line-pre-redraw";
  if (!widgets.has(name)) return;
  const { lastTraits, completing } = editor;
  editor.completing = false;
  try {
    ignoringErrors(() => runWidget(name, { args: [name], notLast: true }));
  } finally {
    Object.assign(editor, { lastTraits, completing });
  }
}
